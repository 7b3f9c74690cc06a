#include "subproblem/tactics.hpp"

namespace ndcl {
namespace {

constexpr struct TacticsParameters {
  // Fixed costs of links, as multiples of what a typical customer pays for its flow on them.
  double dicuts_from = 0.015;      ///< Below, a cut can add too little to repay its rows.
  double early_dicuts_from = 1.5;  ///< From here on, links make more of the gap than sites do.
  double link_probes_up_to = 0.1;
} tactics_parameters;

}  // namespace

Tactics::Tactics(const Network& network) : probes_sites(network.has_fixed_links()) {
  double fixed = 0;
  double for_flow = 0;
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.arc(a).kind != ArcKind::link) continue;
    fixed += network.arc(a).fixed;
    for_flow += network.arc(a).unit;
  }
  for_flow *= network.total_demand() / count_of(network.customers());
  dicuts = network.has_capacities() && fixed > tactics_parameters.dicuts_from * for_flow;
  dicuts_before_sites_settle = dicuts && fixed > tactics_parameters.early_dicuts_from * for_flow;
  probes_links = !dicuts || fixed < tactics_parameters.link_probes_up_to * for_flow;
}

}  // namespace ndcl
