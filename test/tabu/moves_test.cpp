// Each of our two tabu searches alone, from the first design, against enumeration.

#include <gtest/gtest.h>

#include "heuristics/primal_heuristics.hpp"
#include "subproblem/flow_subproblem.hpp"
#include "support/problems.hpp"
#include "support/tight_problem.hpp"
#include "tabu/interchange_tabu.hpp"
#include "tabu/site_tabu.hpp"

namespace ndcl::test {
namespace {

TEST(InterchangeTabu, FindsTheOptimumOfSmallNetworks) {
  const Deadline deadline;
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, assignment_shape);
    const double optimum = optimum_of(problem);
    if (optimum == 0 || optimum == infinity) continue;
    const Network network(problem);
    Incumbent incumbent(network, {});
    if (!incumbent.offer(PrimalHeuristics(network, 1, deadline).first())) continue;
    const double first = incumbent.cost();
    const auto distances = SiteDistances::of(network, deadline);
    InterchangeTabu(incumbent, *distances, seed, deadline).search(1e4);
    EXPECT_PRED2(nearly_equal, checked_cost(problem, network.in_problem_order(incumbent.design().flow)),
                 optimum);
    improved += incumbent.cost() < first ? 1 : 0;
  }
  EXPECT_GT(improved, 10);
}

TEST(SiteTabu, WalksKeepADesignAndMostlyMendWrongSites) {
  const Deadline deadline;
  TreeMemory memory;
  int wrong = 0;
  int mended = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = tight_problem(seed);
    const Network network(problem);
    const Design first = PrimalHeuristics(network, 1, deadline).first();
    FlowEditor editor(network);
    editor.load(first.flow);
    Random random(seed);
    LocalSearch search(editor, random, deadline);
    SiteTabu tabu(editor, search, random, {deadline, memory});
    for (int walk = 0; walk < 20; ++walk) tabu.walk();

    EXPECT_PRED2(nearly_equal, checked_cost(problem, network.in_problem_order(editor.flow())), editor.cost());
    EXPECT_LE(editor.cost(), first.cost * (1 + 1e-9));
    Fixings first_sites = network.initial_fixings();
    for (const int a : network.sites()) first_sites[a] = first.flow[a] > 0 ? Fixing::free : Fixing::closed;
    const double best_with_those = optimum_of(network.restricted(first_sites));
    if (best_with_those < 1.001 * optimum_of(problem)) continue;
    ++wrong;
    mended += editor.cost() < best_with_those ? 1 : 0;
  }
  EXPECT_GT(mended, wrong / 2);
}

TEST(FlowSubproblem, UsesOnlyTheOpenSitesAndGivesUpAtTheCostToBeat) {
  const Deadline deadline;
  TreeMemory memory;
  const Problem problem{{0, 0, 0, 2},
                        {{0, 1, 1, 0, infinity, ArcKind::site},
                         {0, 2, 50, 0, infinity, ArcKind::site},
                         {1, 3, 1, 1},
                         {2, 3, 10, 3}}};
  const Design design = solve_flow_subproblem(problem, {1}, {}, {deadline, memory}).design;
  EXPECT_EQ(design.flow, (Flow{0, 2, 0, 2}));
  EXPECT_EQ(design.cost, 50 + 10 + 2 * 3);
  EXPECT_EQ(solve_flow_subproblem(problem, {1}, {60}, {deadline, memory}).design.cost, infinity);
}

}  // namespace
}  // namespace ndcl::test
