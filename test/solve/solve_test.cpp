#include "ndcl/solve.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "ndcl/generate.hpp"
#include "solve/verdict.hpp"
#include "subproblem/limited_solve.hpp"
#include "subproblem/neighbourhood.hpp"
#include "subproblem/root_solver.hpp"
#include "support/problems.hpp"

namespace ndcl::test {
namespace {

using testing::HasSubstr;

Instance plant_and_mills(double capacity, const std::vector<double>& demands) {
  Instance instance{.nodes = {{.id = "plant", .site = Site{capacity}}}};
  for (const double demand : demands) {
    instance.arcs.push_back({0, instance.nodes.size(), 1});
    instance.nodes.push_back({.id = "mill " + std::to_string(instance.nodes.size()), .demand = demand});
  }
  return instance;
}

TEST(Amounts, ExactFitsAreFeasibleAndNearMissesAreNot) {
  EXPECT_EQ(solve(plant_and_mills(0.3, {0.1, 0.2})).status, Outcome::optimal);
  EXPECT_EQ(solve(plant_and_mills(1, {1.0 / 3, 1.0 / 3, 1.0 / 3})).status, Outcome::optimal);
  EXPECT_EQ(solve(plant_and_mills(1e9, {1e9 - 1, 1.001})).status, Outcome::infeasible);
  EXPECT_EQ(solve(plant_and_mills(1 - 1e-7, {1.0 / 3, 2.0 / 3})).status, Outcome::infeasible);
}

TEST(Amounts, TooFarApartGetADesignButNoProof) {
  const Solution solution = solve(plant_and_mills(unlimited, {1e12, 1e-12 / 3}));
  EXPECT_EQ(solution.status, Outcome::feasible);
  EXPECT_EQ(solution.cost, 2);
  EXPECT_FALSE(solution.lower_bound);
  EXPECT_THAT(solution.cause, HasSubstr("too far apart"));
}

TEST(Infeasibility, NamesTheSetAndWhatLimitsIt) {
  EXPECT_EQ(
      solve(plant_and_mills(100, {70, 50})).cause,
      R"(the customers "mill 1", "mill 2" need 120 and can get 100, limited by site "plant" with capacity 100)");

  Instance narrow = plant_and_mills(100, {7, 5});
  narrow.arcs[1].capacity = 4.5;
  EXPECT_THAT(solve(narrow).cause,
              HasSubstr(R"("mill 2" needs 5 and can get 4.5, limited by arc 1 (from "plant" to "mill 2"))"));

  narrow.arcs[1].status = Status::closed;
  EXPECT_EQ(solve(narrow).cause, R"(no site can reach the customer "mill 2")");

  Instance limited = plant_and_mills(100, {7});
  limited.max_sites = 0;
  EXPECT_EQ(solve(limited).cause, "max_sites is 0, but the customers need 7 and that many sites can give 0");
}

TEST(Verdict, ABoundAboveTheCostKeepsTheDesignAndWithholdsTheProof) {
  const Instance instance = plant_and_mills(10, {3});
  const Translation translation(instance);
  const auto judged = [&](double bound, bool is_refuted) {
    return judge(translation, {Flow{3, 3}, bound, {}, is_refuted}, 1e-4, Deadline());
  };
  EXPECT_EQ(judged(1 + 1e-13, false).status, Outcome::optimal);
  for (const Solution& solution : {judged(1.001, false), judged(infinity, false), judged(1, true)}) {
    EXPECT_EQ(solution.status, Outcome::feasible);
    EXPECT_EQ(solution.cost, 1);
    EXPECT_FALSE(solution.lower_bound);
    EXPECT_THAT(solution.cause, HasSubstr("the proof is withheld"));
  }
}

TEST(Start, TheFirstDesignIsAsGoodAsTheEarlierPlan) {
  const Instance town = generate({.layout = Layout::town, .nodes = 300});
  const Solution earlier = solve(town, {.gap = 0.01, .threads = 1});
  const Solution cold = solve(town, {.gap = 1, .threads = 1});
  const Solution warm = solve(town, {.gap = 1, .threads = 1, .start = earlier});
  EXPECT_GT(*cold.cost, 1.001 * *earlier.cost);
  EXPECT_LE(*warm.cost, *earlier.cost * (1 + 1e-9));
}

TEST(Neighbourhood, AnyOfItsFlowsFitsTheRestOfTheDesign) {
  const Deadline deadline;
  TreeMemory memory;
  int gains = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, {.min_nodes = 20, .max_nodes = 40});
    const Network network(problem);
    if (network.customers().empty() || problem.site_limit < 0) continue;
    const Design first = PrimalHeuristics(network, seed, deadline).first();
    if (first.cost == infinity) continue;
    FlowEditor editor(network);
    editor.load(first.flow);
    const double before = editor.cost();
    Random random(seed);
    LocalSearch search(editor, random, deadline);
    const std::optional<Neighbourhood> neighbourhood =
        NeighbourhoodCutter(editor).cut(search.ball(search.random_node(), 10));
    if (!neighbourhood) continue;
    const Design design = solve_within<RootSolver>(neighbourhood->problem,
                                                   {neighbourhood->present_cost - 1e-6}, {deadline, memory})
                              .design;
    if (design.cost == infinity) continue;
    ++gains;
    ASSERT_TRUE(editor.apply(neighbourhood->patch_for(design.flow)));
    EXPECT_LE(checked_cost(problem, network.in_problem_order(editor.flow())),
              before - neighbourhood->present_cost + design.cost + 1e-6);
  }
  EXPECT_GT(gains, 10);
}

TEST(Town, ThreadsShareTheBoundAndTheDesign) {
  const Instance town = generate({.layout = Layout::town, .nodes = 600});
  const Solution alone = solve(town, {.time_limit = unlimited, .gap = 0.02, .threads = 1});
  const Solution together = solve(town, {.time_limit = unlimited, .gap = 0.02, .threads = 2});
  EXPECT_EQ(together.status, Outcome::optimal);
  EXPECT_LE(*together.lower_bound, *alone.cost);
  EXPECT_LE(*alone.lower_bound, *together.cost);
}

}  // namespace
}  // namespace ndcl::test
