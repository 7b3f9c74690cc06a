#include "io/field_rules.hpp"

#include <algorithm>

#include "io/read_context.hpp"
#include "io/rows.hpp"
#include "io/values.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

bool can_be_shared(FieldId id) {
  return !is_label(id) && id != FieldId::x && id != FieldId::y;
}

/// The field that says the same in another way.
FieldId counterpart(FieldId field) {
  for (const auto& [whole, rate] : {std::pair{FieldId::fixed_cost, FieldId::fixed_cost_per_length},
                                    {FieldId::unit_cost, FieldId::unit_cost_per_length},
                                    {FieldId::demand, FieldId::demand_per_area},
                                    {FieldId::prize, FieldId::penalty}}) {
    if (field == whole || field == rate) return field == whole ? rate : whole;
  }
  return field;
}

std::string lookup_key(const Field& field) {
  const std::string text = value_text(field);
  return to_lower(without_zero_fraction(trim(text)));
}

const Field* find_property(std::span<const Field> fields, std::string_view name) {
  const auto found =
      std::ranges::find_if(fields, [&](const Field& field) { return same_name(field.name, name); });
  return found == fields.end() ? nullptr : &*found;
}

bool sets_fixed_cost(FieldId id) {
  return id == FieldId::fixed_cost || id == FieldId::fixed_cost_per_length;
}

}  // namespace

FieldRules::Setting FieldRules::settle(FieldId id, const Field& field, const RecordValues& values) {
  RecordValues alone = values;
  alone.set(id, field);
  const std::string_view name = field_name(id);
  if (id == FieldId::status) return {id, {name, Field::Kind::text, status_name(alone.status())}};
  if (id == FieldId::two_way)
    return {id, {name, Field::Kind::text, alone.boolean(id) == true ? "yes" : "no"}};
  const std::optional<double> number = id == FieldId::capacity ? alone.capacity() : alone.amount(id);
  return {id, {name, Field::Kind::number, {}, number.value_or(0)}};
}

void FieldRules::add_default(const Default& fallback, std::optional<char> decimal_mark) {
  const std::string name = "the default for " + quote(fallback.layer);
  const Place place{name};
  const std::optional<FieldId> id = find_field(fallback.field);
  if (!id || !can_be_shared(*id)) {
    place.fail("the field is " + quote(fallback.field) +
               ", but it must be one of: " + list_fields(can_be_shared));
  }
  const Field field{fallback.field, Field::Kind::text, fallback.value};
  defaults_.push_back({fallback.layer, settle(*id, field, RecordValues(place, {decimal_mark}))});
}

void FieldRules::add_lookup(const Rows& table) {
  const Place file{table.file};
  Lookup lookup{std::string(table.file), table.columns.at(0)};
  std::unordered_map<std::string_view, FieldId> ids;
  for (const std::string& column : std::span(table.columns).subspan(1)) {
    const std::optional<FieldId> id = read_header(column).field;
    if (id && can_be_shared(*id)) ids.emplace(column, *id);
    lookup.prices_arcs = lookup.prices_arcs || (id && sets_fixed_cost(*id));
  }
  if (ids.empty())
    file.fail("no column after " + quote(lookup.key) + " is one of: " + list_fields(can_be_shared));
  table.for_each([&](std::span<const Field> fields, std::string_view /*shape*/, const Place& place) {
    const Field* key = find_property(fields, lookup.key);
    if (key == nullptr) place.fail("the row has no " + quote(lookup.key));
    const auto [row, is_new] = lookup.rows.try_emplace(lookup_key(*key));
    if (!is_new) place.fail(quote(value_text(*key)) + " is repeated: an earlier row has it too");
    const RecordValues values(place, table.marks);
    for (const Field& field : fields) {
      const auto id = ids.find(field.name);
      if (id != ids.end() && !is_missing(field)) row->second.push_back(settle(id->second, field, values));
    }
  });
  lookups_.insert(lookups_.begin(), std::move(lookup));
}

std::vector<std::string> FieldRules::lookup_keys() const {
  std::vector<std::string> keys(lookups_.size());
  std::ranges::transform(lookups_, keys.begin(), &Lookup::key);
  return keys;
}

std::vector<std::size_t> FieldRules::defaults_of(const LayerName& layer) {
  if (std::ranges::find(layers_, layer.name) == layers_.end()) layers_.push_back(layer.name);
  std::vector<std::size_t> found;
  for (std::size_t index = defaults_.size(); index-- > 0;) {
    LayerDefault& fallback = defaults_[index];
    const auto is_it = [&](const std::string& name) {
      return !name.empty() && equals_ignoring_case(name, fallback.layer);
    };
    if (!is_it(layer.name) && !is_it(layer.alias)) continue;
    fallback.has_layer = true;
    found.push_back(index);
  }
  return found;
}

void FieldRules::apply(std::span<const Setting> settings, RecordValues& values, const Columns& columns) {
  for (const auto& [id, value] : settings) {
    if (!columns.has(id) || values.get(id) != nullptr || values.get(counterpart(id)) != nullptr) continue;
    values.supply(id, value);
  }
}

void FieldRules::complete(RecordValues& values, const Columns& columns, std::span<const Field> fields,
                          std::span<const std::size_t> defaults) {
  for (Lookup& lookup : lookups_) {
    const Field* key = find_property(fields, lookup.key);
    const auto row = key != nullptr ? lookup.rows.find(lookup_key(*key)) : lookup.rows.end();
    if (row == lookup.rows.end()) continue;
    lookup.was_used = true;
    apply(row->second, values, columns);
  }
  for (const std::size_t index : defaults) {
    LayerDefault& fallback = defaults_[index];
    fallback.suits_an_item = fallback.suits_an_item || columns.has(fallback.setting.id);
    apply({&fallback.setting, 1}, values, columns);
  }

  if (lookups_.empty() || !columns.has(FieldId::fixed_cost) || values.status() != Status::free) return;
  if (values.get(FieldId::fixed_cost) != nullptr || values.get(FieldId::fixed_cost_per_length) != nullptr)
    return;
  for (Lookup& lookup : lookups_) {
    const Field* key = find_property(fields, lookup.key);
    if (key == nullptr || !lookup.prices_arcs || !lookup.first_unpriced.empty()) continue;
    lookup.first_unpriced =
        values.describe() + ": " + printable(lookup.key) + " is " + quote(value_text(*key));
  }
}

void FieldRules::warn_of_misses(ReadContext& context) const {
  for (const LayerDefault& fallback : defaults_) {
    // Whether there are service arcs depends on the points, and not on the user.
    if (fallback.suits_an_item || (fallback.has_layer && fallback.layer == service_layer)) continue;
    const std::string field(field_name(fallback.setting.id));
    context.warn("--default " + printable(fallback.layer) + ':' + field + " is not used: " +
                 (fallback.has_layer ? "that layer has no item that can have this field"
                                     : "there is no such layer; the layers are " + quote_list(layers_)));
  }
  for (const Lookup& lookup : lookups_) {
    if (!lookup.was_used) {
      context.warn(lookup.file + ": the lookup is not used: no item has a " + quote(lookup.key) +
                   " with one of its values; name its first column after a property of yours");
    } else if (!lookup.first_unpriced.empty() && !context.options.fixed_cost_per_length) {
      context.warn(
          lookup.first_unpriced + ", for which " + lookup.file +
          " has no price, so such lines are free to build; add a row, or give --fixed-cost-per-length");
    }
  }
}

}  // namespace ndcl::io
