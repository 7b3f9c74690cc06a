#pragma once

#include <vector>

namespace ndcl {

/// Keeps the sites' averages within the site limit in every step, where a dualised row would take long to
/// settle. It finds the least multiplier m >= 0 at which the sum of clamp(target - m * ease, 0, 1) is
/// allowed.
class LimitProjection {
 public:
  void clear() { sites_.clear(); }
  /// `target` is where the site's average would go without the limit and its range, and `ease` one over the
  /// curvature.
  void add(double target, double ease) {
    if (target > 0) sites_.push_back({target, ease});
  }

  /// It starts from the last result.
  double solve(double allowed);

  [[nodiscard]] double multiplier() const { return multiplier_; }
  void set_multiplier(double multiplier) { multiplier_ = multiplier; }

 private:
  struct Site {
    double target;
    double ease;
  };

  std::vector<Site> sites_;
  double multiplier_ = 0;
};

}  // namespace ndcl
