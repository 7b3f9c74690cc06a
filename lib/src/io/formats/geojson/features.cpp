#include "io/geometry/features.hpp"

#include <algorithm>

#include "io/decimal_clues.hpp"
#include "io/formats/geojson/shape.hpp"
#include "io/formats/json/json_document.hpp"
#include "io/formats/json/json_writer.hpp"
#include "io/record_values.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

std::string_view string_member(const JsonValue& object, std::string_view name) {
  const JsonValue* member = find_member(object, name);
  return member != nullptr && member->IsString() ? text_of(*member) : std::string_view();
}

/// The member as GDAL writes it, or in the older form with an EPSG code, or as a bare name.
std::string crs_of(const JsonValue& root, const Place& file) {
  const JsonValue* crs = find_member(root, "crs");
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
  file.fail("crs is " + quote(json_text(*crs)) + ", but it names no coordinate system");
}

class LayerReader {
 public:
  LayerReader(const Source& source, const ReadOptions& options, Features& features)
      : options_(&options), features_(&features), records_(options), layer_{.file = source.name} {}

  Layer read(const JsonValue& root) {
    const Place file{layer_.file};
    const std::string type = to_lower(trim(string_member(root, "type")));
    const JsonValue* list = find_member(root, "features");
    if (list != nullptr && list->IsArray()) {
      read_header(root, file);
      find_decimal_mark(*list);
      Checkpoint checkpoint(*options_);
      std::size_t number = 0;
      for (const JsonValue& feature : list->GetArray()) {
        checkpoint.tick();
        read_feature(feature, {layer_.file, "feature", ++number});
      }
      if (number == 0)
        report(options_->on_message, Severity::warning, file.describe() + ": the layer is empty");
    } else if (type == "feature") {
      read_feature(root, {layer_.file, "feature", 1});
    } else {
      file.fail("this is not a GeoJSON layer: it has no \"features\" array" +
                (type.empty() ? "" : ", and its type is " + quote(string_member(root, "type"))));
    }
    layer_.crs = crs_of(root, file);
    return layer_;
  }

 private:
  void read_header(const JsonValue& root, const Place& file) {
    layer_.name = string_member(root, "name");
    if (const JsonValue* limit = find_member(root, "max_sites")) {
      layer_.max_sites = records_.max_sites(json_fields_.single("max_sites", *limit), file);
    }
    if (const JsonValue* version = find_member(root, "format_version")) {
      const std::string text = value_text(json_fields_.single("format_version", *version));
      if (!(parse_plain_number(text).value_or(unlimited) <= format_version)) {
        file.fail("format_version is " + quote(text) + ", but this ndcl reads up to " +
                  std::to_string(format_version));
      }
    }
  }

  void find_decimal_mark(const JsonValue& list) {
    DecimalClues clues;
    for (const JsonValue& feature : list.GetArray()) {
      const JsonValue* properties = find_member(feature, "properties");
      if (properties == nullptr || !properties->IsObject()) continue;
      for (const auto& [name, value] : properties->GetObject()) {
        if (value.IsString() && DecimalClues::counts(records_, text_of(name))) clues.add(text_of(value));
      }
    }
    if (const std::optional<char> mark = clues.mark()) records_.assume_decimal_mark(*mark);
  }

  void read_feature(const JsonValue& feature, const Place& place) {
    if (!feature.IsObject() || !(feature.HasMember("geometry") || feature.HasMember("properties"))) {
      place.fail(quote(json_text(feature)) + " is not a feature: it has neither geometry nor properties");
    }
    fields_.clear();
    // Some exporters write an empty object as [].
    const JsonValue* properties = find_member(feature, "properties");
    if (properties != nullptr && !(properties->IsArray() && properties->Empty())) {
      if (!properties->IsObject()) {
        place.fail("properties is " + quote(json_text(*properties)) + ", but it must be an object");
      }
      const std::span<const Field> given = json_fields_.of(*properties);
      fields_.assign(given.begin(), given.end());
    }
    std::string feature_id;
    if (const JsonValue* id = find_member(feature, "id")) {
      feature_id = id->IsString() ? std::string(text_of(*id)) : json_text(*id);
    }

    Shape shape = read_shape(find_member(feature, "geometry"), place, layer_.extent);
    if (!shape.lines.empty() || (!shape.centre && names_an_end())) {
      add_line(std::move(shape.lines), std::move(feature_id), place);
    } else {
      add_point(shape.centre, std::move(feature_id), place);
    }
  }

  bool names_an_end() {
    return std::ranges::any_of(fields_, [this](const Field& field) {
      const std::string_view known = records_.arc_field(field.name);
      return (known == "from" || known == "to") && !value_text(field).empty();
    });
  }

  void add_line(std::vector<Polyline> parts, std::string feature_id, const Place& place) {
    require_at_most(features_->lines.size() + 1, limits::max_arcs, "arcs", place);
    ArcRecord record = records_.arc(fields_, place);
    if (!record.has_two_way) record.arc.two_way = true;
    if (record.arc.id.empty()) record.arc.id = std::move(feature_id);
    features_->lines.push_back({std::move(record), std::move(parts), place});
  }

  void add_point(const std::optional<Point>& centre, std::string feature_id, const Place& place) {
    require_at_most(features_->points.size() + 1, limits::max_nodes, "nodes", place);
    PointFeature point{.feature_id = std::move(feature_id), .place = place};
    if (const auto flag = std::ranges::find(fields_, auto_join_property, &Field::name);
        flag != fields_.end()) {
      const std::optional<bool> value = parse_boolean(value_text(*flag));
      if (!value) place.fail("auto_join is " + quote(value_text(*flag)) + ", but it must be true or false");
      point.auto_join = *value;
      fields_.erase(flag);
    }
    if (centre) set_aside_coordinates();
    point.node = records_.node(fields_, place);
    if (centre) point.node.position = centre;
    if (point.node.position) layer_.extent.add(*point.node.position);
    features_->points.push_back(std::move(point));
  }

  // Beside a geometry, x and y are the user's own: they are often stale, or in another system.
  void set_aside_coordinates() {
    for (Field& field : fields_) {
      const std::string_view known = records_.node_field(field.name);
      if (known == "x") field.name = "original_x";
      if (known == "y") field.name = "original_y";
    }
  }

  const ReadOptions* options_;
  Features* features_;
  RecordReader records_;
  JsonFields json_fields_;
  std::vector<Field> fields_;
  Layer layer_;
};

}  // namespace

void read_layer(const Source& source, const ReadOptions& options, Features& features) {
  JsonDocument document;
  parse_json(source, options, document);
  features.layers.push_back(LayerReader(source, options, features).read(document));
}

}  // namespace ndcl::io
