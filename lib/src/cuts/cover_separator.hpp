#pragma once

#include <optional>
#include <vector>

#include "lagrange/cover_knapsack.hpp"
#include "lagrange/cut.hpp"

namespace ndcl {

/// Finds rows that every choice of items whose sizes cover a need meets, and a fractional target does not.
class CoverSeparator {
 public:
  void clear();
  /// `label` is its name in the rows. The items with `is_in_a_cover` are where the search starts.
  void add(int label, double size, double target, bool is_in_a_cover);

  [[nodiscard]] std::vector<Cut> find(double need);
  [[nodiscard]] double work() const { return work_; }

 private:
  [[nodiscard]] std::optional<Cut> by_rounding(double need);
  [[nodiscard]] std::optional<Cut> by_projection(double need);

  std::vector<int> labels_;
  CoverKnapsack cover_;
  std::vector<double> target_;
  std::vector<double> point_;
  double work_ = 0;
};

}  // namespace ndcl
