#include <algorithm>
#include <pugixml.hpp>
#include <set>
#include <sstream>
#include <unordered_set>

#include "io/formats/gis/gdal.hpp"
#include "io/formats/gis/gis.hpp"
#include "io/formats/gis/osm_tags.hpp"
#include "io/formats/xml_outline.hpp"
#include "io/geometry/shape.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

/// The tags that come back in the results, and those that the options name. No other is read, so a car park's
/// `capacity` and a bus route's `from` never meet our fields.
std::vector<std::string> tags_to_keep(std::vector<std::string> tags, const ReadContext& context) {
  std::vector<std::string> wanted = context.rules.lookup_keys();
  std::erase_if(wanted, [](const std::string& key) { return read_header(key).field.has_value(); });
  for (const auto& [field, column] : context.options.columns) wanted.push_back(column);
  for (const std::string& name : wanted) {
    const std::string tag = to_lower(trim(name));
    const bool is_tag = !tag.empty() && tag != "id" && tag.find_first_of(",\"\r\n") == std::string::npos;
    if (is_tag && std::ranges::count(tags, tag) == 0) tags.push_back(tag);
  }
  return tags;
}

std::string driver_settings(const std::set<std::string>& tags) {
  std::string section = "]\nosm_id=yes\nother_tags=no\nattributes=";
  for (const std::string& tag : tags) section += tag + (tag == *tags.rbegin() ? '\n' : ',');
  std::string text = "closed_ways_are_polygons=building\nattribute_name_laundering=no\n";
  for (const char* layer : {"[points", "[lines", "[multipolygons"}) text += layer + section;
  return text + "[multilinestrings]\nother_tags=no\n[other_relations]\nother_tags=no\n";
}

/// GDAL needs each node before its ways, and drops the ways otherwise. Overpass writes them after or within
/// the ways, and an editor keeps what has been deleted.
void tidy_xml(std::string& bytes) {
  const std::size_t ways = bytes.find("<way");
  const bool is_tidy = bytes.find("<node", ways) == std::string::npos &&
                       bytes.find(" lat=", ways) == std::string::npos &&
                       bytes.find("<way", bytes.find("<relation")) == std::string::npos &&
                       bytes.find(" action=") == std::string::npos;
  pugi::xml_document document;
  if (is_tidy || !document.load_buffer(bytes.data(), bytes.size())) return;
  std::ostringstream out;
  std::unordered_set<std::string> written;
  const auto write = [&](pugi::xml_node element) {
    if (std::string_view(element.attribute("action").value()) == "delete") return;
    if (written.insert(element.name() + std::string(element.attribute("id").value())).second)
      element.print(out, "");
  };
  const pugi::xml_node root = document.document_element();
  out << "<osm version=\"0.6\">\n";
  for (const pugi::xml_node node : root.children("node")) write(node);
  pugi::xml_document scratch;
  for (const pugi::xpath_node& found : root.select_nodes("way/nd[@lat and @ref]")) {
    scratch.reset();
    pugi::xml_node node = scratch.append_copy(found.node());
    node.set_name("node");
    node.attribute("ref").set_name("id");
    write(node);
  }
  for (const char* kind : {"way", "relation"}) {
    for (const pugi::xml_node element : root.children(kind)) write(element);
  }
  bytes = std::move(out).str() + "</osm>\n";
}

class OsmFeature {
 public:
  OsmFeature(void* feature, std::string_view layer, const GdalApi& api)
      : feature_(feature), layer_(layer), api_(&api) {}

  [[nodiscard]] std::string_view tag(const std::string& name) const {
    const int index = api_->field_index(feature_, name.c_str());
    return index < 0 ? "" : api_->text(feature_, index);
  }

  [[nodiscard]] bool is_area() const { return layer_ == "multipolygons"; }

  [[nodiscard]] std::string id() const {
    if (!tag("osm_way_id").empty()) return "way/" + std::string(tag("osm_way_id"));
    return (layer_ == "points" ? "node/" : is_area() ? "relation/" : "way/") + std::string(tag("osm_id"));
  }

  [[nodiscard]] bool is_building() const {
    return (is_area() || layer_ == "points") && is_building_type(tag("building"));
  }

