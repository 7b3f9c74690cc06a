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

/// Demands and capacities are compared with each other, and ndcl converts nothing.
void warn_of_mixed_units(ReadContext& context) {
  const ColumnCensus::Unit* first = nullptr;
  for (const ColumnCensus::Unit& next : context.census.units) {
    if (next.field != FieldId::demand && next.field != FieldId::capacity) continue;
    if (first == nullptr) first = &next;
    if (same_name(first->unit, next.unit)) continue;
    return context.warn(
        quote(first->column) + " and " + quote(next.column) +
        " name different units, but their numbers are compared as they stand; bring them to one");
  }
}

}  // namespace

void warn_of_columns(const Instance& instance, ReadContext& context) {
  warn_of_absent_columns(context);
  warn_of_likely_fields(instance, context);
  warn_of_mixed_units(context);
}

}  // namespace ndcl::io
