#include "io/columns.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "io/values.hpp"

namespace ndcl::io {
namespace {

using enum FieldId;

constexpr std::array<std::string_view, field_count> field_names{"id",
                                                                "demand",
                                                                "penalty",
                                                                "prize",
                                                                "capacity",
                                                                "open_cost",
                                                                "supply_cost",
                                                                "status",
                                                                "x",
                                                                "y",
                                                                "from",
                                                                "to",
                                                                "fixed_cost",
                                                                "unit_cost",
                                                                "two_way",
                                                                "length",
                                                                "fixed_cost_per_length",
                                                                "unit_cost_per_length",
                                                                "demand_per_area"};
constexpr std::array node_fields{id,          demand, penalty, prize, capacity,       open_cost,
                                 supply_cost, status, x,       y,     demand_per_area};
constexpr std::array arc_fields{from,
                                to,
                                fixed_cost,
                                unit_cost,
                                capacity,
                                two_way,
                                status,
                                id,
                                length,
                                fixed_cost_per_length,
                                unit_cost_per_length};

/// What a unit is divided by: "kw" and "m" for "EUR/kW/m" and for "per kW per m".
std::vector<std::string> divisors(std::string_view unit) {
  std::string text = ' ' + to_lower(unit);
  for (std::size_t at = 0; (at = text.find(" per ")) != std::string::npos;) text.replace(at, 5, "/");
  std::vector<std::string> parts;
  for (std::size_t slash = text.find('/'); slash != std::string::npos;) {
    const std::size_t start = slash + 1;
    slash = text.find('/', start);
    parts.push_back(fold_name(text.substr(start, slash - start)));
  }
  return parts;
}

/// "Fixed cost [EUR/m]" is a price per length. Per kilometre or per area, a number would need converting.
std::optional<FieldId> field_in_unit(FieldId field, std::string_view unit) {
  for (const std::string& divisor : divisors(unit)) {
    if (is_one_of(divisor, {"km", "mi", "mile", "ft", "foot", "m2", "m\u00B2", "sqm", "ha"}))
      return std::nullopt;
    if (!is_one_of(divisor, {"m", "metre", "meter"})) continue;
    if (field == fixed_cost || field == fixed_cost_per_length) return fixed_cost_per_length;
    if (field == unit_cost || field == unit_cost_per_length) return unit_cost_per_length;
    return std::nullopt;
  }
  return field;
}

/// Whether at most `slips` letters were added, dropped, changed or swapped with a neighbour.
bool within_slips(std::string_view left, std::string_view right, std::size_t slips) {
  while (!left.empty() && !right.empty() && left.front() == right.front()) {
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  if (left.empty() || right.empty()) return left.size() + right.size() <= slips;
  if (slips == 0) return false;
  const bool swapped = left.size() > 1 && right.size() > 1 && left[0] == right[1] && left[1] == right[0];
  return within_slips(left.substr(1), right, slips - 1) || within_slips(left, right.substr(1), slips - 1) ||
         within_slips(left.substr(1), right.substr(1), slips - 1) ||
         (swapped && within_slips(left.substr(2), right.substr(2), slips - 1));
}

}  // namespace

std::string_view field_name(FieldId field) {
  return field_names[static_cast<std::size_t>(field)];
}

bool is_label(FieldId field) {
  return field == id || field == from || field == to;
}

bool is_numeric(FieldId field) {
  return !is_label(field) && field != status && field != two_way;
}

std::string list_fields(bool (*test)(FieldId)) {
  std::string list;
  for (std::size_t i = 0; i < field_count; ++i) {
    if (test == nullptr || test(static_cast<FieldId>(i)))
      list.append(list.empty() ? "" : " ").append(field_names[i]);
  }
  return list;
}

std::optional<FieldId> find_field(std::string_view name) {
  for (std::size_t i = 0; i < field_names.size(); ++i) {
    if (same_name(name, field_names[i])) return static_cast<FieldId>(i);
  }
  return std::nullopt;
}

bool looks_like(std::string_view name, std::string_view known) {
  const std::string given = fold_name(name);
  const std::string meant = fold_name(known);
  constexpr std::size_t shortest = 5;  // Too many honest names are close to "id" or "to".
  constexpr std::size_t long_enough_for_two_slips = 8;
  if (meant.size() < shortest) return false;
  return given.starts_with(meant) ||
         within_slips(given, meant, meant.size() < long_enough_for_two_slips ? 1 : 2);
}

std::pair<std::string_view, std::string_view> split_unit(std::string_view header) {
  header = trim(header);
  // The last pair is what Chinese and Japanese keyboards type.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> brackets{
      {{"(", ")"}, {"[", "]"}, {"\uFF08", "\uFF09"}}};
  for (const auto& [opening, closing] : brackets) {
    const std::size_t open = header.find(opening);
    if (open == std::string_view::npos || !header.ends_with(closing)) continue;
    header.remove_suffix(closing.size());
    return {trim(header.substr(0, open)), trim(header.substr(open + opening.size()))};
  }
  return {header, {}};
}

bool names_column(std::string_view name, std::string_view header) {
  return !name.empty() && (same_name(name, header) || same_name(name, split_unit(header).first));
}

Column read_header(std::string_view header) {
  if (const std::optional<FieldId> field = find_field(header)) return {.field = field};
  const auto [name, unit] = split_unit(header);
  const std::optional<FieldId> field = find_field(name);
  if (!field || !is_numeric(*field)) return {};
  return {.field = *field == demand_per_area ? field : field_in_unit(*field, unit),
          .rank = Column::with_unit,
          .unit = std::string(unit)};
}

Columns::Columns(Of items, const ReadOptions& options)
    : fields_(items == Of::nodes ? std::span<const FieldId>(node_fields) : arc_fields), options_(&options) {}

Column& Columns::find(std::string_view name) {
  const auto found = known_.find(name);
  return found != known_.end() ? found->second : known_.emplace(name, judge(name)).first->second;
}

std::optional<FieldId> Columns::field_of(std::string_view name) {
  const Column& column = find(name);
  return column.rank == Column::disowned ? std::nullopt : column.field;
}

bool Columns::has(FieldId field) const {
  return std::ranges::find(fields_, field) != fields_.end();
}

Column Columns::judge(std::string_view name) const {
  Column spelt = read_header(name);
  for (const auto& [wanted, column] : options_->columns) {
    const std::optional<FieldId> field = find_field(wanted);
    if (!field || !has(*field)) continue;
    if (column.empty() && field == spelt.field) spelt.rank = Column::disowned;
    if (names_column(column, name)) {
      return {.field = field,
              .rank = column == name ? Column::chosen_exactly : Column::chosen,
              .unit = std::string(split_unit(name).second)};
    }
  }
  if (spelt.field == prize && predates_prizes_ && spelt.rank != Column::disowned)
    return {.is_former_own = has(prize)};
  if (spelt.field && has(*spelt.field)) return spelt;
  for (const FieldId field : fields_) {
    // "Price" is no slip of the hand.
    if (field != prize && looks_like(name, field_name(field))) return {.resembles = field};
  }
  // A cost or a demand on the wrong kind of item would otherwise go unnoticed.
  for (const FieldId field : {demand, penalty, open_cost, supply_cost, fixed_cost, unit_cost}) {
    if (spelt.field == field) return {.resembles = field};
  }
  return {};
}

}  // namespace ndcl::io
