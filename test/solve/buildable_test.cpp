// Prizes, sizes and radial plans, on instances whose answers can be worked out by hand.

#include <gmock/gmock.h>

#include "ndcl/solve.hpp"

namespace ndcl::test {
namespace {

using testing::HasSubstr;

Instance plant_and_mill(double demand) {
  return {.nodes = {{.id = "plant", .site = Site{}}, {.id = "mill", .demand = demand}},
          .arcs = {{.from = 0, .to = 1, .length = 10}},
          .sizes = {{"thick", 12, 3}, {"dear and thin", 4, 9}, {"thin", 5, 2}}};
}

/// Two small sites at one customer.
Instance two_sites(double capacity) {
  return {.nodes = {{.id = "east", .site = Site{capacity, 1}},
                    {.id = "west", .site = Site{capacity, 1}},
                    {.id = "mill", .demand = 6}},
          .arcs = {{.from = 0, .to = 2}, {.from = 1, .to = 2}}};
}

TEST(Buildable, AnArcTakesTheCheapestSizeThatFits) {
  EXPECT_EQ(solve(plant_and_mill(5)).cost, 20);
  EXPECT_EQ(solve(plant_and_mill(5)).arcs.front().size, 2);
  EXPECT_EQ(solve(plant_and_mill(5.001)).cost, 30);
}

TEST(Buildable, TheCauseNamesTheLargestSize) {
  const Solution solution = solve(plant_and_mill(13));
  EXPECT_EQ(solution.status, Outcome::infeasible);
  EXPECT_THAT(solution.cause, HasSubstr(R"("mill" needs 13)"));
  EXPECT_THAT(solution.cause, HasSubstr(R"(the largest size, "thick", carries 12)"));
}

TEST(Buildable, ACustomerWithAPrizeIsNotServedInPart) {
  Instance instance = plant_and_mill(13);
  instance.nodes[1].prize = 1000;
  const Solution solution = solve(instance);
  EXPECT_EQ(solution.cost, 1000);
  EXPECT_TRUE(solution.arcs.empty());
  EXPECT_EQ(solution.unserved.front().amount, 13);
}

TEST(Buildable, TheCauseNamesACustomerThatNoOnePathCanServe) {
  Instance instance = two_sites(4);
  EXPECT_EQ(solve(instance).cost, 2);
  instance.radial = true;
  const Solution solution = solve(instance);
  EXPECT_EQ(solution.status, Outcome::infeasible);
  EXPECT_THAT(solution.cause, HasSubstr(R"("mill" needs 6 by one path)"));
  EXPECT_THAT(solution.cause, HasSubstr("with capacity 4"));
}

TEST(Buildable, CustomersThatCannotBePackedAreInfeasible) {
  Instance instance = two_sites(9);
  for (const std::size_t node : {3, 4}) {
    instance.nodes.push_back({.id = std::to_string(node), .demand = 6});
    instance.arcs.insert(instance.arcs.end(), {{.from = 0, .to = node}, {.from = 1, .to = node}});
  }
  EXPECT_EQ(solve(instance).cost, 2);
  instance.radial = true;
  EXPECT_EQ(solve(instance).status, Outcome::infeasible);
  EXPECT_THAT(solve(instance).cause, HasSubstr("one feed for each node"));
}

TEST(Buildable, AStartIsTakenUpInARadialPlan) {
  Instance instance = two_sites(6);
  instance.radial = true;
  for (const std::size_t site : {0, 1}) {
    const Solution start{.sites = {{site, 6}}, .arcs = {{site, 6}}};
    EXPECT_EQ(solve(instance, {.presolve = false, .start = start}).sites.front().node, site);
  }
}

}  // namespace
}  // namespace ndcl::test
