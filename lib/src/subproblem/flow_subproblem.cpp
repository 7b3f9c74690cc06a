#include "subproblem/flow_subproblem.hpp"

#include "subproblem/root_solver.hpp"

namespace ndcl {

LimitedResult solve_flow_subproblem(const Network& network, const std::vector<int>& open_sites,
                                    const Limits& limits, const SearchContext& context) {
  Fixings fixings = network.initial_fixings();
  for (const int a : network.sites()) {
    if (network.arc(a).kind == ArcKind::site) fixings[a] = Fixing::closed;
  }
  for (const int a : open_sites) fixings[a] = Fixing::built;
  const Limits for_flows{limits.cost_to_beat - network.built_cost(fixings), limits.work};
  LimitedResult result = solve_within<RootSolver>(network.restricted(fixings), for_flows, context);
  if (result.design.cost < infinity) result.design.cost = network.cost_of(result.design.flow);
  return result;
}

}  // namespace ndcl
