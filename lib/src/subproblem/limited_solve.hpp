#pragma once

#include "heuristics/primal_heuristics.hpp"
#include "presolve/presolve.hpp"
#include "subproblem/search_context.hpp"
#include "support/thread_pool.hpp"
#include "support/work.hpp"

namespace ndcl {

struct Limits {
  double cost_to_beat = infinity;
  double work = infinity;
};

struct LimitedResult {
  Design design;  ///< None unless it beats the given cost.
  double work = 0;
};

/// Presolves a problem, builds a design, and runs a `Search` on the calling thread: a RootSolver or a
/// BranchAndBound. It is abandoned as soon as its bound reaches the cost to beat.
template <class Search>
[[nodiscard]] LimitedResult solve_within(const Problem& problem, const Limits& limits,
                                         const SearchContext& context) {
  constexpr double gap = 1e-4;  // The default of a whole solve, and so more than enough for a piece of one.
  const Reduction reduction = presolve(problem, context.deadline);
  const Network network(reduction.problem, context.thresholds);
  PrimalHeuristics heuristics(network, context.seed, context.deadline);
  const Design first = heuristics.first();
  LimitedResult result{{}, work::arc_presolved * problem.arc_count()};
  // With a site limit or in a radial network, the heuristics can miss a design that exists.
  if (first.cost == infinity && network.admits_every_flow()) return result;

  const double cost_to_beat = limits.cost_to_beat - reduction.constant;
  Incumbent incumbent(network, {gap, 0});
  incumbent.offer({{}, cost_to_beat});
  // Without decisions, the first design is a min-cost flow, and so the best.
  const bool has_decisions = network.has_fixed_links() || network.has_site_decisions();
  if (first.cost < infinity) incumbent.offer(has_decisions ? heuristics.improved(first.flow) : first);
  if (has_decisions) {
    ThreadPool alone(1);
    Search search(incumbent, context);
    while (!search.is_finished() && search.work() < limits.work && !context.deadline.expired())
      search.advance(alone);
    result.work += search.work();
  }
  result.work += heuristics.work();
  const Design best = incumbent.design();
  if (best.cost < cost_to_beat)
    result.design = {reduction.postsolve.lift(network.in_problem_order(best.flow)),
                     best.cost + reduction.constant};
  return result;
}

}  // namespace ndcl
