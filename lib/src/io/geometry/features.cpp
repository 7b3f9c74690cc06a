#include "io/geometry/features.hpp"

#include <algorithm>

#include "io/record_values.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

/// Each frame takes a look into PROJ's database. No real file has nearly this many.
constexpr std::size_t max_frames = 1000;

std::size_t frame_for(Features& features, const std::string& own_crs, const Place& place) {
  Layer& layer = features.layers.back();
  const std::string& crs = own_crs.empty() ? layer.crs : own_crs;
  std::vector<Frame>& frames = features.frames;
  for (std::size_t frame = frames.size(); frame-- > 0 && frames[frame].layer == &layer;) {
    if (frames[frame].crs == crs) return frame;
  }
  require_at_most(frames.size() + 1, max_frames + features.layers.size(), "coordinate systems", place);
  frames.push_back({&layer, crs});
  return frames.size() - 1;
}

bool names_an_end(std::span<const Field> fields, RecordReader& records) {
  return std::ranges::any_of(fields, [&](const Field& field) {
    const std::optional<FieldId> known = records.arc_field(field.name);
    return (known == FieldId::from || known == FieldId::to) && !value_text(field).empty();
  });
}

bool take_auto_join(std::vector<Field>& fields, const Place& place) {
  const auto flag = std::ranges::find(fields, auto_join_property, &Field::name);
  if (flag == fields.end()) return true;
  const std::optional<bool> value = is_missing(*flag) ? true : parse_boolean(value_text(*flag));
  if (!value) place.fail("auto_join is " + quote(value_text(*flag)) + ", but it must be true or false");
  fields.erase(flag);
  return *value;
}

// Beside a geometry, x and y are the user's own: they are often stale, or in another system.
void set_aside_coordinates(std::span<Field> fields, RecordReader& records) {
  for (Field& field : fields) {
    const std::optional<FieldId> known = records.node_field(field.name);
    if (known == FieldId::x) field.name = "original_x";
    if (known == FieldId::y) field.name = "original_y";
  }
}

std::optional<Point> centre_of(const Shape& shape) {
  if (shape.points.empty())
    return shape.polygons.empty() ? std::nullopt : std::optional(centroid(shape.polygons));
  Extent extent;
  for (const Point point : shape.points) extent.add(point);
  return extent.middle();
}

}  // namespace

void Features::add(std::vector<Field>& fields, Shape shape, std::string feature_id, const Place& place) {
  Layer& layer = layers.back();
  const std::size_t frame = frame_for(*this, shape.crs, place);
  check_shape(shape, place, frames[frame].extent);
  const std::optional<Point> centre = centre_of(shape);

  if (!shape.lines.empty() || (!centre && names_an_end(fields, layer.records))) {
    require_at_most(lines.size() + 1, limits::max_arcs, "arcs", place);
    LineFeature line{layer.records.arc(fields, place), std::move(shape.lines), place, frame};
    // A sheet's row from one node to another is one-way, with a course or without.
    if (!line.record.has_two_way) line.record.arc.two_way = !(layer.is_sheet && line.names_its_ends());
    if (line.record.arc.id.empty()) line.record.arc.id = std::move(feature_id);
    frames[frame].has_lines = frames[frame].has_lines || !line.parts.empty();
    lines.push_back(std::move(line));
    return;
  }

  require_at_most(points.size() + 1, limits::max_nodes, "nodes", place);
  const bool auto_join = take_auto_join(fields, place);
  if (centre) set_aside_coordinates(fields, layer.records);
  NodeRecord record = layer.records.node(fields, place, !shape.polygons.empty());
  if (centre) record.node.position = centre;
  if (record.node.position) frames[frame].extent.add(*record.node.position);
  if (!record.is_bare && !record.demand_per_area) shape.polygons = {};
  points.push_back({std::move(record.node), std::move(feature_id), auto_join, place, frame,
                    record.demand_per_area, std::move(shape.polygons)});
}

}  // namespace ndcl::io
