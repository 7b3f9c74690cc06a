#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>

#include "io/formats/gis/gdal.hpp"
#include "io/formats/gis/gis.hpp"
#include "io/formats/losses.hpp"
#include "io/geometry/features.hpp"
#include "io/geometry/proj.hpp"
#include "io/price_list.hpp"
#include "io/report/bill_tables.hpp"
#include "io/report/map_layers.hpp"
#include "io/report/tables.hpp"
#include "io/report/xml_text.hpp"
#include "io/values.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

/// A column has one type: the narrowest that holds all its cells.
enum class ColumnType { boolean, whole, real, text };

ColumnType column_type(const Table::Column& column) {
  std::optional<ColumnType> common;
  for (const Table::Cell& cell : column.cells) {
    if (cell.index() == 0) continue;
    const auto* whole = std::get_if<std::int64_t>(&cell);
    // A spreadsheet would round a longer code.
    const bool is_whole = whole != nullptr && std::abs(static_cast<double>(*whole)) < exact_whole_numbers;
    const ColumnType type = std::holds_alternative<bool>(cell)     ? ColumnType::boolean
                            : std::holds_alternative<double>(cell) ? ColumnType::real
                            : is_whole                             ? ColumnType::whole
                                                                   : ColumnType::text;
    const bool clashes = common && (*common == ColumnType::boolean) != (type == ColumnType::boolean);
    common = clashes ? ColumnType::text : std::max(common.value_or(type), type);
  }
  return common.value_or(ColumnType::text);
}

std::string cell_text(const Table::Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  if (const auto* json = std::get_if<Table::Json>(&cell)) return json->text;
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) return std::to_string(*whole);
  if (const auto* real = std::get_if<double>(&cell)) return number_text(*real);
  return std::get<bool>(cell) ? "true" : "false";
}

class DatasetWriter {
 public:
  DatasetWriter(const std::string& file, bool is_workbook)
      : gdal_(file, "an output"),
        api_(&gdal_.api),
        is_workbook_(is_workbook),
        path_(gdal_.path(is_workbook ? "output.xlsx" : "output.gpkg")) {
    void* driver = api_->driver(is_workbook ? "XLSX" : "GPKG");
    if (driver != nullptr) dataset_.reset(api_->create(driver, path_.c_str(), 0, 0, 0, 0, nullptr));
    require(dataset_ != nullptr);
  }

  /// Writes the rows that `is_written` marks, or all if it is empty.
  void add(const Table& table, int geometry_type, const std::vector<bool>& is_written = {}) {
    std::unordered_set<std::string> taken;
    std::vector<std::string> names;
    for (const Table::Column& column : table.columns)
      names.push_back(unused_name(storable(column.name), taken));
    void* layer = create_layer(table, geometry_type, taken);
    std::vector<ColumnType> types;
    for (std::size_t column = 0; column < names.size(); ++column) {
      add_column(layer, names[column], types.emplace_back(column_type(table.columns[column])));
    }
    require(is_workbook_ || api_->begin(dataset_.get(), 0) == 0);
    for (std::size_t row = 0; row < table.columns.front().cells.size(); ++row) {
      if (is_written.empty() || is_written[row]) add_row(layer, table, types, row);
    }
    require(is_workbook_ || api_->commit(dataset_.get()) == 0);
  }

  std::string finish(const MessageHandler& on_message) {
    dataset_.reset();
    std::uint64_t size = 0;
    const char* bytes = api_->memory_of_file(path_.c_str(), &size, 0);
    require(bytes != nullptr);
    warn_of_replaced(is_workbook_ ? "A workbook" : "A GeoPackage", replaced_, on_message);
    return {bytes, size};
  }

 private:
  void require(bool success) const {
    if (success && !gdal_.failure()) return;
    throw OutputError(gdal_.file.describe() +
                      ": cannot be written: " + gdal_.failure().value_or("GDAL has failed"));
  }

  /// SQLite takes two names for one if they differ in case only.
  static std::string unused_name(std::string name, std::unordered_set<std::string>& taken) {
    while (!taken.insert(to_lower(name)).second) name += '_';
    return name;
  }

  std::string storable(std::string_view text) { return xml_characters(text, &replaced_); }

  void* create_layer(const Table& table, int geometry_type, std::unordered_set<std::string>& taken) {
    Gdal::Object crs(nullptr, api_->release_crs);
    if (geometry_type != GdalApi::no_geometry) {
      const std::string text =
          Proj().well_known_text(table.crs).value_or(R"(LOCAL_CS["Undefined Cartesian SRS"])");
      crs.reset(api_->create_crs(text.c_str()));
      constexpr int easting_first = 0;
      if (crs) api_->set_axis_order(crs.get(), easting_first);
    }
    const std::string key = "FID=" + unused_name("fid", taken);
    const std::string geometry = "GEOMETRY_NAME=" + unused_name("geom", taken);
    const std::string description = "DESCRIPTION=" + std::string(geopackage_signature);
    const std::array<const char*, 4> options{key.c_str(), geometry.c_str(), description.c_str(), nullptr};
    void* layer = api_->create_layer(dataset_.get(), table.name.c_str(), crs.get(), geometry_type,
                                     is_workbook_ ? nullptr : options.data());
    require(layer != nullptr);
    return layer;
  }

