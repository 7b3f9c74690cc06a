#include "exact/quick_solve.hpp"

#include "presolve/presolve.hpp"

namespace ndcl {

QuickResult quick_solve(const Problem& problem, const QuickLimits& limits, const SearchContext& context) {
  const Reduction reduction = presolve(problem, context.deadline);
  const Network network(reduction.problem);
  Incumbent incumbent(network, {1e-4, 0});
  PrimalHeuristics heuristics(network, context.seed, context.deadline);
  const Design first = heuristics.first();
  QuickResult result{{}, 3.0 * problem.arc_count()};
  if (first.cost == infinity && !limits.may_branch) return result;
  incumbent.offer({{}, limits.cost_to_beat - reduction.constant});
  if (first.cost < infinity) incumbent.offer(heuristics.improved(first.flow));

  ThreadPool alone(1);
  BranchAndBound exact(incumbent, context, limits.may_branch);
  while (!exact.is_finished() && exact.work() < limits.work && !context.deadline.expired())
    exact.advance(alone);
  result.work += heuristics.work() + exact.work();
  const Design best = incumbent.design();
  if (best.cost < limits.cost_to_beat - reduction.constant) {
    result.design = {reduction.postsolve.lift(network.in_problem_order(best.flow)),
                     best.cost + reduction.constant};
  }
  return result;
}

}  // namespace ndcl
