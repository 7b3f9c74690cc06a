#include "lagrange/reduced_cost_fixing.hpp"

#include <algorithm>

#include "graph/distances.hpp"

namespace ndcl {

void fix_arc(const Network& network, int arc, Fixing fixing, Fixings& fixings) {
  const int link = arc < network.arc_count() ? arc : network.link_of(arc);
  const bool was_free = fixings[link] == Fixing::free;
  network.for_each_level(link, [&](int level, double /*from*/, double /*to*/) {
    if (fixing == Fixing::built ? level <= arc : level >= arc) fixings[level] = fixing;
  });
  if (fixing != Fixing::built || !was_free) return;

  const auto exclude = [&](int other) {
    if (other == no_arc || fixings[other] != Fixing::free) return;
    network.for_each_level(
        other, [&](int level, double /*from*/, double /*to*/) { fixings[level] = Fixing::closed; });
  };
  exclude(network.twin(link));
  if (!network.has_rivals(link)) return;
  for (const int rival : network.arcs_into(network.arc(link).head)) {
    if (network.arc(rival).can_feed()) exclude(rival);
  }
}

ReducedCostFixing::Result ReducedCostFixing::fix(Relaxation& relaxation, double bound, double cutoff,
                                                 Fixings& fixings) {
  const Network& network = relaxation.network();
  Result result;
  const auto settle = [&](int a, double rise, Fixing fixing) {
    const bool reaches_cutoff = bound + rise >= cutoff;  // Not if either is NaN.
    if (!reaches_cutoff || fixings[a] != Fixing::free) return;
    fix_arc(network, a, fixing, fixings);
    ++result.count;
    result.least_excluded = std::min(result.least_excluded, bound + rise);
  };

  site_rise_.assign(network.sites().size(), 0);
  for (int index = 0; index < count_of(relaxation.free_sites()); ++index) {
    const int a = relaxation.free_sites()[index];
    const double rise = relaxation.sites().rise_if_reversed(index, cutoff - bound);
    settle(a, rise, relaxation.sites().is_picked(index) ? Fixing::built : Fixing::closed);
    if (!relaxation.sites().is_picked(index)) site_rise_[network.site_index(a)] = rise;
  }
  for (const int a : relaxation.restriction().free_upgrades()) {
    settle(a, relaxation.reduced_cost(a), Fixing::closed);
    settle(a, -relaxation.reduced_cost(a), Fixing::built);
  }
  if (relaxation.free_links().empty()) return result;

  // An arc that carries flow lies on a built path from a site to a customer, and all of that path is paid
  // for.
  const auto length = [&](int a) {
    const Fixing fixing = relaxation.fixings()[a];
    if (fixing == Fixing::closed || network.arc(a).kind == ArcKind::penalty) return infinity;
    if (network.site_index(a) != no_arc) return site_rise_[network.site_index(a)];
    return fixing == Fixing::built ? 0 : std::max(0.0, relaxation.reduced_cost(a));
  };
  distances_from_root_by_blocks(network, workspace_, length, from_root_);
  distances_to_customers(network, workspace_, length, to_customer_);
  for (const int a : relaxation.free_links()) {
    const FlowArc& arc = network.arc(a);
    settle(a,
           arc.can_feed() ? from_root_[arc.tail] + length(a) + to_customer_[arc.head]
                          : relaxation.reduced_cost(a),
           Fixing::closed);
    settle(a, -relaxation.reduced_cost(a), Fixing::built);
  }
  return result;
}

}  // namespace ndcl
