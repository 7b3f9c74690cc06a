#include "lagrange/limit_projection.hpp"

#include <algorithm>
#include <cmath>

namespace ndcl {

/// Newton's method on a falling, piecewise linear sum, with bisection where it would leave its bracket.
double LimitProjection::solve(double allowed) {
  constexpr int most_iterations = 60;  // Bisection alone is then as exact as a double.
  constexpr double tolerance = 1e-7;   // In sites. The averages are floats.
  double low = 0;
  double high = 0;
  double unlimited_sum = 0;
  for (const auto& [target, ease] : sites_) {
    high = std::max(high, target / ease);
    unlimited_sum += std::min(1.0, target);
  }
  if (unlimited_sum <= allowed) return multiplier_ = 0;
  multiplier_ = std::min(multiplier_, high);
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    double excess = -allowed;
    double slope = 0;
    for (const auto& [target, ease] : sites_) {
      const double average = target - multiplier_ * ease;
      excess += std::clamp(average, 0.0, 1.0);
      slope += average > 0 && average < 1 ? ease : 0;
    }
    if (std::abs(excess) < tolerance) break;
    (excess > 0 ? low : high) = multiplier_;
    const double next = slope > 0 ? multiplier_ + excess / slope : low;
    multiplier_ = next > low && next < high ? next : (low + high) / 2;
  }
  return multiplier_;
}

}  // namespace ndcl
