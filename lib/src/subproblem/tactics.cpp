#include "subproblem/tactics.hpp"

namespace ndcl {

Tactics::Tactics(const Network& network) : probes_sites(network.has_fixed_links()) {
  double fixed = 0;
  double for_flow = 0;
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.arc(a).kind != ArcKind::link) continue;
    fixed += network.arc(a).fixed;
    for_flow += network.arc(a).unit;
  }
  for_flow *= network.total_demand() / count_of(network.customers());
  dicuts = network.has_capacities() && fixed > 0.015 * for_flow;
  dicuts_before_sites_settle = dicuts && fixed > 1.5 * for_flow;
  probes_links = !dicuts || fixed < 0.1 * for_flow;
}

}  // namespace ndcl
