#include "io/formats/csv/released_tables.hpp"

#include <algorithm>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "io/columns.hpp"
#include "io/formats/csv/csv_text.hpp"

namespace ndcl::io {
namespace {

using Cells = std::vector<std::string>;

bool spells_prize(const std::string& column) {
  return read_header(column).field == FieldId::prize;
}

/// That release wrote those of `ours` that have values, in this order, and then the user's columns. Every
/// row is full, and is asked whether it `fits`.
template <typename Fits>
bool is_released_table(std::string_view text, std::initializer_list<std::string_view> ours, Fits fits) {
  CsvRows row(text, ',');
  if (!row.next() || text.substr(0, text.find('\n')).ends_with('\r')) return false;
  const Cells header = row.cells();
  std::size_t known = 0;
  for (const std::string_view name : ours) known += known < header.size() && header[known] == name ? 1 : 0;
  const auto is_ours = [&](const std::string& name) { return std::ranges::count(ours, name) > 0; };
  if (std::ranges::any_of(std::span(header).subspan(known), is_ours)) return false;

  std::vector<bool> has_value(header.size());
  const auto cell = [&](std::string_view name) {
    const auto column = static_cast<std::size_t>(std::ranges::find(header, name) - header.begin());
    return column < header.size() ? std::string_view(row.cells()[column]) : std::string_view();
  };
  while (row.next()) {
    if (row.cells().size() != header.size() || !fits(cell)) return false;
    for (std::size_t column = 0; column < header.size(); ++column)
      has_value[column] = has_value[column] || !row.cells()[column].empty();
  }
  return std::find(has_value.begin(), has_value.end(), false) == has_value.end();
}

}  // namespace

bool has_prize_of_version_1(std::string_view nodes, std::string_view arcs) {
  CsvRows header(nodes, ',');
  if (!header.next()) return false;
  const Cells& columns = header.cells();
  const auto prize = std::ranges::find_if(columns, spells_prize);
  if (prize == columns.end() || std::find(columns.begin(), prize, "open_cost") == prize) return false;
  const auto is_node = [](const auto& cell) {
    return cell("capacity").empty() || !cell("open_cost").empty();
  };
  const auto is_arc = [](const auto& cell) {
    return cell("two_way") == "true" || cell("two_way") == "false";
  };
  return is_released_table(nodes,
                           {"id", "x", "y", "demand", "penalty", "capacity", "open_cost", "supply_cost",
                            "status", "role", "opened", "supply", "unserved", "served_by"},
                           is_node) &&
         is_released_table(arcs,
                           {"id", "from", "to", "length", "fixed_cost", "unit_cost", "capacity", "two_way",
                            "status", "index", "built", "flow", "paid", "served_by"},
                           is_arc);
}

}  // namespace ndcl::io
