#pragma once

#include "lagrange/relaxation.hpp"

namespace ndcl {

/// How hard to work on one subproblem.
struct Effort {
  int evaluations;         ///< In a round.
  int steps;               ///< Before each evaluation. A step costs far less.
  double threshold;        ///< Of the tailing-off test: the larger, the sooner a bound counts as stalled.
  double heuristic_share;  ///< Of the work, for designs.
  bool is_root;
  bool is_below_link_branch = false;
  bool seeks_rounding_cuts = false;
  bool builds_designs = true;  ///< Otherwise only while there is none.
};

/// What the root gains serves every node, and it has more new paths to find.
inline constexpr Effort root_effort{5, 5, 1, 0.3, true};
inline constexpr Effort tree_effort{4, 8, 2, 0.1, false};

/// The tailing-off test: a bound has stalled once its rounds close less of the gap than a branch would.
class TailingOff {
 public:
  /// Notes a round that raised the bound from `before` to `bound`, and returns whether it has stalled.
  bool has_stalled(const Relaxation& relaxation, const Effort& effort, bool has_dicuts, double before,
                   double bound, double cutoff);

  [[nodiscard]] int rounds() const { return rounds_; }

 private:
  double progress_ = 0;  ///< A running average of the share of the gap that a round closes.
  int rounds_ = 0;
  int reprieves_ = 0;
};

}  // namespace ndcl
