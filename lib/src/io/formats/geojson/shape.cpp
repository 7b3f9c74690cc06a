#include "io/formats/geojson/shape.hpp"

#include <cmath>

#include "io/values.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

class ShapeReader {
 public:
  ShapeReader(const Place& place, Extent& extent) : place_(&place), extent_(&extent) {}

  void add(const JsonValue& geometry) {
    const JsonValue* type = find_member(geometry, "type");
    if (type == nullptr || !type->IsString()) fail("the geometry", geometry, "it has no type");
    const std::string kind = to_lower(trim(text_of(*type)));
    const char* const member = kind == "geometrycollection" ? "geometries" : "coordinates";
    if (!geometry.HasMember(member)) fail("the geometry", geometry, std::string("it has no ") + member);
    const JsonValue& content = geometry[member];
    if (content.IsNull() || items(content).Empty()) return;

    if (kind == "geometrycollection") {
      for (const JsonValue& part : items(content)) add(part);
    } else if (kind.starts_with("multi")) {
      for (const JsonValue& part : items(content)) add_single(kind.substr(5), *type, part);
    } else {
      add_single(kind, *type, content);
    }
  }

  Shape finish() {
    if (!lines_.empty() && !(polygons_.empty() && points_.empty())) {
      place_->fail(
          "the GeometryCollection mixes lines with points or polygons, so it is neither arc nor node");
    }
    Shape shape{.lines = std::move(lines_)};
    if (!points_.empty()) {
      shape.centre = points_.middle();
    } else if (!polygons_.empty()) {
      shape.centre = centroid(polygons_);
    }
    return shape;
  }

 private:
  [[noreturn]] void fail(const std::string& what, const JsonValue& value, const std::string& problem) const {
    place_->fail(what + " is " + quote(value.IsString() ? std::string(text_of(value)) : json_text(value)) +
                 ", but " + problem);
  }

  [[nodiscard]] JsonValue::ConstArray items(const JsonValue& value) const {
    if (!value.IsArray()) fail("a part of the geometry", value, "an array belongs there");
    return value.GetArray();
  }

  void add_single(std::string_view kind, const JsonValue& type, const JsonValue& coordinates) {
    if (kind == "point") {
      points_.add(position(coordinates));
    } else if (kind == "linestring") {
      Polyline line = positions(coordinates);
      if (line.size() == 1) fail("a line", coordinates, "it needs at least two positions");
      if (!line.empty()) lines_.push_back(std::move(line));
    } else if (kind == "polygon") {
      std::vector<Polyline> rings;
      for (const JsonValue& ring : items(coordinates)) {
        if (!items(ring).Empty()) rings.push_back(positions(ring));
      }
      if (!rings.empty()) polygons_.push_back(std::move(rings));
    } else {
      fail("the geometry's type", type, "only points, lines and polygons can be read");
    }
  }

  Polyline positions(const JsonValue& coordinates) {
    Polyline line;
    line.reserve(items(coordinates).Size());
    for (const JsonValue& value : items(coordinates)) line.push_back(position(value));
    return line;
  }

  Point position(const JsonValue& value) {
    if (!value.IsArray() || value.Size() < 2) fail("a position", value, "it must be [x, y]");
    const Point point{coordinate(value[0]), coordinate(value[1])};
    extent_->add(point);
    return point;
  }

  [[nodiscard]] double coordinate(const JsonValue& value) const {
    std::optional<double> number;
    if (value.IsNumber()) number = value.GetDouble();
    if (value.IsString()) number = parse_plain_number(trim(text_of(value)));
    if (!number) fail("a coordinate", value, "it must be a number");
    if (std::isnan(*number) || std::abs(*number) > limits::max_magnitude) {
      place_->fail("a coordinate is " + number_text(*number) + ", but it must be a number within " +
                   number_text(limits::max_magnitude) + " of 0");
    }
    return *number + 0.0;  // Drops the sign of -0.
  }

  const Place* place_;
  Extent* extent_;
  Extent points_;
  std::vector<Polyline> lines_;
  std::vector<std::vector<Polyline>> polygons_;
};

}  // namespace

Shape read_shape(const JsonValue* geometry, const Place& place, Extent& extent) {
  ShapeReader reader(place, extent);
  if (geometry != nullptr) reader.add(*geometry);
  return reader.finish();
}

}  // namespace ndcl::io
