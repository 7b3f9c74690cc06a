#pragma once

#include <vector>

#include "lagrange/cover_knapsack.hpp"
#include "lagrange/restriction.hpp"

namespace ndcl {

/// The sites' term of the Lagrangean function: the cheapest set of free sites, by their reduced costs, that
/// covers the required demand within the site limit. Sites go by their place in `Restriction::free_sites`.
///
/// The limit is dualised within this problem, at the best multiplier. That is exact if the cheapest sites
/// cover the demand or all have one size, and otherwise a lower bound.
class SiteSubproblem {
 public:
  explicit SiteSubproblem(const Restriction& restriction) : restriction_(restriction) {}

  /// `reduced_cost` is by arc.
  void solve(const std::vector<double>& reduced_cost);

  /// Infinite if no set will do.
  [[nodiscard]] double value() const { return knapsack_value_ - limit_term_; }
  /// Whether the knapsack stayed within its limits.
  [[nodiscard]] bool is_exact() const { return knapsack_.is_exact(); }
  [[nodiscard]] bool is_picked(int site) const { return knapsack_.items[site].picked; }
  /// A site's reduced cost, with the multiplier of the limit.
  [[nodiscard]] double cost(int site) const { return knapsack_.items[site].cost; }

  /// By how much the value rises at least if a site's choice is reversed. Exact only near `wanted`.
  [[nodiscard]] double rise_if_reversed(int site, double wanted) {
    return knapsack_.value_if_reversed(site, knapsack_value_ + wanted) - knapsack_value_;
  }

 private:
  struct Site {
    double cost;
    double size;
    bool is_counted;
  };
  /// A set of sites. At a multiplier m, it is worth `cost + m * excess`.
  struct Pick {
    double cost;
    double excess;  ///< Of its count over the limit.
  };

  Pick solve_at(double multiplier);
  void solve_within_limit();
  [[nodiscard]] Pick fewest_that_cover();

  const Restriction& restriction_;
  std::vector<Site> sites_;
  std::vector<Site> ranked_;  ///< The counted ones.
  CoverKnapsack knapsack_;
  double knapsack_value_ = 0;
  double limit_term_ = 0;
};

}  // namespace ndcl
