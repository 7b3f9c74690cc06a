#pragma once

#include <cstdint>
#include <vector>

#include "graph/problem.hpp"

namespace ndcl {

/// Picks sites of least total cost whose capacities cover a need. Costs may be negative.
///
/// A dynamic programme over a core of items that grows outwards from the break item. If it outgrows its
/// limits, the value is still a lower bound, and the pick the best that was found.
class CoverKnapsack {
 public:
  struct Item {
    double cost = 0;
    double size = 0;  ///< A whole number above zero.
    bool picked = false;
  };

  /// Fill these in before `solve`.
  std::vector<Item> items;

  /// Infinite if all the items together fall short.
  double solve(double need);

  /// Whether the last solve stayed within its limits.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

  /// A lower bound on the value if the last solve's choice for `items[index]` is reversed. It is exact only
  /// where that could lift it to `wanted`.
  double value_if_reversed(int index, double wanted);

 private:
  struct State {
    double size;
    double cost;
    std::uint64_t flips;
  };
  struct Entry {
    double cost;
    double size;
    double ratio;
    int item;
  };

  double search(const std::vector<Entry>& entries, double need);
  void flip_in(const Entry& entry, double sign);
  void sort_entries();

  std::vector<Entry> entries_;
  std::vector<Entry> probe_entries_;
  std::vector<State> states_;
  std::vector<State> merged_;
  std::vector<int> core_;
  State best_{};
  int break_index_ = 0;
  double need_ = 0;       ///< What is left once the items that cost nothing are in.
  double free_cost_ = 0;  ///< Their cost.
  double value_ = 0;
  double linear_value_ = 0;
  double linear_ratio_ = 0;
  bool is_sorted_ = false;
  bool is_exact_ = true;
};

}  // namespace ndcl
