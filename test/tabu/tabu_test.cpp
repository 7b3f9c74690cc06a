#include <gtest/gtest.h>

#include "ndcl/generate.hpp"
#include "ndcl/solve.hpp"

namespace ndcl::test {
namespace {

Solution solved(const Instance& instance, Method method) {
  return solve(instance, {.method = method, .time_limit = unlimited, .threads = 1});
}

/// Two cheap sites cover the demand but lie far off. One dear site alone is better than any two.
Instance one_beats_two() {
  return {.nodes = {{.id = "a", .site = Site{5, 1}},
                    {.id = "b", .site = Site{5, 1}},
                    {.id = "near", .site = Site{10, 20}},
                    {.id = "town", .demand = 10}},
          .arcs = {{0, 3, 0, 10}, {1, 3, 0, 10}, {2, 3, 0, 0}}};
}

TEST(Tabu, ThePublishedSearchesOnlySwap) {
  for (const Method method : {Method::tabu1, Method::tabu2}) {
    const Solution solution = solved(one_beats_two(), method);
    EXPECT_EQ(solution.cost, 20);  // The second site stays open in the search, but carries nothing.
    EXPECT_EQ(solution.status, Outcome::feasible);
    EXPECT_FALSE(solution.lower_bound);
    EXPECT_EQ(solution.counters.best_iteration, 2);
  }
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
