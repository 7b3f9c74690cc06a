#include "io/formats/xml_outline.hpp"

#include <algorithm>

#include "io/formats/xml_tags.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {

std::string_view xml_root_name(std::string_view text) {
  while (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  XmlTags tags(text);
  return trim_start(text).starts_with('<') && tags.next() ? tags.name : std::string_view();
}

std::string_view xml_encoding(std::string_view text) {
  text = trim_start(text);
  if (!text.starts_with("<?xml")) return {};
  text = text.substr(0, text.find('>'));
  const std::size_t start = text.find_first_of("\"'", text.find("encoding"));
  if (start == std::string_view::npos) return {};
  return text.substr(start + 1, text.find(text[start], start + 1) - start - 1);
}

void refuse_oversized_xml(std::string_view text, const Place& file) {
  if (text.size() < limits::max_nodes) return;
  // The nodes of OpenStreetMap are mostly the corners of its lines.
  const bool is_graph = xml_root_name(text) == "graphml";
  std::size_t nodes = 0;
  std::size_t arcs = 0;
  std::size_t rows = 0;
  std::size_t depth = 0;
  for (XmlTags tag(text); tag.next(); depth -= tag.closes && depth > 0 ? 1 : 0) {
    if (!tag.opens) continue;
    if (++depth > limits::max_nesting)
      file.fail("elements are nested more than " + std::to_string(limits::max_nesting) + " deep");
    if ((tag.name == "node" && is_graph) || tag.name == "Point")
      require_at_most(++nodes, limits::max_nodes, "nodes", file);
    if (tag.name == "edge" || tag.name == "Placemark")
      require_at_most(++arcs, limits::max_arcs, "arcs", file);
    if (tag.name == "row" || tag.name == "table-row")
      require_at_most(++rows, limits::max_nodes, "rows", file);
  }
}

}  // namespace ndcl::io