  void add_column(void* layer, const std::string& name, ColumnType type) {
    constexpr std::array gdal_types{GdalApi::integer, GdalApi::integer64, GdalApi::real, GdalApi::string};
    const Gdal::Object field(api_->create_field(name.c_str(), gdal_types[static_cast<std::size_t>(type)]),
                             api_->destroy_field);
    if (type == ColumnType::boolean) api_->set_subtype(field.get(), GdalApi::boolean);
    require(api_->add_field(layer, field.get(), 1) == 0);
  }

  void add_row(void* layer, const Table& table, std::span<const ColumnType> types, std::size_t row) {
    const Gdal::Object feature(api_->create_feature(api_->definition(layer)), api_->destroy_feature);
    for (std::size_t column = 0; column < types.size(); ++column) {
      const Table::Cell& cell = table.columns[column].cells[row];
      const int index = static_cast<int>(column);
      if (cell.index() == 0) continue;
      if (types[column] == ColumnType::text) {
        api_->set_text(feature.get(), index, storable(cell_text(cell)).c_str());
      } else if (const auto* real = std::get_if<double>(&cell)) {
        // A workbook has no infinity, and an empty capacity means the same.
        if (std::isfinite(*real) || !is_workbook_) api_->set_number(feature.get(), index, *real);
      } else {
        const auto* whole = std::get_if<std::int64_t>(&cell);
        api_->set_whole_number(feature.get(), index, whole != nullptr ? *whole : std::get<bool>(cell));
      }
    }
    if (!table.geometry.empty() && !table.geometry[row].empty()) {
      void* geometry = nullptr;
      api_->import_wkb(table.geometry[row].data(), nullptr, &geometry,
                       static_cast<int>(table.geometry[row].size()));
      api_->hand_over_geometry(feature.get(), geometry);
    }
    require(api_->add_feature(layer, feature.get()) == 0);
  }

  Gdal gdal_;
  const GdalApi* api_;
  bool is_workbook_;
  std::string path_;
  Gdal::Object dataset_{nullptr, api_->close};
  std::size_t replaced_ = 0;
};

}  // namespace

void require_gdal_to_write(const std::string& file) {
  if (!Gdal::is_installed()) throw OutputError(file + ": cannot be written: " + std::string(gdal_remedy));
}

std::string render_geopackage(const Instance& instance, const Solution* solution, const std::string& file,
                              const MessageHandler& on_message) {
  require_gdal_to_write(file);
  warn_of_losses(instance, "A GeoPackage", {Loss::max_sites, Loss::radial}, on_message);
  const std::optional<Plan> plan = make_plan(instance, solution);
  const MapLayers shown = choose_map_layers(instance, plan, on_message);
  Tables tables = make_tables(instance, plan, Positions::left_out, true);
  Table::Column flags{std::string(auto_join_property), std::vector<Table::Cell>(instance.nodes.size())};
  bool has_flags = false;
  for (std::size_t node = 0; node < instance.nodes.size(); ++node) {
    if (shown.auto_join[node] || !shown.nodes[node]) continue;
    flags.cells[node] = false;
    has_flags = true;
  }
  if (has_flags) tables.nodes.columns.push_back(std::move(flags));
  DatasetWriter writer(file, false);
  writer.add(tables.nodes, GdalApi::point, shown.nodes);
  writer.add(tables.arcs, GdalApi::line, shown.arcs);
  if (!instance.sizes.empty()) writer.add(price_list_table(instance.sizes), GdalApi::no_geometry);
  return writer.finish(on_message);
}

std::string render_workbook(const Instance& instance, const Solution* solution, const std::string& file,
                            const MessageHandler& on_message) {
  constexpr std::size_t most_rows = 1'048'575;  // What a spreadsheet can show below a header.
  if (std::max(instance.nodes.size(), instance.arcs.size()) > most_rows) {
    throw OutputError(file + ": cannot be written: a sheet holds only " + std::to_string(most_rows) +
                      " rows; use .gpkg or .csv");
  }
  require_gdal_to_write(file);
  warn_of_losses(instance, "A workbook", {Loss::max_sites, Loss::crs, Loss::courses, Loss::radial},
                 on_message);
  const Tables tables = make_tables(instance, make_plan(instance, solution), Positions::as_columns, false);
  DatasetWriter writer(file, true);
  writer.add(tables.nodes, GdalApi::no_geometry);
  writer.add(tables.arcs, GdalApi::no_geometry);
  if (!instance.sizes.empty()) writer.add(price_list_table(instance.sizes), GdalApi::no_geometry);
  if (solution != nullptr && solution->cost) {
    const Bill bill = bill_of_materials(instance, *solution);
    writer.add(materials_table(bill), GdalApi::no_geometry);
    writer.add(districts_table(instance, bill), GdalApi::no_geometry);
  }
  return writer.finish(on_message);
}

}  // namespace ndcl::io
