#include <gtest/gtest.h>

#include "exact/branch_and_bound.hpp"
#include "support/problems.hpp"
#include "support/tight_problem.hpp"

namespace ndcl::test {
namespace {

/// It starts without a design, so that the tree has to find the optimum as well as prove it.
void expect_optima(int threads, std::size_t memory_limit, const SizeThresholds& thresholds = {}) {
  const Deadline deadline;
  ThreadPool pool(threads);
  int branched = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = tight_problem(seed);
    const double optimum = optimum_of(problem);
    const Network network(problem);
    Incumbent incumbent(network, {1e-9, 0});
    TreeMemory memory{memory_limit};
    {
      BranchAndBound exact(incumbent, {.deadline = deadline, .memory = memory, .thresholds = thresholds},
                           true);
      while (!exact.is_finished()) {
        exact.advance(pool);
        ASSERT_LE(exact.bound(), optimum * (1 + 1e-9));
      }
      branched += exact.node_count() > 1 ? 1 : 0;
      EXPECT_NEAR(exact.bound(), optimum, 2e-9 * optimum);
    }
    EXPECT_PRED2(nearly_equal, checked_cost(problem, network.in_problem_order(incumbent.design().flow)),
                 optimum);
    EXPECT_EQ(memory.used, 0);
  }
  EXPECT_GT(branched, 10);
}

TEST(SearchTree, MatchesEnumeration) {
  expect_optima(1, TreeMemory().limit);
}

TEST(SearchTree, MatchesEnumerationDepthFirstWhenShortOfMemory) {
  expect_optima(1, 0);
}

TEST(SearchTree, MatchesEnumerationWhenTheRootIsTakenUpAgain) {
  expect_optima(1, TreeMemory().limit, {.work_before_rounding_cuts = 0});
}

TEST(SearchTree, MatchesEnumerationOnSeveralThreads) {
  expect_optima(3, TreeMemory().limit);
}

}  // namespace
}  // namespace ndcl::test
