#include <gtest/gtest.h>

#include "ndcl/generate.hpp"
#include "ndcl/solve.hpp"

namespace ndcl::test {
namespace {

Solution solved(const Instance& instance, Method method) {
  return solve(instance, {.method = method, .time_limit = unlimited, .threads = 1});
}

/// Any one site can serve both towns, and the cheapest lies far from them. Best is a site in each town.
Instance two_beat_one() {
  return {.nodes = {{.id = "far", .site = Site{20, 1}},
                    {.id = "west", .demand = 10, .site = Site{20, 5}},
                    {.id = "east", .demand = 10, .site = Site{20, 6}}},
          .arcs = {{0, 1, 0, 10}, {1, 2, 0, 3, unlimited, true}}};
}

TEST(Tabu, ThePublishedSearchesOnlySwap) {
  EXPECT_EQ(solved(two_beat_one(), Method::tabu).cost, 5 + 6);
  for (const Method method : {Method::tabu1, Method::tabu2}) {
    const Solution solution = solved(two_beat_one(), method);
    ASSERT_EQ(solution.sites.size(), 1);
    EXPECT_EQ(solution.sites.front().node, 1);
    EXPECT_EQ(solution.cost, 5 + 10 * 3);
    EXPECT_FALSE(solution.lower_bound);
  }
}

TEST(Tabu, TheSecondEndsOnceCyclesHaveUsedUpItsMoves) {
  // Out to "west" and back is a cycle. It leaves only "east" to move, which is no pair.
  const Counters counters = solved(two_beat_one(), Method::tabu2).counters;
  EXPECT_EQ(counters.tabu_iterations, 1);
  EXPECT_EQ(counters.improvement_iterations, 1);
  EXPECT_GT(solved(two_beat_one(), Method::tabu1).counters.total_iterations, counters.total_iterations);
}

TEST(Tabu, CountersAddUpAndForbiddingCyclesSavesIterations) {
  std::size_t first_total = 0;
  std::size_t second_total = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const Instance instance = generate({.nodes = 30, .sites = 6, .seed = seed});
    for (const Method method : {Method::tabu1, Method::tabu2, Method::tabu}) {
      const Counters counters = solved(instance, method).counters;
      EXPECT_EQ(counters.total_iterations, counters.tabu_iterations + counters.improvement_iterations + 1);
      EXPECT_GE(counters.best_iteration, 1);
      EXPECT_LE(counters.best_iteration, counters.total_iterations);
      first_total += method == Method::tabu1 ? counters.total_iterations : 0;
      second_total += method == Method::tabu2 ? counters.total_iterations : 0;
    }
  }
  EXPECT_LT(second_total, first_total);
}

TEST(Tabu, OursComesWithinATenthOfAPercent) {
  std::size_t moves = 0;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const Instance instance = generate({.nodes = 50, .degree = 4, .cost_ratio = 10, .seed = seed});
    const Solution tabu = solved(instance, Method::tabu);
    const Solution best = solved(instance, Method::automatic);
    EXPECT_LE(*tabu.cost, 1.001 * *best.lower_bound) << seed;
    EXPECT_LE(*tabu.lower_bound, *best.cost) << seed;
    moves += tabu.counters.total_iterations - 1;
  }
  EXPECT_GT(moves, 0);
}

}  // namespace
}  // namespace ndcl::test