  [[nodiscard]] bool is_street() const {
    return (is_area() || layer_ == "lines") && has_street_tags([this](const char* key) { return tag(key); });
  }

 private:
  void* feature_;
  std::string_view layer_;
  const GdalApi* api_;
};

Input start_layer(const std::string& name, const std::vector<std::string>& tags, const RawFile& file) {
  Table table{.name = name, .columns = {{"id"}}, .crs = std::string(wgs84)};
  for (const std::string& tag : tags) table.columns.push_back({tag});
  return {.source = {file.name + ", layer " + quote(name)}, .layer = {name}, .table = std::move(table)};
}

void add_row(Table& table, const OsmFeature& feature, std::string shape) {
  table.columns.front().cells.emplace_back(feature.id());
  for (Table::Column& column : std::span(table.columns).subspan(1)) {
    const std::string_view value = feature.tag(column.name);
    Table::Cell& cell = column.cells.emplace_back();
    if (!value.empty()) cell = as_utf8(std::string(value));
  }
  table.geometry.push_back(std::move(shape));
}

/// A tag that no feature has must not pass for a column that `--column` has found.
void drop_empty_columns(Table& table) {
  const auto is_empty = [](const Table::Cell& cell) { return cell.index() == 0; };
  std::erase_if(table.columns,
                [&](const Table::Column& column) { return std::ranges::all_of(column.cells, is_empty); });
}

}  // namespace

std::vector<Input> read_openstreetmap(RawFile& file, FileKind kind, ReadContext& context) {
  if (kind == FileKind::osm_xml) {
    refuse_oversized_xml(file.bytes, {file.name});
    tidy_xml(file.bytes);
  }
  const auto street_tags = tags_to_keep({"name", "highway", "surface", "bridge", "tunnel"}, context);
  const auto building_tags =
      tags_to_keep({"name", "building", "building:levels", "addr:street", "addr:housenumber"}, context);
  std::set<std::string> tags{"motorroad", "indoor"};
  tags.insert(street_tags.begin(), street_tags.end());
  tags.insert(building_tags.begin(), building_tags.end());
  std::string driver_file = driver_settings(tags);

  Gdal gdal(file.name, describe_kind(kind));
  const std::string settings_option = "CONFIG_FILE=" + gdal.lend("osmconf.ini", driver_file);
  // GDAL's own index fails on the unsorted and negative ids of an edited file.
  const Gdal::Object dataset =
      gdal.open(gdal.lend(kind == FileKind::osm_xml ? "input.osm" : "input.pbf", file.bytes), "OSM",
                {settings_option.c_str(), "USE_CUSTOM_INDEXING=NO"});
  std::vector inputs{start_layer("streets", street_tags, file),
                     start_layer("buildings", building_tags, file)};
  Table& streets = inputs.front().table.value();
  Table& buildings = inputs.back().table.value();
  Checkpoint checkpoint(context.options);
  void* layer = nullptr;
  while (const Gdal::Object next{gdal.api.next_of_any_layer(dataset.get(), &layer, nullptr, nullptr, nullptr),
                                 gdal.api.destroy_feature}) {
    checkpoint.tick();
    const OsmFeature feature(next.get(), gdal.api.layer_name(layer), gdal.api);
    if (feature.is_building()) {
      add_row(buildings, feature, gdal.wkb_of(next.get()));
    } else if (feature.is_street() && !feature.is_area()) {
      add_row(streets, feature, gdal.wkb_of(next.get()));
    } else if (feature.is_street()) {
      // The paths to a square end on its edge.
      for (const Polygon& square : parse_wkb(gdal.wkb_of(next.get()), gdal.file).polygons) {
        if (!square.empty()) add_row(streets, feature, to_wkb(square.front()));
      }
    }
    require_at_most(buildings.geometry.size(), limits::max_nodes, "buildings", gdal.file);
    require_at_most(streets.geometry.size(), limits::max_arcs, "streets", gdal.file);
  }
  gdal.require_success();
  if (streets.geometry.empty() && buildings.geometry.empty()) {
    gdal.file.fail("has no streets and no buildings; an extract needs the nodes of its ways too");
  }
  drop_empty_columns(streets);
  drop_empty_columns(buildings);
  context.options.connect = true;
  context.is_from_openstreetmap = true;
  return inputs;
}

}  // namespace ndcl::io
