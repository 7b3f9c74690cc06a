#include "lagrange/cover_knapsack.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/random.hpp"

namespace ndcl::test {
namespace {

/// Over the subsets that agree with `wanted` on the items in `mask`.
double least_cover(const CoverKnapsack& knapsack, double need, unsigned mask = 0, unsigned wanted = 0) {
  double least = infinity;
  for (unsigned subset = 0; subset < 1U << knapsack.items.size(); ++subset) {
    double size = 0;
    double cost = 0;
    for (int item = 0; item < count_of(knapsack.items); ++item) {
      if (((subset >> item) & 1U) == 0) continue;
      size += knapsack.items[item].size;
      cost += knapsack.items[item].cost;
    }
    if (size >= need && (subset & mask) == wanted) least = std::min(least, cost);
  }
  return least;
}

TEST(CoverKnapsack, MatchesEnumerationAlsoWithOneChoiceReversed) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    CoverKnapsack knapsack;
    for (int count = random.below(9); count > 0; --count) {
      knapsack.items.push_back(
          {static_cast<double>(random.between(-3, 20)), static_cast<double>(random.between(1, 9))});
    }
    const double need = random.between(-2, 30);
    const double value = knapsack.solve(need);
    ASSERT_EQ(value, least_cover(knapsack, need));
    if (value == infinity) continue;
    EXPECT_TRUE(knapsack.is_exact());
    unsigned picked = 0;
    for (int item = 0; item < count_of(knapsack.items); ++item)
      picked |= knapsack.items[item].picked ? 1U << item : 0;
    EXPECT_EQ(least_cover(knapsack, need, ~0U, picked), value);
    for (int item = 0; item < count_of(knapsack.items); ++item) {
      const double reversed = least_cover(knapsack, need, 1U << item, ~picked & (1U << item));
      const double bound = knapsack.value_if_reversed(item, reversed);
      EXPECT_TRUE(bound == reversed || std::abs(bound - reversed) < 1e-9) << bound << " for " << reversed;
    }
  }
}

TEST(CoverKnapsack, StaysABoundWhenItGivesUp) {
  // Costs in proportion to even sizes leave nothing to prune, and no subset fits an odd need.
  CoverKnapsack knapsack;
  Random random(1);
  for (int item = 0; item < 200; ++item) {
    const double size = 2.0 * random.between(1000, 100000);
    knapsack.items.push_back({size, size});
  }
  EXPECT_NEAR(knapsack.solve(5000001), 5000001, 1e-6);
  EXPECT_FALSE(knapsack.is_exact());
  double covered = 0;
  for (const CoverKnapsack::Item& item : knapsack.items) covered += item.picked ? item.size : 0;
  EXPECT_GT(covered, 5000001);
}

}  // namespace
}  // namespace ndcl::test
