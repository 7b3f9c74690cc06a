#include "io/formats/geojson/geojson_shape.hpp"

#include "io/values.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

class ShapeReader {
 public:
  explicit ShapeReader(const Place& place) : place_(&place) {}

  void add(const JsonValue& geometry) {
    const JsonValue* type = find_member(geometry, "type");
    if (type == nullptr || !type->IsString()) fail("the geometry", geometry, "it has no type");
    const std::string kind = to_lower(trim(text_of(*type)));
    const char* const member = kind == "geometrycollection" ? "geometries" : "coordinates";
    if (!geometry.HasMember(member)) fail("the geometry", geometry, std::string("it has no ") + member);
    if (shape.crs.empty()) shape.crs = crs_of(geometry, *place_);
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

  Shape shape;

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
      shape.points.push_back(position(coordinates));
    } else if (kind == "linestring") {
      shape.lines.push_back(positions(coordinates));
    } else if (kind == "polygon") {
      Polygon& rings = shape.polygons.emplace_back();
      for (const JsonValue& ring : items(coordinates)) rings.push_back(positions(ring));
    } else {
      fail("the geometry's type", type, "only points, lines and polygons can be read");
    }
  }

  [[nodiscard]] Polyline positions(const JsonValue& coordinates) const {
    Polyline line;
    line.reserve(items(coordinates).Size());
    for (const JsonValue& value : items(coordinates)) line.push_back(position(value));
    return line;
  }

  [[nodiscard]] Point position(const JsonValue& value) const {
    if (!value.IsArray() || value.Size() < 2) fail("a position", value, "it must be [x, y]");
    return {coordinate(value[0]), coordinate(value[1])};
  }

  [[nodiscard]] double coordinate(const JsonValue& value) const {
    std::optional<double> number;
    if (value.IsNumber()) number = value.GetDouble();
    if (value.IsString()) number = parse_plain_number(trim(text_of(value)));
    if (!number) fail("a coordinate", value, "it must be a number");
    return *number;
  }

  const Place* place_;
};

}  // namespace

Shape read_shape(const JsonValue* geometry, const Place& place) {
  ShapeReader reader(place);
  if (geometry != nullptr) reader.add(*geometry);
  return std::move(reader.shape);
}

std::string_view string_member(const JsonValue& object, std::string_view name) {
  const JsonValue* member = find_member(object, name);
  return member != nullptr && member->IsString() ? text_of(*member) : std::string_view();
}

std::string crs_of(const JsonValue& object, const Place& place) {
  const JsonValue* crs = find_member(object, "crs");
  if (crs == nullptr) return {};
  if (crs->IsString()) return std::string(trim(text_of(*crs)));
  if (const JsonValue* properties = find_member(*crs, "properties")) {
    for (const std::string_view member : {"name", "href"}) {
      const std::string_view name = trim(string_member(*properties, member));
      if (!name.empty()) return std::string(name);
    }
    const JsonValue* code = find_member(*properties, "code");
    if (code != nullptr && code->IsUint()) return "EPSG:" + std::to_string(code->GetUint());
  }
  place.fail("crs is " + quote(json_text(*crs)) + ", but it names no coordinate system");
}

}  // namespace ndcl::io
