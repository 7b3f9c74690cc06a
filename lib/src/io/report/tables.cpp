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
  if (cell.type == Sheet::Type::text) {
    if (!column.is_users && column.name == "capacity") return unlimited;  // Which the sheet spells as "inf".
    return std::move(value);
  }
  if (column.is_users || column.name == "index") {
    std::int64_t whole = 0;
    const auto [stop, error] = std::from_chars(value.data(), value.data() + value.size(), whole);
    if (error == std::errc{} && stop == value.data() + value.size()) return whole;
  }
  return parse_plain_number(value).value_or(0);
}

Table to_table(std::string name, Sheet sheet) {
  Table table{.name = std::move(name)};
  for (const Sheet::Column& column : sheet.columns) {
    table.columns.push_back(
        {column.name, std::vector<Table::Cell>(column.is_written() ? sheet.rows.size() : 0)});
  }
  for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
    for (Sheet::Cell& cell : sheet.rows[row]) {
      table.columns[cell.column].cells[row] = typed_cell(cell, sheet.columns[cell.column]);
    }
  }
  for (std::size_t column = sheet.columns.size(); column-- > 0;) {
    if (!sheet.columns[column].is_written())
      table.columns.erase(table.columns.begin() + static_cast<std::ptrdiff_t>(column));
  }
  return table;
}

}  // namespace

Tables make_tables(const Instance& instance, const std::optional<Plan>& plan, Positions positions,
                   bool with_shapes) {
  Tables tables{to_table("nodes", node_sheet(instance, plan, positions)),
                to_table("arcs", arc_sheet(instance, plan))};
  tables.nodes.crs = tables.arcs.crs = instance.crs;
  const auto is_placed = [](const Node& node) { return node.position.has_value(); };
  if (!with_shapes || std::ranges::none_of(instance.nodes, is_placed)) return tables;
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

Tables to_tables(const Instance& instance) {
  validate(instance);
  return io::make_tables(instance, std::nullopt, io::Positions::as_columns, true);
}

Tables to_tables(const Instance& instance, const Solution& solution) {
  io::require_indices_in_range(instance, solution);
  return io::make_tables(instance, io::make_plan(instance, &solution), io::Positions::as_columns, true);
}

}  // namespace ndcl
