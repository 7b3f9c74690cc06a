#include <algorithm>
#include <array>

#include "io/formats/gis/gdal.hpp"
#include "io/formats/gis/gis.hpp"
#include "io/formats/xml_outline.hpp"
#include "io/geometry/crs.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

constexpr std::string_view lent_stem = "input";

std::string crs_of(void* layer, const GdalApi& api) {
  void* crs = api.layer_crs(layer);
  const char* title = crs != nullptr ? api.crs_title(crs) : nullptr;
  // A GeoPackage must name some system.
  if (title == nullptr || to_lower(title).starts_with("undefined")) return {};
  const char* authority = api.crs_authority(crs, nullptr);
  const char* code = api.crs_code(crs, nullptr);
  if (authority != nullptr && code != nullptr) {
    const std::string name = as_utf8(authority + (':' + std::string(code)));
    return name == canonical_crs(wgs84) ? std::string(wgs84) : name;
  }
  char* text = nullptr;
  const std::array<const char*, 3> form{"FORMAT=WKT2", "MULTILINE=NO", nullptr};
  api.export_crs(crs, &text, form.data());
  const Gdal::Object owner(text, api.release);
  return text != nullptr ? as_utf8(text) : std::string();
}

/// A shapefile cuts names to ten letters: "supply_cos".
std::string restore_name(std::string name) {
  constexpr std::size_t longest = 10;
  if (name.size() != longest || equals_ignoring_case(name, "fixed_cost")) return name;
  for (std::size_t index = 0; index < field_count; ++index) {
    const std::string_view field = field_name(static_cast<FieldId>(index));
    if (equals_ignoring_case(field.substr(0, longest), name)) return std::string(field);
  }
  return name;
}

/// The first ten letters of fixed_cost_per_length are another field's name, so only its neighbours can tell.
void warn_of_cut_price(const Table& table, const std::string& file, ReadContext& context) {
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(
        table.columns, [&](const Table::Column& column) { return equals_ignoring_case(column.name, name); });
  };
  const auto is_chosen = [](const auto& pair) { return same_name(pair.second, "fixed_cost"); };
  if (!has("fixed_cost") || !(has("unit_cost_per_length") || has("fixed_co_1")) ||
      std::ranges::any_of(context.options.columns, is_chosen))
    return;
  context.warn(file +
               R"(: "fixed_cost" is read as the cost of a whole line, but a shapefile cuts names short; )"
               "if it is a price per length, say --column fixed_cost_per_length=fixed_cost");
}

bool is_kml_styling(std::string_view name) {
  return is_one_of(name,
                   {"tessellate", "extrude", "visibility", "altitudeMode", "drawOrder", "icon", "snippet"});
}

Table::Cell cell_of(void* feature, int index, void* field, const GdalApi& api) {
  if (api.has_value(feature, index) == 0) return {};
  const int type = api.field_type(field);
  const int subtype = api.field_subtype(field);
  if (type == GdalApi::integer && subtype == GdalApi::boolean) return api.whole_number(feature, index) != 0;
  if (type == GdalApi::integer || type == GdalApi::integer64) return api.whole_number(feature, index);
  if (type != GdalApi::real) return as_utf8(api.text(feature, index));
  // As a double, a float's 0.1 would gain digits that nobody entered.
  const auto as_entered =
      subtype == GdalApi::float32 ? parse_plain_number(api.text(feature, index)) : std::nullopt;
  return as_entered.value_or(api.number(feature, index));
}

bool is_bookkeeping(void* layer, const GdalApi& api) {
  return is_one_of(api.layer_name(layer), {"layer_styles", "qgis_projects"});
}

std::size_t count_features(void* layer, const GdalApi& api) {
  return static_cast<std::size_t>(std::max<std::int64_t>(api.feature_count(layer, 1), 0));
}

void tally_layer(void* layer, const Gdal& gdal, Tally& tally) {
  const GdalApi& api = gdal.api;
  const int type = api.flat_type(api.geometry_type(layer));
  if (type == GdalApi::point || type == GdalApi::polygon || type == GdalApi::multipoint ||
      type == GdalApi::multipolygon)
    return tally.add_nodes(count_features(layer, api));
  bool names_ends = false;
  for (int index = 0; index < api.field_count(api.definition(layer)); ++index)
    names_ends = names_ends || tally.names_an_end(api.field_name(api.field(api.definition(layer), index)));
  const bool is_mixed = type == GdalApi::any_geometry;
  if (!is_mixed && (type != GdalApi::no_geometry || names_ends)) tally.add_arcs(count_features(layer, api));
  if (type == GdalApi::no_geometry || (names_ends && !is_mixed)) return;
  while (const Gdal::Object feature{api.next_feature(layer), api.destroy_feature}) {
    tally.checkpoint().tick();
    const Shape shape = shape_or_nothing(parse_wkb, gdal.wkb_of(feature.get()));
    if (is_mixed) tally.add_feature(shape);
    if (!names_ends) tally.add_lines(shape);
  }
}

