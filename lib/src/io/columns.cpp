#include "io/columns.hpp"

#include <algorithm>
#include <array>

#include "io/values.hpp"

namespace ndcl::io {
namespace {

using enum FieldId;

constexpr std::array<std::string_view, field_count> names{
    "id", "demand", "penalty", "capacity",   "open_cost", "supply_cost", "status", "x",
    "y",  "from",   "to",      "fixed_cost", "unit_cost", "two_way",     "length"};
constexpr std::array node_fields{id, demand, penalty, capacity, open_cost, supply_cost, status, x, y};
constexpr std::array arc_fields{from, to, fixed_cost, unit_cost, capacity, two_way, status, id, length};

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
  return names[static_cast<std::size_t>(field)];
}

std::optional<FieldId> find_field(std::string_view name) {
  const std::string folded = fold_name(name);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (folded == fold_name(names[i])) return static_cast<FieldId>(i);
  }
  return std::nullopt;
}

bool looks_like(std::string_view name, std::string_view known) {
  const std::string given = fold_name(name);
  const std::string meant = fold_name(known);
  if (meant.size() < 5) return false;  // Too many honest names are close to "id" or "to".
  return given.starts_with(meant) || within_slips(given, meant, meant.size() < 8 ? 1 : 2);
}

Columns::Columns(Of items, const ReadOptions& options)
    : fields_(items == Of::nodes ? node_fields : arc_fields), options_(&options) {}

Column& Columns::find(std::string_view name) {
  const auto found = known_.find(name);
  return found != known_.end() ? found->second : known_.emplace(name, judge(name)).first->second;
}

bool Columns::has(FieldId field) const {
  return std::ranges::find(fields_, field) != fields_.end();
}

Column Columns::judge(std::string_view name) const {
  const std::optional<FieldId> spelt = find_field(name);
  int rank = 0;
  for (const auto& [wanted, column] : options_->columns) {
    const std::optional<FieldId> field = find_field(wanted);
    if (!field || !has(*field)) continue;
    if (column.empty() && field == spelt) rank = -1;
    if (!column.empty() && fold_name(column) == fold_name(name)) {
      return {.field = field, .rank = column == name ? 2 : 1};
    }
  }
  if (spelt && has(*spelt)) return {.field = spelt, .rank = rank};
  for (const FieldId field : fields_) {
    if (looks_like(name, field_name(field))) return {.resembles = field};
  }
  // A cost or a demand on the wrong kind of item would otherwise go unnoticed.
  for (const FieldId field : {demand, penalty, open_cost, supply_cost, fixed_cost, unit_cost}) {
    if (spelt == field) return {.resembles = field};
  }
  return {};
}

}  // namespace ndcl::io
