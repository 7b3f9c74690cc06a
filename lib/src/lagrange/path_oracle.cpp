#include "lagrange/path_oracle.hpp"

#include <algorithm>

#include "graph/dijkstra.hpp"
#include "lagrange/cheapest_site.hpp"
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
      linking_(network_.arc_count()),
      site_linking_(lengths.of_sites().size(), 0) {}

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
  const double penalty = penalty_length(own, mixed, multipliers);
  const double to_beat = (best_known + rebate) * (1 - least_improvement);
  const double limit = std::min(to_beat, penalty);

  const int first_arc = count_of(found_arcs_);
  double found = 0;
  if (searched.any()) {
    found = labelled_.search(own, searched, linking_, limit - charge, found_arcs_);
  } else if (!lengths_.direct_links().row_of(own.node).empty() && rows_.load_terms(customer).empty()) {
    found = scan_sites(own, linking, limit - charge);
  } else {
    found = search(own, limit - charge);
  }
  if (count_of(found_arcs_) == first_arc && penalty < to_beat) found_arcs_.push_back(own.penalty_arc);
  if (count_of(found_arcs_) > first_arc) finds_.push_back({customer, first_arc, count_of(found_arcs_)});

  for (const auto& [a, value] : linking) linking_[a] = 0;
  for (const DualisedRows::LoadTerm& term : rows_.load_terms(customer)) linking_[term.arc] = 0;
  work_ += work::multiplier_in_search * (count_of(linking) + count_of(rows_.load_terms(customer)));
  return std::min(limit, found + charge) * (1 - path_margin) - rebate;
}

double PathOracle::penalty_length(const Customer& customer, const RowMask& mixed,
                                  const Multipliers& multipliers) const {
  const int a = customer.penalty_arc;
  if (a == no_arc || rows_.restriction().is_closed(a)) return infinity;
  const double charge = mixed.any() ? lengths_.reward(mixed.without(lengths_.mixed().counting[a])) : 0;
  return customer.demand * (network_.arc(a).unit + charge + rows_.covers().unit_price(a, multipliers.cut)) +
         linking_[a];
}

double PathOracle::scan_sites(const Customer& customer, std::span<const LinkingMultiplier> linking,
                              double limit) {
  const auto set_multipliers = [&](bool is_set) {
    for (const auto& [a, value] : linking) {
      if (network_.site_index(a) != no_arc) site_linking_[network_.site_index(a)] = is_set ? value : 0;
    }
  };
  set_multipliers(true);
  const SiteRow row{customer.demand, lengths_.direct_links().row_of(customer.node), lengths_.of_sites(),
                    site_linking_};
  const double least = least_length(row);
  // The links are sorted by their unit costs, so the best comes early.
  for (const int link : least < limit ? network_.arcs_into(customer.node) : boost::irange(0, 0)) {
    if (!network_.arc(link).can_feed()) continue;
    const int site = network_.arcs_into(network_.tail(link)).front();
    if (row.length(network_.site_index(site)) > least) continue;
    found_arcs_.insert(found_arcs_.end(), {site, link});
    break;
  }
  set_multipliers(false);
  work_ += work::site_scanned * count_of(site_linking_);
  return std::min(least, limit);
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
