#pragma once

#include <algorithm>
#include <cstddef>

#include "ndcl/solution.hpp"

namespace ndcl {

/// Counts a move as one of the improvement phase if it lowered the cost, and of the tabu phase if not.
inline void count_move(Counters& counters, bool has_gained, bool is_best) {
  ++(has_gained ? counters.improvement_iterations : counters.tabu_iterations);
  counters.total_iterations = counters.improvement_iterations + counters.tabu_iterations + 1;
  if (is_best) counters.best_iteration = counters.total_iterations;
}

/// Adds the counts of a search that ran after, or beside, those in `sum`.
inline void add_counters(Counters& sum, const Counters& more) {
  const std::size_t moves = sum.improvement_iterations + sum.tabu_iterations;
  sum.best_iteration =
      more.best_iteration > 1 ? moves + more.best_iteration : std::max<std::size_t>(1, sum.best_iteration);
  sum.tabu_iterations += more.tabu_iterations;
  sum.improvement_iterations += more.improvement_iterations;
  sum.total_iterations = sum.improvement_iterations + sum.tabu_iterations + 1;
  sum.tree_nodes += more.tree_nodes;
}

}  // namespace ndcl
