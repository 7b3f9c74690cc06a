#include "io/column_census.hpp"

#include <algorithm>
#include <functional>

#include "io/read_context.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

/// Words in a header that point to a field.
struct Hint {
  Columns::Of items;
  FieldId field;
  std::vector<std::string_view> words;
  bool is_given;
};

std::vector<Hint> hints_for(const Instance& instance) {
  using enum FieldId;
  using enum Columns::Of;
  const auto any_node = [&](auto test) { return std::ranges::any_of(instance.nodes, test); };
  const auto any_site = [&](auto test) {
    return any_node([&](const Node& n) { return n.site && test(*n.site); });
  };
  const auto any_arc = [&](auto test) { return std::ranges::any_of(instance.arcs, test); };
  const auto is_limited = [](const auto& item) { return item.capacity != unlimited; };
  // The first hint that fits a name counts, so the narrower ones come first.
  return {
      {nodes, penalty, {"penalty"}, any_node([](const Node& node) { return node.penalty.has_value(); })},
      {nodes, prize, {"prize"}, any_node([](const Node& node) { return node.prize || node.penalty; })},
      {nodes, supply_cost, {"supplycost", "variablecost", "productioncost"}, any_site([](const Site& site) {
         return site.supply_cost > 0;
       })},
      {nodes, open_cost, {"cost", "capex", "invest", "kosten"}, any_site([](const Site& site) {
         return site.open_cost > 0;
       })},
      {nodes, capacity, {"capacit", "kapazit"}, any_site(is_limited)},
      {nodes,
       demand,
       {"demand", "load", "consum", "bedarf", "households", "dwellings"},
       any_node([](const Node& node) { return node.demand > 0; })},
      {arcs, unit_cost, {"unitcost", "variablecost", "flowcost", "perunit"}, any_arc([](const Arc& arc) {
         return arc.unit_cost > 0;
       })},
      {arcs, fixed_cost, {"cost", "capex", "price", "kosten"}, any_arc([](const Arc& arc) {
         return arc.fixed_cost > 0;
       })},
      {arcs, capacity, {"capacit", "kapazit", "maxflow"}, any_arc(is_limited)},
      {arcs, two_way, {"twoway", "bidirect", "undirected", "bothway"}, any_arc(std::mem_fn(&Arc::two_way))}};
}

void warn_of_absent_columns(ReadContext& context) {
  const std::vector<std::string>& names = context.census.names;
  for (const auto& pair : context.options.columns) {
    const auto holds_it = [&](const std::string& name) { return names_column(pair.second, name); };
    if (pair.second.empty() || std::ranges::any_of(names, holds_it)) continue;
    context.warn("no input has the column " + quote(pair.second) + " that is to hold " +
                 printable(pair.first) +
                 (names.empty() ? "" : "; give --column one of " + quote_list(names)));
  }
}

void warn_of_likely_fields(const Instance& instance, ReadContext& context) {
  const ColumnCensus& census = context.census;
  if (census.samples.empty()) return;
  std::vector<Hint> hints = hints_for(instance);
  std::vector<FieldId> told;
  for (const ColumnCensus::Sample& sample : census.samples) {
    const std::string name = fold_name(sample.name);
    const auto holds = [&](std::string_view word) { return name.find(word) != std::string::npos; };
    const auto hint = std::ranges::find_if(hints, [&](const Hint& next) {
      return next.items == sample.items && std::ranges::any_of(next.words, holds);
    });
    if (hint == hints.end() || name.starts_with("original") || std::ranges::count(told, hint->field) > 0)
      continue;
    // One layer of customers may have the right header, and the next another.
    const bool is_lost_demand =
        hint->field == FieldId::demand && holds("demand") && !census.has_demand[sample.reader];
    if (hint->is_given && !is_lost_demand) continue;
    told.push_back(hint->field);
    const std::string field(field_name(hint->field));
    context.warn(sample.place + ": " + quote(sample.name) + " is " + sample.value +
                 ", but is not used; if it is the " + field + ", say --column " +
                 quote(field + '=' + sample.name));
  }
}

/// One spelling for each common unit, so that a currency's sign and its code agree.
std::string usual_spelling(std::string_view unit) {
  if (is_one_of(unit, {"\u20AC", "euro", "euros"})) return "eur";
  if (is_one_of(unit, {"$", "us$"})) return "usd";
  if (is_one_of(unit, {"\u00A3"})) return "gbp";
  return is_one_of(unit, {"metre", "metres", "meter", "meters"}) ? "m" : fold_name(unit);
}

enum class Quantity { amount, money, length };

/// Empty if the column says nothing of that quantity.
std::string unit_of(Quantity quantity, const ColumnCensus::Unit& column) {
  using enum FieldId;
  const FieldId field = column.field;
  const bool is_per_length = field == fixed_cost_per_length || field == unit_cost_per_length;
  const std::string text = ' ' + to_lower(column.unit);
  const std::size_t divided = std::min(text.find('/'), text.find(" per "));
  if (quantity == Quantity::amount) return field == demand || field == capacity ? fold_name(text) : "";
  if (quantity == Quantity::length) {
    // A header that spells such a price is only taken for one if it is per metre.
    if (is_per_length && read_header(column.column).field && divided != std::string::npos) return "m";
    return field == length ? usual_spelling(trim(text)) : "";
  }
  const bool is_money = is_per_length || field == open_cost || field == supply_cost || field == penalty ||
                        field == prize || field == fixed_cost || field == unit_cost;
  return is_money ? usual_spelling(trim(text.substr(0, divided))) : "";
}

/// Numbers of one quantity are compared with each other or added up, and ndcl converts nothing.
void warn_of_mixed_units(Quantity quantity, ReadContext& context) {
  const ColumnCensus::Unit* first = nullptr;
  for (const ColumnCensus::Unit& next : context.census.units) {
    const std::string unit = unit_of(quantity, next);
    if (unit.empty()) continue;
    if (first == nullptr) first = &next;
    if (unit == unit_of(quantity, *first)) continue;
    return context.warn(quote(first->column) + " and " + quote(next.column) +
                        " name different units, but their numbers are used as they stand; bring them to one");
  }
}

}  // namespace

void warn_of_columns(const Instance& instance, ReadContext& context) {
  warn_of_absent_columns(context);
  warn_of_likely_fields(instance, context);
  for (const Quantity quantity : {Quantity::amount, Quantity::money, Quantity::length})
    warn_of_mixed_units(quantity, context);
}

}  // namespace ndcl::io
