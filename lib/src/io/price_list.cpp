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

}  // namespace ndcl::io
