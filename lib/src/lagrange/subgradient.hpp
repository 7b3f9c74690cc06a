#pragma once

#include "lagrange/relaxation.hpp"

namespace ndcl {

/// Subgradient optimisation by the volume algorithm of Barahona and Anbil: it steps from the best point along
/// an average of past subgradients. It can be paused, so that callers can add cuts or build designs.
class Subgradient {
 public:
  explicit Subgradient(Relaxation& relaxation) : relaxation_(relaxation) {}

  /// Evaluates the point that the relaxation has loaded. `averaged` tells whether that point brought
  /// averages.
  void restart(double step_factor, bool averaged);

  /// Aims its steps at `target`, and ends early once the bound reaches `enough`.
  void run(int iterations, double target, double enough, int patience);

  /// Evaluates the best point, so that the relaxation's reduced costs belong to `bound()`.
  void return_to_best();

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double step_factor() const { return step_factor_; }
  /// Time ran out in an evaluation. The bound holds, but the relaxation's state is void.
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }
  void raise_step_factor(double least) { step_factor_ = std::max(step_factor_, least); }

 private:
  [[nodiscard]] double averaging_weight() const;

  Relaxation& relaxation_;
  Moments moments_;
  double bound_ = -infinity;
  double step_factor_ = 0;
  int averaged_count_ = 0;
  int misses_ = 0;
  bool improved_ = false;
  bool was_cut_short_ = false;
};

}  // namespace ndcl
