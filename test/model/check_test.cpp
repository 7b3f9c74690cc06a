#include "ndcl/check.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "ndcl/error.hpp"

namespace ndcl {
namespace {

/// A right design, for each test to break in one way.
struct Check : testing::Test {
  Instance instance{
      .nodes = {{.id = "plant", .site = Site{.capacity = 6, .open_cost = 100, .supply_cost = 2}},
                {.id = "mill", .demand = 4},
                {.id = "farm", .demand = 3, .penalty = 50},
                {.id = "spare", .site = Site{}}},
      .arcs = {{.from = 0, .to = 1, .fixed_cost = 7, .unit_cost = 0.5, .capacity = 6},
               {.from = 2, .to = 1, .fixed_cost = 3, .two_way = true},
               {.from = 1, .to = 1}}};
  Solution solution{.status = Outcome::feasible,
                    .cost = 175,
                    .lower_bound = 140,
                    .gap = 0.2,
                    .sites = {{0, 6}},
                    .arcs = {{0, 6}, {1, 2, true}},
                    .unserved = {{2, 1}}};

  void expect_fault(const std::string& text) const {
    EXPECT_THAT(check(instance, solution).faults, testing::Contains(testing::HasSubstr(text)));
  }
};

TEST_F(Check, SplitsTheCostOfARightDesign) {
  const CheckReport report = check(instance, solution);
  EXPECT_THAT(report.faults, testing::IsEmpty());
  EXPECT_EQ(report.site_cost, 100);
  EXPECT_EQ(report.arc_cost, 10);
  EXPECT_EQ(report.flow_cost, 15);
  EXPECT_EQ(report.penalty_cost, 50);
}

TEST_F(Check, AllowsRoundingAndNoMore) {
  solution.arcs[0].flow = 6 * (1 + 5e-9);
  EXPECT_TRUE(check(instance, solution).ok());
  solution.arcs[0].flow = 6 * (1 + 2e-8);
  expect_fault("but its capacity is 6");
  expect_fault(R"(node "mill" receives)");
}

TEST_F(Check, MissesNoDemandHoweverSmall) {
  instance.nodes[3].demand = 1e-30;
  expect_fault(R"(node "spare" receives 0, but needs 1e-30)");
}

TEST_F(Check, HoldsSitesToTheirLimits) {
  instance.nodes[0].site->capacity = 5;
  instance.max_sites = 0;
  expect_fault(R"(node "plant" supplies 6, but its capacity is 5)");
  expect_fault("open sites is 1, but max_sites is 0");
}

TEST_F(Check, HoldsSitesAndArcsToTheirStatus) {
  instance.nodes[0].site->status = instance.arcs[0].status = Status::closed;
  instance.nodes[3].site->status = instance.arcs[2].status = Status::open;
  expect_fault(R"(node "plant" is opened, but its status is closed)");
  expect_fault(R"(node "spare" must be open)");
  expect_fault(R"(arc 0 (from "plant" to "mill") is built, but its status is closed)");
  expect_fault(R"(arc 2 (from "mill" to "mill") must be built)");
}

TEST_F(Check, RejectsWhatTheInstanceDoesNotOffer) {
  instance.arcs[1].two_way = false;
  solution.sites.insert(solution.sites.end(), {{1, 0}, {9, 0}});
  solution.arcs.insert(solution.arcs.end(), {{2, 1}, {3, 0}});
  solution.unserved = {{1, 1}, {2, 4}};
  expect_fault("is one-way, but is used backwards");
  expect_fault("is not a candidate site");
  expect_fault("has no node 9");
  expect_fault("has no arc 3");
  expect_fault("a loop carries nothing");
  expect_fault(R"(node "mill" lacks 1, but has no penalty or prize)");
  expect_fault(R"(node "farm" lacks 4, but its demand is 3)");
}

TEST_F(Check, RejectsRepeatedRows) {
  solution.sites.push_back({0, 0});
  solution.arcs.push_back({0, 0});
  solution.unserved.push_back({2, 0});
  expect_fault("is listed twice as a site");
  expect_fault(") is listed twice");
  expect_fault("is listed twice as unserved");
}

TEST_F(Check, RejectsWhatIsNotAnAmount) {
  solution.sites[0].supply = NAN;
  solution.arcs[1].flow = unlimited;
  solution.unserved[0].amount = -1;
  expect_fault("supplies nan");
  expect_fault("carries inf");
  expect_fault("lacks -1");
}

TEST_F(Check, RejectsFalseClaims) {
  solution.cost = 174;
  solution.gap = 0.1;
  solution.status = Outcome::infeasible;
  expect_fault("the stated cost is 174, but the design costs 175");
  expect_fault("the stated gap is 0.1");
  expect_fault("the status is infeasible");
  solution.lower_bound = 176;
  expect_fault("the lower bound is 176");
}

TEST_F(Check, RejectsASolutionWithoutADesignOrACost) {
  solution.cost.reset();
  expect_fault("no cost is stated");
  solution = {};
  expect_fault("has no design");
}

TEST_F(Check, CountsTheFaultsThatItDoesNotList) {
  for (int id = 0; id < 50; ++id) instance.nodes.push_back({.id = std::to_string(id), .demand = 1});
  EXPECT_EQ(check(instance, solution).faults.back(), "and 30 more");
}

TEST_F(Check, ThrowsForABadInstance) {
  instance.arcs[0].to = 4;
  EXPECT_THROW(static_cast<void>(check(instance, solution)), InputError);
}

TEST_F(Check, ACustomerWithAPrizeIsServedInFullOrNotAtAll) {
  instance.nodes[2].penalty.reset();
  instance.nodes[2].prize = 40;
  expect_fault(R"(node "farm" lacks 1 of 3, but has a prize)");
  solution = {.cost = 157, .sites = {{0, 4}}, .arcs = {{0, 4}}, .unserved = {{2, 3}}};
  EXPECT_THAT(check(instance, solution).faults, testing::IsEmpty());
  EXPECT_EQ(check(instance, solution).penalty_cost, 40);
}

TEST_F(Check, AFreeArcWithALengthTakesOneSizeAndPaysForIt) {
  instance.sizes = {{"thick", 6, 3}, {"thin", 2, 1}};
  instance.arcs[0].length = 10;
  expect_fault("carries 6, but has no size");
  solution.arcs[0].size = 1;
  expect_fault(R"(carries 6, but its size, "thin", carries only 2)");
  solution.arcs[0].size = 2;
  expect_fault("has no size 2");
  solution.arcs[0].size = 0;
  solution.cost = 205;
  solution.gap.reset();
  EXPECT_THAT(check(instance, solution).faults, testing::IsEmpty());
  EXPECT_EQ(check(instance, solution).arc_cost, 40);
  instance.arcs[0].status = Status::open;
  expect_fault("but only a free arc of positive length takes one");
}

TEST_F(Check, ARadialPlanFeedsEachNodeOnce) {
  instance.radial = true;
  instance.nodes[1].site = Site{.status = Status::open};
  instance.arcs[2] = {.from = 3, .to = 1, .status = Status::open};
  solution.sites.push_back({1, 0});
  solution.arcs.push_back({2, 0});
  EXPECT_THAT(check(instance, solution).faults, testing::IsEmpty());
  solution.sites[1].supply = 1;
  expect_fault(R"(node "mill" has 2 feeds)");
  solution.arcs[2].flow = 1;
  expect_fault(R"(node "mill" has 3 feeds)");
}

}  // namespace
}  // namespace ndcl
