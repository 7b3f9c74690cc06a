#include "io/formats/graphml/xml_document.hpp"

#include <algorithm>
#include <new>
#include <vector>

#include "io/formats/xml_outline.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

/// Looks for what pugixml lets pass.
struct FaultFinder : pugi::xml_tree_walker {
  pugi::xml_node element;
  std::string fault;
  std::vector<std::string_view> names;

  bool for_each(pugi::xml_node& node) override {
    if (node.type() != pugi::node_element) return true;
    names.clear();
    for (const pugi::xml_attribute attribute : node.attributes()) names.emplace_back(attribute.name());
    std::ranges::sort(names);
    if (const auto twice = std::ranges::adjacent_find(names); twice != names.end()) {
      fault = "the attribute " + quote(*twice) + " is repeated";
    } else if (depth() == 0 && !element.empty()) {
      fault = quote(node.name()) + " is a second root element";
    } else if (static_cast<std::size_t>(depth()) >= limits::max_nesting) {
      fault = "elements are nested more than " + std::to_string(limits::max_nesting) + " deep";
    }
    element = node;
    return fault.empty();
  }
};

}  // namespace

XmlDocument::XmlDocument(const Source& source) : source_(&source) {
  refuse_oversized_xml(source.text, {source.name});
  const pugi::xml_parse_result result =
      document_.load_buffer(source.text.data(), source.text.size(),
                            pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const std::size_t offset = std::min(static_cast<std::size_t>(result.offset), source.text.size());
    constexpr std::size_t shown_bytes = 30;
    const std::string_view rest = trim(std::string_view(source.text).substr(offset, shown_bytes));
    line_at(source, offset)
        .fail("this is not well-formed XML: " + to_lower(result.description()) +
              (rest.size() > 1 ? " at " + quote(rest) : " at the file's end; is it cut off?"));
  }
  if (FaultFinder finder; !document_.traverse(finder)) place_of(finder.element).fail(finder.fault);
}

Place XmlDocument::place_of(pugi::xml_node element) {
  const std::ptrdiff_t offset = std::max<std::ptrdiff_t>(element.offset_debug(), 0);
  if (offset < counted_to_) {
    counted_to_ = 0;
    line_ = 1;
  }
  const auto start = source_->text.begin();
  line_ += static_cast<std::size_t>(std::count(start + counted_to_, start + offset, '\n'));
  counted_to_ = offset;
  return {source_->name, "line", line_};
}

std::string_view tag_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view attribute_of(pugi::xml_node element, const char* name) {
  return element.attribute(name).value();
}

std::string content_of(pugi::xml_node element) {
  std::string content;
  for (const pugi::xml_node part : element.children()) content += part.value();
  return content;
}

}  // namespace ndcl::io
