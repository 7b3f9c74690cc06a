#pragma once

#include <algorithm>
#include <vector>

#include "lagrange/cover_knapsack.hpp"
#include "lagrange/restriction.hpp"

namespace ndcl {

/// The sites' term of the Lagrangean function: the cheapest set of free sites, by their reduced costs, that
/// covers the required demand. Sites go by their place in `Restriction::free_sites`.
class SiteSubproblem {
 public:
  /// `reduced_cost` is by arc.
  void solve(const Restriction& restriction, const std::vector<double>& reduced_cost) {
    const double need = restriction.uncovered();
    knapsack_.items.clear();
    for (const int a : restriction.free_sites())
      knapsack_.items.push_back(
          {reduced_cost[a], std::min(restriction.network().arc(a).capacity, std::max(1.0, need))});
    value_ = knapsack_.solve(need);
  }

  /// A lower bound if it is not exact, and infinite if no set will do.
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] bool is_exact() const { return knapsack_.is_exact(); }
  [[nodiscard]] bool is_picked(int site) const { return knapsack_.items[site].picked; }

  /// By how much the value rises at least if a site's choice is reversed. Exact only near `wanted`.
  [[nodiscard]] double rise_if_reversed(int site, double wanted) {
    return knapsack_.value_if_reversed(site, value_ + wanted) - value_;
  }

 private:
  CoverKnapsack knapsack_;
  double value_ = 0;
};

}  // namespace ndcl
