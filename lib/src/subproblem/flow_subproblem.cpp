#include "subproblem/flow_subproblem.hpp"

#include <utility>

#include "subproblem/root_solver.hpp"

namespace ndcl {

LimitedResult solve_flow_subproblem(Problem problem, const std::vector<int>& open_sites, const Limits& limits,
                                    const SearchContext& context) {
  std::vector<FlowArc> sites;
  double paid = 0;
  for (const int a : open_sites) {
    FlowArc& arc = problem.arcs[a];
    sites.push_back(arc);
    paid += std::exchange(arc.fixed, 0);
    arc.kind = ArcKind::source;
  }
  for (FlowArc& arc : problem.arcs) {
    if (arc.kind == ArcKind::site) arc.capacity = 0;
  }
  problem.site_limit = no_site_limit;
  LimitedResult result =
      solve_within<RootSolver>(problem, {limits.cost_to_beat - paid, limits.work}, context);
  if (result.design.cost == infinity) return result;
  result.design.cost = 0;
  for (int site = 0; site < count_of(sites); ++site) problem.arcs[open_sites[site]] = sites[site];
  for (int a = 0; a < problem.arc_count(); ++a)
    result.design.cost += problem.arcs[a].cost_at(result.design.flow[a]);
  return result;
}

}  // namespace ndcl
