#include "io/rows.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <initializer_list>
#include <set>

#include "io/columns.hpp"
#include "io/decimal_clues.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

/// None for an empty cell. A whole number that a double cannot hold is spelt in `digits`.
std::optional<Field> to_field(std::string_view name, const Table::Cell& cell,
                              std::deque<std::string>& digits) {
  using enum Field::Kind;
  if (const auto* words = std::get_if<std::string>(&cell)) return Field{name, text, *words};
  if (const auto* real = std::get_if<double>(&cell); real != nullptr && !std::isnan(*real)) {
    return Field{name, number, {}, *real};
  }
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) {
    const auto value = static_cast<double>(*whole);
    if (std::abs(value) < exact_whole_numbers) return Field{name, number, {}, value};
    return Field{name, literal, digits.emplace_back(std::to_string(*whole))};
  }
  if (const auto* truth = std::get_if<bool>(&cell)) return Field{name, literal, *truth ? "true" : "false"};
  if (const auto* json = std::get_if<Table::Json>(&cell)) return Field{name, literal, json->text};
  return std::nullopt;
}

std::size_t count_rows(const Table& table, const Place& place) {
  if (table.columns.empty()) return table.geometry.size();
  const std::size_t rows =
      table.geometry.empty() ? table.columns.front().cells.size() : table.geometry.size();
  for (const Table::Column& column : table.columns) {
    if (column.cells.size() == rows) continue;
    place.fail("the column " + quote(column.name) + " has " + std::to_string(column.cells.size()) +
               " cells, but the table has " + std::to_string(rows) + " rows");
  }
  return rows;
}

DecimalMarks decimal_marks_of(const Table& table, const ReadOptions& options) {
  DecimalClues clues(options);
  for (const Table::Column& column : table.columns) {
    DecimalClues::Evidence* evidence = clues.evidence_of(column.name);
    for (std::size_t row = 0; evidence != nullptr && row < column.cells.size(); ++row) {
      if (const auto* text = std::get_if<std::string>(&column.cells[row])) evidence->add(*text);
    }
  }
  return clues.marks();
}

/// The first name that one of the folded columns has. "lon_dd" is also found.
std::optional<std::size_t> find_column(std::span<const std::string> columns,
                                       std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const std::string& folded = columns[column];
      if (!folded.starts_with(name)) continue;
      const std::string_view rest = std::string_view(folded).substr(name.size());
      if (rest.empty() || rest == "dd" || rest == "deg" || rest == "wgs84") return column;
    }
  }
  return std::nullopt;
}

}  // namespace

Rows rows_of(const Table& table, const Place& first_row, const ReadOptions& options) {
  Rows rows{.file = first_row.file,
            .layer = {table.name},
            .crs = table.crs,
            .count = count_rows(table, {first_row.file}),
            .has_shapes = !table.geometry.empty(),
            .marks = decimal_marks_of(table, options)};
  for (const Table::Column& column : table.columns) rows.columns.push_back(column.name);
  rows.for_each = [&table, &options, first_row, count = rows.count](const Rows::Handler& use) {
    Checkpoint checkpoint(options);
    std::vector<Field> fields;
    std::deque<std::string> digits;
    Place place = first_row;
    for (std::size_t row = 0; row < count; ++row, ++place.number, checkpoint.tick()) {
      fields.clear();
      digits.clear();
      for (const Table::Column& column : table.columns) {
        if (const auto field = to_field(column.name, column.cells[row], digits)) fields.push_back(*field);
      }
      use(fields, table.geometry.empty() ? std::string_view() : table.geometry[row], place);
    }
  };
  return rows;
}

SheetLayout sheet_layout(std::span<const std::string> columns, const ReadOptions& options) {
  Columns of_nodes(Columns::Of::nodes, options);
  Columns of_arcs(Columns::Of::arcs, options);
  std::set<FieldId> fields;
  std::vector<std::string> folded;
  for (const std::string& name : columns) {
    folded.push_back(fold_name(split_unit(name).first));
    for (const auto field : {of_nodes.field_of(name), of_arcs.field_of(name)}) {
      if (field) fields.insert(*field);
    }
  }
  SheetLayout layout{
      .lists_arcs = fields.contains(FieldId::from) && fields.contains(FieldId::to),
      .has_ids = fields.contains(FieldId::id),
      .has_x_and_y = fields.contains(FieldId::x) && fields.contains(FieldId::y),
      .wkt = find_column(folded, {"wkt", "wktgeom", "geometry", "geom", "thegeom", "geomwkt"})};
  auto x = find_column(folded, {"longitude", "lon", "lng", "long", "l\u00E4ngengrad", "longitud"});
  auto y = find_column(folded, {"latitude", "lat", "breitengrad", "latitud"});
  layout.is_in_degrees = x && y;
  if (!layout.is_in_degrees) {
    x = find_column(folded, {"easting", "rechtswert", "xcoord", "pointx"});
    y = find_column(folded, {"northing", "hochwert", "ycoord", "pointy"});
  }
  if (x && y) layout.coordinates = {*x, *y};
  layout.known_columns = fields.size() + (layout.wkt ? 1 : 0) + (layout.coordinates ? 2 : 0);
  return layout;
}

}  // namespace ndcl::io
