#include "lagrange/subgradient.hpp"

#include <algorithm>

namespace ndcl {

void Subgradient::restart(double step_factor, bool averaged) {
  step_factor_ = step_factor;
  averaged_count_ = averaged ? 1000 : 0;
  misses_ = 0;
  improved_ = was_cut_short_ = false;
  bound_ = -infinity;
  return_to_best();
}

void Subgradient::return_to_best() {
  if (was_cut_short_) return;
  const std::optional<Evaluation> evaluation = relaxation_.evaluate({improved_, 0, 0});
  improved_ = false;
  was_cut_short_ = !evaluation;
  if (!evaluation) return;
  bound_ = evaluation->bound;
  moments_ = evaluation->moments;
}

/// The weight that makes the next direction shortest, within limits.
double Subgradient::averaging_weight() const {
  const double largest = 0.1;
  const double spread = moments_.gg - 2 * moments_.gv + moments_.vv;
  const double shortest = spread > 0 ? (moments_.vv - moments_.gv) / spread : largest;
  return std::max(std::clamp(shortest, largest * 0.1, largest), 1.0 / (averaged_count_ + 1));
}

void Subgradient::run(int iterations, double target, double enough, int patience) {
  for (int iteration = 0; iteration < iterations && bound_ < enough && !was_cut_short_; ++iteration) {
    const double weight = averaging_weight();
    ++averaged_count_;
    const double length = weight * weight * moments_.gg + 2 * weight * (1 - weight) * moments_.gv +
                          (1 - weight) * (1 - weight) * moments_.vv;
    const double step = length > 1e-9 * (target - bound_) ? step_factor_ * (target - bound_) / length : 0;
    const std::optional<Evaluation> evaluation = relaxation_.evaluate({improved_, weight, step});
    was_cut_short_ = !evaluation;
    if (!evaluation) return;
    moments_ = evaluation->moments;
    improved_ = evaluation->bound > bound_;
    if (improved_) {
      bound_ = evaluation->bound;
      misses_ = 0;
      if (moments_.gv >= 0) step_factor_ = std::min(2.0, step_factor_ * 1.1);
    } else if (++misses_ >= patience) {
      misses_ = 0;
      step_factor_ = std::max(1e-5, step_factor_ * 0.66);
    }
  }
}

}  // namespace ndcl
