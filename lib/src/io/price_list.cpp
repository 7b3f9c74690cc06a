#include "io/price_list.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/record_values.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

/// Each column, and the field of an arc by whose rules it is read.
constexpr std::array<std::pair<std::string_view, FieldId>, 3> price_list_columns{
    {{"id", FieldId::id},
     {"capacity", FieldId::capacity},
     {"cost_per_length", FieldId::fixed_cost_per_length}}};

/// No unit is converted, so "EUR/km" would be off by a thousand.
void require_price_per_metre(const Field& price, const RecordValues& values) {
  const std::string unit(split_unit(price.name).second);
  if (!read_header("fixed_cost_per_length (" + unit + ')').field)
    values.fail(price,
                "no unit is converted; give the price for one unit of the arcs' length, and drop the unit");
}

}  // namespace

void PriceList::add(std::span<const Field> fields, const Place& place, DecimalMarks marks) {
  require_at_most(sizes_.size() + 1, limits::max_sizes, "sizes", place);
  RecordValues values(place, marks);
  for (const auto& [name, id] : price_list_columns) {
    for (const Field& field : fields) {
      if (!names_column(name, field.name) ||
          (is_label(id) ? trim(value_text(field)).empty() : is_missing(field)))
        continue;
      if (const Field* rival = values.get(id))
        values.fail(field, quote(rival->name) + " holds the same field");
      if (id == FieldId::fixed_cost_per_length) require_price_per_metre(field, values);
      values.set(id, field);
    }
    if (values.get(id) == nullptr)
      place.fail("the size has no " + quote(name) + "; each needs an id, a capacity and a cost_per_length");
  }
  Size size{values.label(FieldId::id), values.capacity().value_or(0),
            values.amount(FieldId::fixed_cost_per_length).value_or(0)};
  if (std::ranges::count(sizes_, size.id, &Size::id) > 0)
    place.fail("id " + quote(size.id) + " is repeated: an earlier size has it too");
  sizes_.push_back(std::move(size));
}

std::vector<Size> PriceList::finish(const Place& file) && {
  if (sizes_.empty())
    file.fail("the price list is empty; give a row with id, capacity and cost_per_length for each size");
  return std::move(sizes_);
}

std::size_t count_price_list_columns(std::span<const std::string> header) {
  return static_cast<std::size_t>(std::ranges::count_if(price_list_columns, [&](const auto& column) {
    return std::ranges::any_of(header,
                               [&](const std::string& cell) { return names_column(column.first, cell); });
  }));
}

bool is_price_list(const Rows& rows, const ReadOptions& options) {
  constexpr std::size_t id_and_capacity = 2;
  return !rows.has_shapes && count_price_list_columns(rows.columns) == price_list_columns.size() &&
         sheet_layout(rows.columns, options).known_columns <= id_and_capacity;
}

std::vector<Size> read_price_list(const Rows& rows) {
  PriceList list;
  rows.for_each([&](std::span<const Field> fields, std::string_view /*shape*/, const Place& place) {
    list.add(fields, place, rows.marks);
  });
  return std::move(list).finish({rows.file});
}

Table price_list_table(const std::vector<Size>& sizes) {
  Table table{.name = "sizes"};
  for (const auto& column : price_list_columns) table.columns.push_back({std::string(column.first)});
  for (const Size& size : sizes) {
    table.columns[0].cells.emplace_back(size.id);
    // A workbook has no infinity, and a size must state its capacity.
    table.columns[1].cells.push_back(size.capacity == unlimited ? Table::Cell(std::string("inf"))
                                                                : size.capacity);
    table.columns[2].cells.emplace_back(size.cost_per_length);
  }
  return table;
}

}  // namespace ndcl::io
