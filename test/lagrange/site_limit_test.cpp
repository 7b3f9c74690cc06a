// The site limit stays in the subproblem, and without fixed links or capacities the relaxation is smaller.

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>

#include "lagrange/assignment_relaxation.hpp"
#include "lagrange/limit_projection.hpp"
#include "lagrange/site_subproblem.hpp"
#include "support/problems.hpp"
#include "support/random.hpp"

namespace ndcl::test {
namespace {

/// Sites at one customer, of one size or of many.
Problem sites_at_one_node(Random& random, bool are_alike) {
  Problem problem{{0, 20}, {}, random.between(1, 5)};
  const int usual = random.between(4, 12);
  for (int site = 0; site < 8; ++site)
    problem.arcs.push_back({0, 1, 1, 0, 1.0 * (are_alike ? usual : random.between(2, 14)), ArcKind::site});
  return problem;
}

double cheapest_cover(const Network& network, const std::vector<double>& cost) {
  double best = infinity;
  for (unsigned open = 0; open < 1U << cost.size(); ++open) {
    double sum = 0;
    double capacity = 0;
    for (int a = 0; a < count_of(cost); ++a) {
      if (((open >> a) & 1U) == 0) continue;
      sum += cost[a];
      capacity += network.arc(a).capacity;
    }
    if (capacity >= network.total_demand() && std::popcount(open) <= network.site_limit())
      best = std::min(best, sum);
  }
  return best;
}

TEST(SiteLimit, TheSubproblemIsABoundAndExactForSitesOfOneSize) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool are_alike = seed % 2 == 0;
    const Network network(sites_at_one_node(random, are_alike));
    Restriction restriction(network);
    restriction.load(network.initial_fixings());
    std::vector<double> cost(network.arc_count());
    for (double& value : cost) value = random.between(-20, 10);
    SiteSubproblem sites(restriction);
    sites.solve(cost);

    const double best = cheapest_cover(network, cost);
    infeasible += best == infinity ? 1 : 0;
    EXPECT_EQ(sites.value() == infinity, best == infinity);
    if (best == infinity) continue;
    EXPECT_LE(sites.value(), best + 1e-9);
    EXPECT_TRUE(!are_alike || sites.value() > best - 1e-9);
  }
  EXPECT_GT(infeasible, 20);
  EXPECT_LT(infeasible, 300);
}

TEST(SiteLimit, TheProjectionFindsTheLeastMultiplier) {
  LimitProjection projection;
  for (const double target : {2.0, 0.9, 0.7, -1.0}) projection.add(target, 0.1);
  EXPECT_NEAR(projection.solve(2), 3, 1e-5);
  EXPECT_EQ(projection.solve(3), 0);
}

TEST(AssignmentBound, NeverPassesTheOptimumAndMostlyReachesIt) {
  const Deadline deadline;
  int solved = 0;
  int limited = 0;
  int reached = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, assignment_shape);
    const double optimum = optimum_of(problem);
    if (optimum == 0 || optimum == infinity) continue;
    const Network network(problem);
    AssignmentRelaxation relaxation(network, SiteDistances::of(network, deadline), optimum, deadline);
    relaxation.load(network.initial_fixings(), relaxation.cold_start(network.initial_fixings()));
    double best = 0;
    for (int evaluation = 0; evaluation < 100; ++evaluation) {
      best = std::max(best, *relaxation.evaluate());
      for (int step = 0; step < 5; ++step) ASSERT_TRUE(relaxation.step());
    }
    EXPECT_LE(best, optimum * (1 + 1e-9));
    ++solved;
    limited += network.site_limit() != no_site_limit ? 1 : 0;
    reached += best > 0.999 * optimum ? 1 : 0;
  }
  EXPECT_GT(limited, 10);
  EXPECT_GT(reached, 0.9 * solved);
}

}  // namespace
}  // namespace ndcl::test
