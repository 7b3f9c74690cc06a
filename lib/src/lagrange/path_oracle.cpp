#include "lagrange/path_oracle.hpp"

#include <algorithm>

#include "graph/dijkstra.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

/// On a known path. Less may be that path, summed in another order.
constexpr double least_improvement = 1e-12;
/// Large multipliers cancel in the bound, which must stay clear of their rounding.
constexpr double path_margin = 1e-13;

}  // namespace

PathOracle::PathOracle(const DualisedRows& rows, const ArcLengths& lengths)
    : rows_(rows),
      network_(rows.restriction().network()),
      lengths_(lengths),
      workspace_(network_.node_count()),
      labelled_(network_, lengths),
      linking_(network_.arc_count(), 0) {}

double PathOracle::solve(int customer, const Multipliers& multipliers, double best_known) {
  const Customer& own = network_.customers()[customer];
  const std::vector<LinkingMultiplier>& linking = multipliers.linking[customer];
  for (const auto& [a, value] : linking) linking_[a] = value;
  for (const auto& [a, row, weight] : rows_.load_terms(customer))
    linking_[a] += weight * multipliers.cut[rows_.load_cut_rows()[row]];

  // A path that a mixed dicut counts earns a reward. The search charges that to all other paths instead.
  const RowMask mixed = lengths_.mixed().around(own) & lengths_.active_mixed();
  const RowMask searched = mixed & lengths_.mixed().searched;
  const double rebate = own.demand * lengths_.reward(mixed);
  const double charge = own.demand * lengths_.reward(mixed.without(searched));
  const double penalty = penalty_length(own, mixed);
  const double to_beat = (best_known + rebate) * (1 - least_improvement);
  const double limit = std::min(to_beat, penalty);

  const int first_arc = count_of(found_arcs_);
  const double found = searched.any() ? labelled_.search(own, searched, linking_, limit - charge, found_arcs_)
                                      : search(own, limit - charge);
  if (count_of(found_arcs_) == first_arc && penalty < to_beat) found_arcs_.push_back(own.penalty_arc);
  if (count_of(found_arcs_) > first_arc) finds_.push_back({customer, first_arc, count_of(found_arcs_)});

  for (const auto& [a, value] : linking) linking_[a] = 0;
  for (const DualisedRows::LoadTerm& term : rows_.load_terms(customer)) linking_[term.arc] = 0;
  work_ += work::multiplier_in_search * (count_of(linking) + count_of(rows_.load_terms(customer)));
  return std::min(limit, found + charge) * (1 - path_margin) - rebate;
}

double PathOracle::penalty_length(const Customer& customer, const RowMask& mixed) const {
  const int a = customer.penalty_arc;
  if (a == no_arc || rows_.restriction().is_closed(a)) return infinity;
  const double charge = mixed.any() ? lengths_.reward(mixed.without(lengths_.mixed().counting[a])) : 0;
  return customer.demand * (network_.arc(a).unit + charge) + linking_[a];
}

/// Backwards from the customer. A label includes the estimate `from_root` of the way still to go.
double PathOracle::search(const Customer& customer, double limit) {
  const double demand = customer.demand;
  const int rank = lengths_.rank(customer.node);
  int first_arc = no_arc;
  int scanned = 0;
  double here = 0;
  const auto is_too_far = [&](int node, double distance) {
    here = lengths_.from_root(node);
    return distance >= limit;
  };
  const auto extend = [&](int a, int /*head*/, int tail, double distance) {
    ++scanned;
    const auto [unit, priced] = lengths_.of(a);
    const double reach = distance + demand * (lengths_.from_root(tail) + priced - here) + linking_[a];
    // A node's arcs are sorted by their unit costs.
    if (reach >= limit) return distance + demand * (unit - here) >= limit ? skip_remaining_edges : infinity;
    if (lengths_.rank(tail) >= rank) return reach;
    if (rows_.restriction().site_order().bars(a, customer)) return infinity;
    first_arc = a;
    limit = reach;
    return infinity;
  };
  workspace_.start_at(customer.node, demand * lengths_.from_root(customer.node));
  dijkstra(network_.reversed_graph(), workspace_, is_too_far, extend);
  work_ += work::arc_scanned * scanned;
  for (int a = first_arc; a != no_arc; a = workspace_.via(network_.arc(a).head)) found_arcs_.push_back(a);
  return limit;
}

}  // namespace ndcl
