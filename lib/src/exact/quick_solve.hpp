#pragma once

#include "exact/branch_and_bound.hpp"

namespace ndcl {

struct QuickLimits {
  double cost_to_beat = infinity;
  double work = infinity;
  bool may_branch = false;
};

struct QuickResult {
  Design design;  ///< By arc. None unless it beats the given cost.
  double work = 0;
};

/// Presolves a problem and runs the Lagrangean solver on it, on the calling thread, within limits.
[[nodiscard]] QuickResult quick_solve(const Problem& problem, const QuickLimits& limits,
                                      const SearchContext& context);

}  // namespace ndcl
