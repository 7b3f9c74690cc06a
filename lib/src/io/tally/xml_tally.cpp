#include <charconv>

#include "io/formats/gis/osm_tags.hpp"
#include "io/formats/xml_tags.hpp"
#include "io/tally/tally.hpp"

namespace ndcl::io {
namespace {

/// From "9.1,48.2,0 9.2,48.3,0".
void add_kml_line(std::string_view text, Tally& tally) {
  const char* end = text.data() + text.size();
  while (!(text = trim_start(text)).empty()) {
    Point vertex;
    const char* at = std::from_chars(text.data(), end, vertex.x).ptr;
    if (at == end || *at != ',') break;
    const auto [next, error] = std::from_chars(at + 1, end, vertex.y);
    if (error != std::errc()) break;
    tally.add_vertex(vertex);
    for (at = next; at != end && static_cast<unsigned char>(*at) > ' ';) ++at;
    text = {at, end};
  }
  tally.end_line();
}

}  // namespace

void tally_kml(std::string_view text, Tally& tally) {
  std::vector<std::string_view> lines;
  bool is_in_line = false;
  bool has_node = false;
  bool names_an_end = false;
  for (XmlTags tag(text); tag.next(); tally.checkpoint().tick()) {
    if (tag.name == "LineString") is_in_line = !tag.closes;
    if (tag.name == "Point" || tag.name == "Polygon") has_node = true;
    if (tag.name == "coordinates" && !tag.closes && is_in_line) lines.push_back(tag.text());
    if (tag.opens && (tag.name == "Data" || tag.name == "SimpleData"))
      names_an_end = names_an_end || tally.names_an_end(tag.attribute("name"));
    if (tag.name != "Placemark" || !tag.closes) continue;
    tally.add_arcs(lines.empty() ? 0 : 1);
    tally.add_nodes(lines.empty() && has_node ? 1 : 0);
    if (names_an_end) lines.clear();
    for (const std::string_view line : lines) add_kml_line(line, tally);
    lines.clear();
    has_node = names_an_end = false;
  }
}

void tally_osm_xml(std::string_view text, Tally& tally) {
  std::vector<std::pair<std::string_view, std::string_view>> tags;
  std::vector<std::int64_t> nodes;
  const auto value_of = [&](std::string_view key) {
    for (const auto& [name, value] : tags) {
      if (name == key) return value;
    }
    return std::string_view();
  };
  for (XmlTags tag(text); tag.next(); tally.checkpoint().tick()) {
    if (tag.opens && tag.name == "tag") {
      tags.emplace_back(tag.attribute("k"), tag.attribute("v"));
    } else if (tag.opens && tag.name == "nd") {
      const std::string_view id = tag.attribute("ref");
      std::from_chars(id.data(), id.data() + id.size(), nodes.emplace_back());
    } else if (tag.closes && (tag.name == "node" || tag.name == "way" || tag.name == "relation")) {
      if (is_building_type(value_of("building"))) {
        tally.add_nodes(1);
      } else if (nodes.size() > 1 && has_street_tags(value_of)) {
        tally.add_arcs(1);
        for (const std::int64_t id : nodes) tally.add_vertex(static_cast<std::uint64_t>(id));
        tally.end_line();
      }
      tags.clear();
      nodes.clear();
    }
  }
}

}  // namespace ndcl::io
