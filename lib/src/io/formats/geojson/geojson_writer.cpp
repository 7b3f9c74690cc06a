#include "io/format_version.hpp"
#include "io/formats/json/json_rules.hpp"
#include "io/formats/json/json_writer.hpp"
#include "io/formats/planner.hpp"
#include "io/geometry/features.hpp"
#include "io/geometry/streets.hpp"
#include "io/report/map_layers.hpp"
#include "io/report/sheet.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

std::string position_json(Point point) {
  return '[' + number_text(point.x) + ", " + number_text(point.y) + ']';
}

std::string geometry_of(const Node& node) {
  return node.position ? R"({"type": "Point", "coordinates": )" + position_json(*node.position) + '}'
                       : "null";
}

std::string geometry_of(const Instance& instance, const Arc& arc) {
  const Polyline course = course_of(instance, arc);
  if (course.empty()) return "null";
  std::string json = R"({"type": "LineString", "coordinates": [)";
  for (const Point& point : course)
    json.append(&point == course.data() ? "" : ", ").append(position_json(point));
  return json + "]}";
}

void append_feature(std::string& out, const Sheet& sheet, std::size_t row, std::string_view geometry,
                    bool auto_join = true) {
  out += out.back() == '[' ? "\n" : ",\n";
  out += R"({"type": "Feature", "properties": )";
  JsonObject properties(out);
  for (const Sheet::Cell& cell : sheet.rows[row]) {
    if (cell.type == Sheet::Type::text) {
      properties.text(sheet.columns[cell.column].name, cell.value);
    } else {
      properties.literal(sheet.columns[cell.column].name, cell.value);
    }
  }
  if (!auto_join) properties.literal(auto_join_property, "false");
  properties.close();
  out.append(", \"geometry\": ").append(geometry).append("}");
}

std::string header(const Instance& instance, const Solution* solution) {
  std::string out;
  JsonObject root(out);
  root.text("type", "FeatureCollection").number("format_version", format_version_of(instance));
  if (!instance.name.empty()) root.text("name", instance.name);
  if (!instance.crs.empty()) {
    std::string crs = R"({"type": "name", "properties": {"name": )";
    append_json_string(crs, instance.crs);
    root.literal("crs", crs + "}}");
  }
  if (instance.max_sites) root.literal("max_sites", std::to_string(*instance.max_sites));
  if (instance.radial) root.literal("radial", "true");
  if (!instance.sizes.empty()) root.literal("sizes", sizes_as_json(instance.sizes));
  if (solution != nullptr) {
    root.text("status", outcome_name(solution->status));
    if (solution->cost) root.number("cost", *solution->cost);
    if (solution->lower_bound) root.number("lower_bound", *solution->lower_bound);
  }
  return out;
}

}  // namespace

std::string render_geojson(const Instance& instance, const Solution* solution,
                           const MessageHandler& on_message) {
  const std::optional<Plan> plan = make_plan(instance, solution);
  const MapLayers shown = choose_map_layers(instance, plan, on_message);
  std::string out = header(instance, solution) + ",\n\"features\": [";
  const Sheet nodes = node_sheet(instance, plan, Positions::left_out);
  for (std::size_t index = 0; index < instance.nodes.size(); ++index) {
    if (shown.nodes[index])
      append_feature(out, nodes, index, geometry_of(instance.nodes[index]), shown.auto_join[index]);
  }
  const Sheet arcs = arc_sheet(instance, plan);
  for (std::size_t arc = 0; arc < instance.arcs.size(); ++arc) {
    if (shown.arcs[arc]) append_feature(out, arcs, arc, geometry_of(instance, instance.arcs[arc]));
  }
  return out + "\n]}\n";
}

}  // namespace ndcl::io
