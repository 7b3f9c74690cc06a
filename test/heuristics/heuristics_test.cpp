#include <gtest/gtest.h>

#include "heuristics/crossover.hpp"
#include "heuristics/primal_heuristics.hpp"
#include "support/problems.hpp"

namespace ndcl::test {
namespace {

constexpr RandomShape medium{.min_nodes = 10, .max_nodes = 40, .extra_arcs = 1.5};

TEST(Heuristics, EveryDesignIsFeasibleAndPricedRight) {
  const Deadline deadline;
  int designs = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Problem problem = random_problem(seed, medium);
    const Network network(problem);
    if (network.customers().empty() || problem.site_limit < 0) continue;
    PrimalHeuristics heuristics(network, seed, deadline);
    const Guide guide(network.arc_count(), 0.5F);
    for (const Design& design :
         {heuristics.first(), heuristics.by_insertion(guide), heuristics.by_slopes(guide)}) {
      if (design.cost == infinity) continue;
      ++designs;
      EXPECT_PRED2(nearly_equal, checked_cost(problem, network.in_problem_order(design.flow)), design.cost)
          << seed;
    }
  }
  EXPECT_GT(designs, 200);
}

/// A dear trunk, and three customers beyond it. None pays for it alone.
Problem district(double penalty) {
  Problem problem{{0, 0, 0, 1, 1, 1}, {{0, 1, 0, 0, infinity, ArcKind::source}, {1, 2, 20, 0}}};
  for (const int node : {3, 4, 5}) {
    problem.arcs.push_back({2, node, 1, 0});
    problem.arcs.push_back({0, node, 0, penalty, 1, ArcKind::penalty});
  }
  return problem;
}

TEST(Heuristics, ADescentAddsOrDropsAWholeDistrict) {
  const Deadline deadline;
  const Flow served{3, 3, 1, 0, 1, 0, 1, 0};
  const Flow left_out{0, 0, 0, 1, 0, 1, 0, 1};
  const Network rich(district(10));
  EXPECT_EQ(PrimalHeuristics(rich, 1, deadline).improved(rich.in_network_order(left_out)).cost, 23);
  const Network poor(district(7));
  EXPECT_EQ(PrimalHeuristics(poor, 1, deadline).improved(poor.in_network_order(served)).cost, 21);
}

TEST(Heuristics, PerturbingNeverLosesAndItsPatchRepeatsIt) {
  const Deadline deadline;
  int gains = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, medium);
    const Network network(problem);
    if (network.customers().empty() || problem.site_limit < 0) continue;
    const Design first = PrimalHeuristics(network, seed, deadline).first();
    if (first.cost == infinity) continue;
    FlowEditor editor(network);
    FlowEditor copy(network);
    editor.load(first.flow);
    copy.load(first.flow);
    const FlowEditor::Mark start = editor.mark();
    Random random(seed);
    LocalSearch(editor, random, deadline).perturb();
    EXPECT_PRED2(nearly_equal, checked_cost(problem, network.in_problem_order(editor.flow())), editor.cost());
    ASSERT_LE(editor.cost(), start.cost);
    if (nearly_equal(editor.cost(), start.cost)) continue;
    ++gains;
    EXPECT_TRUE(copy.apply(editor.patch_since(start)));
    EXPECT_EQ(copy.flow(), editor.flow());
    editor.undo(start);
    EXPECT_PRED2(nearly_equal, network.cost_of(editor.flow()), start.cost);
  }
  EXPECT_GT(gains, 15);
}

TEST(Heuristics, CrossingTakesTheBetterHalfOfEach) {
  const Problem problem{{0, 1, 1},
                        {{0, 1, 1, 0, infinity, ArcKind::site},
                         {0, 1, 5, 0, infinity, ArcKind::site},
                         {0, 2, 2, 0, infinity, ArcKind::site},
                         {0, 2, 7, 0, infinity, ArcKind::site}}};
  const Network network(problem);
  const Flow child =
      cross(network, network.in_network_order({1, 0, 0, 1}), network.in_network_order({0, 1, 1, 0}));
  EXPECT_EQ(network.in_problem_order(child), (Flow{1, 0, 1, 0}));
}

TEST(Incumbent, DoesNotHideABoundAboveItsCost) {
  const Network network({{0, 1}, {{0, 1, 6, 0, infinity, ArcKind::site}}});
  Incumbent incumbent(network, {});
  incumbent.offer({{1}, 6});
  EXPECT_FALSE(incumbent.refutes(incumbent.overall_bound(6)));
  EXPECT_TRUE(incumbent.refutes(incumbent.overall_bound(6.5)));
}

TEST(Incumbent, RoundsBoundsUpOnlyForWholeCosts) {
  for (const double price : {4.0, 4.0 / 3}) {
    const Network network(
        {{0, 1}, {{0, 1, price, 0, infinity, ArcKind::site}, {0, 1, 6, 0, infinity, ArcKind::site}}});
    Incumbent incumbent(network, {});
    incumbent.offer({{0, 1}, 6});
    EXPECT_EQ(incumbent.overall_bound(0.5), price == 4 ? 2 : 0.5);
    EXPECT_NEAR(incumbent.cutoff(), price == 4 ? 4 : 6, 1e-4);
  }
}

}  // namespace
}  // namespace ndcl::test
