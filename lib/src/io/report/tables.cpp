#include "io/report/tables.hpp"

#include <algorithm>
#include <charconv>

#include "io/formats.hpp"
#include "io/geometry/shape.hpp"
#include "io/geometry/streets.hpp"
#include "io/values.hpp"

namespace ndcl {
namespace io {
namespace {

Table::Cell typed_cell(Sheet::Cell& cell, const Sheet::Column& column) {
  std::string& value = cell.value;
  if (cell.type == Sheet::Type::boolean) return value == "true";
  if (cell.type == Sheet::Type::structure) return Table::Json{std::move(value)};
  if (cell.type == Sheet::Type::text) return std::move(value);
  if (!column.is_users) {
    if (std::string_view(column.name) == "index") return static_cast<std::int64_t>(cell.number);
    return cell.number;
  }
  std::int64_t whole = 0;
  const auto [stop, error] = std::from_chars(value.data(), value.data() + value.size(), whole);
  if (error == std::errc{} && stop == value.data() + value.size()) return whole;
  return parse_plain_number(value).value_or(0);
}

template <typename MakeSheet>
Table to_table(std::string name, std::size_t rows, const MakeSheet& make_sheet) {
  std::vector<std::vector<Table::Cell>> cells;
  std::size_t row = 0;
  const Sheet sheet = make_sheet([&](const std::vector<Sheet::Column>& columns, Sheet::Row& values) {
    cells.resize(columns.size());
    for (Sheet::Cell& cell : values) {
      cells[cell.column].resize(rows);
      cells[cell.column][row] = typed_cell(cell, columns[cell.column]);
    }
    ++row;
  });
  cells.resize(sheet.columns.size());
  Table table{.name = std::move(name)};
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (sheet.columns[column].is_written())
      table.columns.push_back({sheet.columns[column].name, std::move(cells[column])});
  }
  return table;
}

}  // namespace

Tables make_tables(const Instance& instance, const std::optional<Plan>& plan, Positions positions,
                   bool with_shapes) {
  const auto nodes = [&](const auto& on_row) { return node_sheet(instance, plan, positions, on_row); };
  const auto arcs = [&](const auto& on_row) { return arc_sheet(instance, plan, on_row); };
  Tables tables{to_table("nodes", instance.nodes.size(), nodes),
                to_table("arcs", instance.arcs.size(), arcs)};
  tables.nodes.crs = tables.arcs.crs = instance.crs;
  const auto is_placed = [](const Node& node) { return node.position.has_value(); };
  if (!with_shapes || std::ranges::none_of(instance.nodes, is_placed)) return tables;
  tables.nodes.geometry.reserve(instance.nodes.size());
  tables.arcs.geometry.reserve(instance.arcs.size());
  for (const Node& node : instance.nodes)
    tables.nodes.geometry.push_back(node.position ? to_wkb(*node.position) : "");
  for (std::size_t arc = 0; arc < instance.arcs.size(); ++arc) {
    Polyline course = course_of(instance, instance.arcs[arc]);
    // Like `from` and `to`, the line follows the flow, so that a GIS can draw arrows on it.
    if (plan && plan->arcs[arc].reversed) std::ranges::reverse(course);
    tables.arcs.geometry.push_back(course.empty() ? "" : to_wkb(course));
  }
  return tables;
}

}  // namespace io

Tables to_tables(const Instance& instance, bool with_geometry) {
  validate(instance);
  return io::make_tables(instance, std::nullopt, io::Positions::as_columns, with_geometry);
}

Tables to_tables(const Instance& instance, const Solution& solution, bool with_geometry) {
  io::require_indices_in_range(instance, solution);
  return io::make_tables(instance, io::make_plan(instance, &solution), io::Positions::as_columns,
                         with_geometry);
}

}  // namespace ndcl