Table read_table(void* layer, FileKind kind, const Gdal& gdal, Checkpoint& checkpoint) {
  const GdalApi& api = gdal.api;
  Table table{.name = as_utf8(api.layer_name(layer)), .crs = crs_of(layer, api)};
  void* definition = api.definition(layer);
  std::vector<int> indices;
  for (int index = 0; index < api.field_count(definition); ++index) {
    std::string name = as_utf8(api.field_name(api.field(definition, index)));
    if (api.field_type(api.field(definition, index)) == GdalApi::binary) continue;
    if (kind == FileKind::kml && is_kml_styling(name)) continue;
    table.columns.push_back({kind == FileKind::shapefile ? restore_name(std::move(name)) : std::move(name)});
    indices.push_back(index);
  }
  // The key of a GeoPackage's table is a column like the others, and is often the id.
  const std::string key = as_utf8(api.key_column(layer));
  const bool has_key = !key.empty() && std::ranges::count(table.columns, key, &Table::Column::name) == 0;
  if (has_key) table.columns.push_back({key});
  const bool has_shapes = api.geometry_type(layer) != GdalApi::no_geometry;
  while (const Gdal::Object feature{api.next_feature(layer), api.destroy_feature}) {
    checkpoint.tick();
    for (std::size_t column = 0; column < indices.size(); ++column) {
      table.columns[column].cells.push_back(
          cell_of(feature.get(), indices[column], api.field(definition, indices[column]), api));
    }
    if (has_key) table.columns.back().cells.emplace_back(api.key(feature.get()));
    if (has_shapes) table.geometry.push_back(gdal.wkb_of(feature.get()));
  }
  gdal.require_success();
  // GDAL takes the end of such a file for the end of its features.
  if (kind == FileKind::flatgeobuf && std::ssize(table.geometry) < api.feature_count(layer, 0) && has_shapes)
    gdal.file.fail("has fewer features than its header says; is it cut off?");
  return table;
}

Gdal::Object open_shapefile(RawFile& file, Gdal& gdal) {
  const std::string stem(lent_stem);
  for (const char* needed : {".shx", ".dbf"}) {
    if (!file.companions.contains(needed))
      gdal.file.fail("is a shapefile, but its " + std::string(needed) + " file is not beside it");
  }
  for (auto& [ending, bytes] : file.companions) gdal.lend(stem + ending, bytes);
  return gdal.open(gdal.lend(stem + ".shp", file.bytes), "ESRI Shapefile");
}

Gdal::Object open_geopackage(RawFile& file, Gdal& gdal) {
  // While a GIS has it open, the latest edits are in a log beside it, which only SQLite can merge.
  if (!file.path_with_log.empty()) return gdal.open("/." + file.path_with_log.native(), "GPKG");
  // These bytes of the header would make SQLite look for that log.
  constexpr std::size_t journal_mode = 18;
  file.bytes.replace(std::min(journal_mode, file.bytes.size()), 2, "\1\1");
  return gdal.open(gdal.lend(std::string(lent_stem) + ".gpkg", file.bytes), "GPKG");
}

Gdal::Object open_layers(RawFile& file, FileKind kind, Gdal& gdal) {
  if (kind == FileKind::shapefile) return open_shapefile(file, gdal);
  if (kind == FileKind::geopackage) return open_geopackage(file, gdal);
  const bool is_kml = kind == FileKind::kml;
  return gdal.open(gdal.lend(std::string(lent_stem) + (is_kml ? ".kml" : ".fgb"), file.bytes),
                   is_kml ? "LIBKML" : "FlatGeobuf");
}

}  // namespace

void tally_gis_layers(RawFile& file, FileKind kind, Tally& tally) {
  Gdal gdal(file.name, describe_kind(kind));
  const Gdal::Object dataset = open_layers(file, kind, gdal);
  for (int index = 0; index < gdal.api.layer_count(dataset.get()); ++index) {
    void* layer = gdal.api.layer(dataset.get(), index);
    if (!is_bookkeeping(layer, gdal.api)) tally_layer(layer, gdal, tally);
  }
}

std::vector<Input> read_gis_layers(RawFile& file, FileKind kind, ReadContext& context) {
  if (kind == FileKind::kml) refuse_oversized_xml(file.bytes, {file.name});
  if (kind == FileKind::kml && file.bytes.find("NetworkLink>") != std::string::npos) {
    context.warn(file.name +
                 ": a NetworkLink is not followed, so its features are missing; save them in a file, and "
                 "give that too");
  }
  Gdal gdal(file.name, describe_kind(kind));
  const Gdal::Object dataset = open_layers(file, kind, gdal);
  const int count = gdal.api.layer_count(dataset.get());
  const auto name_of = [&](void* layer) {
    return count > 1 ? file.name + ", layer " + quote(gdal.api.layer_name(layer)) : file.name;
  };
  for (int index = 0; index < count; ++index) {
    void* layer = gdal.api.layer(dataset.get(), index);
    require_at_most(count_features(layer, gdal.api), limits::max_arcs, "features", {name_of(layer)});
  }
  std::vector<Input> inputs;
  Checkpoint checkpoint(context.options);
  for (int index = 0; index < count; ++index) {
    void* layer = gdal.api.layer(dataset.get(), index);
    if (is_bookkeeping(layer, gdal.api)) continue;
    Table table = read_table(layer, kind, gdal, checkpoint);
    if (kind == FileKind::shapefile) warn_of_cut_price(table, file.name, context);
    // Only the name of a GeoPackage's table, or of a KML folder, is one that the user sees.
    const bool is_named = (kind == FileKind::geopackage || kind == FileKind::kml) && table.name != lent_stem;
    const bool is_empty = table.geometry.empty() && gdal.api.geometry_type(layer) != GdalApi::no_geometry;
    if (is_empty && kind != FileKind::kml) context.warn(name_of(layer) + ": the layer is empty");
    if (is_empty) table.columns.clear();
    if (is_empty && kind == FileKind::kml) continue;
    inputs.push_back({.source = {name_of(layer)},
                      .layer = {is_named ? table.name : file.stem},
                      .table = std::move(table)});
  }
  if (inputs.empty()) gdal.file.fail("is " + std::string(describe_kind(kind)) + " without any features");
  return inputs;
}

}  // namespace ndcl::io
