#pragma once

#include "graph/size_thresholds.hpp"
#include "ndcl/solve.hpp"

namespace ndcl {

/// The public `solve`, with thresholds other than the usual ones.
[[nodiscard]] Solution solve_with(const SizeThresholds& thresholds, const Instance& instance,
                                  const SolveOptions& options);

}  // namespace ndcl
