#pragma once

#include <optional>
#include <vector>

#include "lagrange/cover_knapsack.hpp"
#include "lagrange/relaxation.hpp"

namespace ndcl {

/// Finds rows that every cover of the demand by free sites meets, and the averaged y does not.
/// They hold only under the relaxation's fixings.
class SiteCutSeparator {
 public:
  void find(const Relaxation& relaxation, CutList& cuts);
  [[nodiscard]] double work() const { return work_; }

 private:
  [[nodiscard]] std::optional<Cut> by_rounding(const std::vector<int>& sites, double need);
  [[nodiscard]] std::optional<Cut> by_projection(const std::vector<int>& sites, double need);

  CoverKnapsack cover_;
  std::vector<double> target_;
  std::vector<double> point_;
  double work_ = 0;
};

}  // namespace ndcl
