// GeoJSON is read without GDAL, which takes longer to load than a small town takes to solve.

#include <algorithm>

#include "io/decimal_clues.hpp"
#include "io/format_version.hpp"
#include "io/formats/geojson/geojson_shape.hpp"
#include "io/formats/json/json_rules.hpp"
#include "io/formats/planner.hpp"
#include "io/record_values.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

bool is_bare_geometry(const JsonValue& object) {
  return object.IsObject() && (object.HasMember("coordinates") || object.HasMember("geometries"));
}

class GeojsonReader {
 public:
  GeojsonReader(ReadContext& context, Features& features)
      : context_(&context), features_(&features), layer_(&features.layers.back()) {}

  void read(const JsonValue& root) {
    const Place file{layer_->file};
    layer_->crs = crs_of(root, file);
    const std::span<const JsonValue> items = items_of(root, file);
    if (items.empty()) context_->warn(file.describe() + ": the layer is empty");
    find_decimal_marks(items);
    Checkpoint checkpoint(context_->options);
    for (Place place{layer_->file, "feature", 1}; place.number <= items.size(); ++place.number) {
      checkpoint.tick();
      read_feature(items[place.number - 1], place);
    }
  }

 private:
  /// The features of a collection or a sequence, or the geometries of a collection without features.
  std::span<const JsonValue> items_of(const JsonValue& root, const Place& file) {
    if (root.IsArray()) return {root.Begin(), root.Size()};
    for (const std::string_view name : {"features", "geometries"}) {
      const JsonValue* list = find_member(root, name);
      if (list == nullptr || !list->IsArray()) continue;
      read_header(root, file);
      return {list->Begin(), list->Size()};
    }
    const std::string_view type = trim(string_member(root, "type"));
    if (equals_ignoring_case(type, "feature") || is_bare_geometry(root)) return {&root, 1};
    file.fail("this is not a GeoJSON layer: it has no \"features\" array" +
              (type.empty() ? "" : ", and its type is " + quote(type)));
  }

  void read_header(const JsonValue& root, const Place& file) {
    layer_->title = string_member(root, "name");
    if (const JsonValue* limit = find_member(root, "max_sites")) {
      layer_->max_sites = layer_->records.max_sites(json_fields_.single("max_sites", *limit), file);
    }
    if (const JsonValue* version = find_member(root, "format_version")) {
      const std::string text = value_text(json_fields_.single("format_version", *version));
      if (!(parse_plain_number(text).value_or(unlimited) <= newest_format_version)) {
        file.fail("format_version is " + quote(text) + ", but this ndcl reads up to " +
                  std::to_string(newest_format_version));
      }
      if (parse_plain_number(text) == 1.0) layer_->records.predate_prizes();
    }
    if (const JsonValue* sizes = find_member(root, "sizes")) layer_->sizes = read_json_sizes(*sizes, file);
    if (const JsonValue* radial = find_member(root, "radial"))
      layer_->radial = read_radial(json_fields_.single("radial", *radial), file);
  }

  void find_decimal_marks(std::span<const JsonValue> items) {
    DecimalClues clues(context_->options);
    for (const JsonValue& feature : items) {
      const JsonValue* properties = find_member(feature, "properties");
      if (properties == nullptr || !properties->IsObject()) continue;
      for (const auto& [name, value] : members_of(*properties)) {
        DecimalClues::Evidence* evidence = value.IsString() ? clues.evidence_of(text_of(name)) : nullptr;
        if (evidence != nullptr) evidence->add(text_of(value));
      }
    }
    layer_->records.set_decimal_marks(clues.marks());
  }

  void read_feature(const JsonValue& feature, const Place& place) {
    fields_.clear();
    if (!feature.IsObject() || !(feature.HasMember("geometry") || feature.HasMember("properties"))) {
      if (is_bare_geometry(feature)) return features_->add(fields_, read_shape(&feature, place), {}, place);
      place.fail(quote(json_text(feature)) + " is not a feature: it has neither geometry nor properties");
    }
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
    Shape shape = read_shape(find_member(feature, "geometry"), place);
    if (shape.crs.empty()) shape.crs = crs_of(feature, place);
    features_->add(fields_, std::move(shape), std::move(feature_id), place);
  }

  ReadContext* context_;
  Features* features_;
  Layer* layer_;
  JsonFields json_fields_;
  std::vector<Field> fields_;
};

}  // namespace

void read_geojson(const Source& source, const LayerName& name, ReadContext& context, Features& features) {
  JsonDocument document;
  parse_json(source, context.options, document, JsonForm::value_or_sequence);
  features.layers.emplace_back(source.name, name, context);
  GeojsonReader(context, features).read(document);
}

}  // namespace ndcl::io
