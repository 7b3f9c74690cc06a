#include "exact/quick_solve.hpp"

#include "presolve/presolve.hpp"

namespace ndcl {

QuickResult quick_solve(const Problem& problem, const QuickLimits& limits, const SearchContext& context) {
  const Reduction reduction = presolve(problem, context.watch);
  const Network network(reduction.problem);
  Incumbent incumbent(network, {1e-4, 0});
  Designer designer(network, context.seed, context.watch);
  const Design first = designer.first();
  QuickResult result{{}, 3.0 * problem.link_count()};
  if (first.cost == infinity && !limits.may_branch) return result;
  incumbent.offer({{}, limits.cost_to_beat - reduction.constant});
  if (first.cost < infinity) incumbent.offer(designer.improved(first.flow));

  Team alone(1);
  Prover prover(incumbent, context, limits.may_branch);
  while (!prover.is_finished() && prover.work() < limits.work && !context.watch.expired()) prover.step(alone);
  result.work += designer.work() + prover.work();
  const Design best = incumbent.design();
  if (best.cost < limits.cost_to_beat - reduction.constant) {
    result.design = {reduction.way_back.lift(network.to_links(best.flow)), best.cost + reduction.constant};
  }
  return result;
}

}  // namespace ndcl
