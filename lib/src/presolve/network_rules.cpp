#include <algorithm>
#include <vector>

#include "graph/reachability.hpp"
#include "presolve/rules.hpp"
#include "support/union_find.hpp"

namespace ndcl {
namespace {

bool dominates(const Presolver& presolver, int better, int worse) {
  const FlowArc& a = presolver.arc(better);
  const FlowArc& b = presolver.arc(worse);
  if (a.kind == ArcKind::penalty || (a.kind == ArcKind::site && b.kind != ArcKind::site)) return false;
  if (presolver.is_radial() && !b.can_feed()) return false;
  return presolver.is_unlimited(better) && a.fixed <= b.fixed && a.unit <= b.unit;
}

}  // namespace

int remove_unreachable(Presolver& presolver) {
  std::vector<int> customers;
  for (int node = 1; node < presolver.node_count(); ++node) {
    if (presolver.demand(node) > 0) customers.push_back(node);
  }
  const std::vector<bool> fed =
      reachable_from(presolver.forward_graph(), presolver.node_count(), {root_node});
  const std::vector<bool> needed =
      reachable_from(presolver.reversed_graph(), presolver.node_count(), customers);
  const int before = presolver.live_count();
  for (int node = 1; node < presolver.node_count(); ++node) {
    if (!fed[node] || !needed[node]) presolver.remove_arcs_at(node);
  }
  return before - presolver.live_count();
}

int remove_dominated(Presolver& presolver) {
  std::vector<int> best_from(presolver.node_count(), no_arc);
  std::vector<int> doomed;
  for (int node = 1; node < presolver.node_count(); ++node) {
    for (const int arc : presolver.into(node)) {
      int& best = best_from[presolver.arc(arc).tail];
      if (best == no_arc || presolver.arc(best).head != node) {
        best = arc;
      } else if (dominates(presolver, best, arc)) {
        doomed.push_back(arc);
      } else if (dominates(presolver, arc, best)) {
        doomed.push_back(best);
        best = arc;
      }
    }
  }
  for (const int arc : doomed) presolver.remove(arc);
  return count_of(doomed);
}

int force_sites(Presolver& presolver) {
  UnionFind pieces(presolver.node_count());
  for (int arc = 0; arc < presolver.arc_count(); ++arc) {
    const FlowArc& link = presolver.arc(arc);
    if (presolver.is_live(arc) && link.kind == ArcKind::link) pieces.join(link.tail, link.head);
  }
  std::vector<double> demand(presolver.node_count(), 0);
  std::vector<double> supply(presolver.node_count(), 0);
  for (int node = 1; node < presolver.node_count(); ++node)
    demand[pieces.leader(node)] += presolver.demand(node);
  const auto piece_of = [&](int arc) { return pieces.leader(presolver.arc(arc).head); };
  const auto offer = [&](int arc) { return std::min(presolver.arc(arc).capacity, demand[piece_of(arc)]); };
  for (const int arc : presolver.from(root_node)) supply[piece_of(arc)] += offer(arc);
  int forced = 0;
  for (const int arc : presolver.from(root_node)) {
    if (supply[piece_of(arc)] - offer(arc) < demand[piece_of(arc)] && presolver.pay_for(arc)) ++forced;
  }
  return forced;
}

int serve_own_demand(Presolver& presolver) {
  if (presolver.is_radial()) return 0;
  double cheapest_supply = infinity;
  for (const int arc : presolver.from(root_node)) {
    const FlowArc& supply = presolver.arc(arc);
    if (supply.kind != ArcKind::penalty) cheapest_supply = std::min(cheapest_supply, supply.unit);
  }
  int served = 0;
  for (const int site : std::vector<int>(presolver.from(root_node))) {
    const FlowArc own = presolver.arc(site);
    const double amount = std::min(own.capacity, presolver.demand(own.head));
    const bool uses_up_limit = own.kind == ArcKind::site && presolver.site_limit() != no_site_limit;
    if (!presolver.is_live(site) || own.kind == ArcKind::penalty || uses_up_limit || amount == 0) continue;

    double otherwise = infinity;
    bool may_go_unserved = false;
    for (const int arc : presolver.into(own.head)) {
      const FlowArc& other = presolver.arc(arc);
      may_go_unserved = may_go_unserved || other.kind == ArcKind::penalty;
      if (arc != site)
        otherwise = std::min(otherwise, other.unit + (other.tail == root_node ? 0 : cheapest_supply));
    }
    if (amount * (otherwise - own.unit) < own.fixed) continue;
    // Scarce capacity may be worth more to another customer.
    const bool serves = !may_go_unserved || presolver.is_unlimited(site);
    served += presolver.pay_for(site) || serves ? 1 : 0;
    if (serves) presolver.serve(site, amount);
  }
  return served;
}

int limit_sites_to_outlets(Presolver& presolver) {
  int changed = 0;
  for (const int site : presolver.from(root_node)) {
    const FlowArc& supply = presolver.arc(site);
    // Without a link, this could be the only capacity of the network, and so slow its search.
    if (supply.kind != ArcKind::site || presolver.from(supply.head).empty()) continue;
    double outlet = presolver.demand(supply.head);
    for (const int arc : presolver.from(supply.head)) outlet += presolver.arc(arc).capacity;
    if (outlet >= std::min(supply.capacity, presolver.total_demand())) continue;
    presolver.set_capacity(site, outlet);
    ++changed;
  }
  return changed;
}

int tighten_capacities(Presolver& presolver) {
  int changed = 0;
  for (int node = 1; node < presolver.node_count(); ++node) {
    double spare = -presolver.demand(node);
    for (const int arc : presolver.into(node)) {
      spare += presolver.arc(arc).kind == ArcKind::link ? infinity : presolver.arc(arc).capacity;
    }
    for (const int arc : presolver.from(node)) {
      const FlowArc& link = presolver.arc(arc);
      double capacity = link.fixed > 0 ? std::clamp(spare, 0.0, link.capacity) : link.capacity;
      const double most_needed =
          presolver.from(link.head).empty() ? presolver.demand(link.head) : presolver.total_demand();
      if (capacity >= most_needed) {
        changed += presolver.limit_flow(arc, most_needed) ? 1 : 0;
        continue;
      }
      if (capacity == link.capacity || capacity == 0) continue;
      presolver.set_capacity(arc, capacity);
      ++changed;
    }
  }
  return changed;
}

}  // namespace ndcl
