#include "presolve/presolve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "exact/branch_and_bound.hpp"
#include "presolve/mirror.hpp"
#include "presolve/rules.hpp"
#include "subproblem/limited_solve.hpp"
#include "support/problems.hpp"
#include "support/random.hpp"

namespace ndcl::test {
namespace {

using Rule = std::function<int(Presolver&)>;

constexpr RandomShape any_shape{.min_nodes = 4, .max_nodes = 9, .extra_arcs = 0.7};
constexpr RandomShape steiner_shape{.min_nodes = 5,
                                    .max_nodes = 9,
                                    .several_sites = false,
                                    .site_capacities = false,
                                    .max_sites = false,
                                    .penalties = false,
                                    .unit_costs = false,
                                    .arc_capacities = false,
                                    .one_way_arcs = false,
                                    .statuses = false,
                                    .prizes = false,
                                    .sizes = false};

Rule at_every_node(int (*rule)(Presolver&, int)) {
  return [rule](Presolver& presolver) {
    int fired = 0;
    for (int node = 1; node < presolver.node_count(); ++node) fired += rule(presolver, node);
    return fired;
  };
}

Flow best_flow(const Problem& problem) {
  const Deadline deadline;
  TreeMemory memory;
  return solve_within<BranchAndBound>(problem, {}, {deadline, memory}).design.flow;
}

/// Wherever the rule fires, the optimum stays, and an optimal flow finds its way back.
void expect_safe(const Rule& rule, const RandomShape& shape, const Rule& preparation = nullptr) {
  constexpr int firings_wanted = 60;
  int firings = 0;
  for (std::uint64_t seed = 0; seed < 10000 && firings < firings_wanted; ++seed) {
    const Problem problem = random_problem(seed, shape);
    Presolver presolver(problem);
    if (preparation) preparation(presolver);
    if (rule(presolver) == 0) continue;
    ++firings;
    const Reduction reduction = std::move(presolver).finish();
    const double optimum = optimum_of(problem);
    ASSERT_PRED2(nearly_equal, optimum_of(reduction.problem) + reduction.constant, optimum)
        << "seed " << seed;
    if (optimum == infinity) continue;
    const Flow lifted = reduction.postsolve.lift(best_flow(reduction.problem));
    ASSERT_PRED2(nearly_equal, checked_cost(problem, lifted), optimum) << "seed " << seed;
  }
  EXPECT_EQ(firings, firings_wanted);
}

TEST(Presolve, DeadEnds) {
  expect_safe(at_every_node(remove_dead_ends), any_shape);
}

TEST(Presolve, Chains) {
  expect_safe(at_every_node(merge_chain), any_shape);
}

TEST(Presolve, OnlyWaysIn) {
  expect_safe(at_every_node(absorb_only_way_in), any_shape);
}

TEST(Presolve, PrizesAtLeaves) {
  expect_safe(at_every_node(fold_prize), any_shape, at_every_node(remove_dead_ends));
}

TEST(Presolve, UnprofitableTrees) {
  expect_safe(leave_out_unprofitable, any_shape, at_every_node(remove_dead_ends));
}

TEST(Presolve, LimitsOfDeadEnds) {
  expect_safe(limit_dead_ends, any_shape);
}

TEST(Presolve, UnreachableLinks) {
  expect_safe(remove_unreachable, any_shape);
}

TEST(Presolve, DominatedLinks) {
  expect_safe(remove_dominated, any_shape);
}

TEST(Presolve, Bridges) {
  expect_safe(cut_bridges, any_shape);
}

TEST(Presolve, ForcedSites) {
  expect_safe(force_sites, any_shape);
}

TEST(Presolve, OwnDemand) {
  expect_safe(serve_own_demand, any_shape);
}

TEST(Presolve, AScarceSiteMayLeaveItsOwnCustomerOut) {
  const Problem problem{{0, 1, 1},
                        {{0, 1, 0, 0, 1, ArcKind::source}, {0, 1, 0, 5, 1, ArcKind::penalty}, {1, 2, 0, 1}}};
  EXPECT_EQ(best_flow(problem), (Flow{1, 1, 1}));
}

TEST(Presolve, Capacities) {
  expect_safe(tighten_capacities, any_shape);
}

TEST(Presolve, SitesWithNarrowOutlets) {
  expect_safe(limit_sites_to_outlets, any_shape);
}

TEST(Presolve, LongEdges) {
  expect_safe(remove_long_edges, steiner_shape, force_sites);
}

TEST(Presolve, NearestEdges) {
  expect_safe(contract_nearest, steiner_shape, force_sites);
}

TEST(Presolve, SteinerRulesAreSafeAmongOtherFeatures) {
  RandomShape shape = any_shape;
  shape.unit_costs = false;
  expect_safe([](Presolver& presolver) { return remove_long_edges(presolver) + contract_nearest(presolver); },
              shape, force_sites);
}

TEST(Presolve, PartsAddUpToTheWhole) {
  int split = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Problem problem = random_problem(seed, any_shape);
    const std::vector<Part> parts = split_into_parts(problem);
    if (parts.size() < 2) continue;
    ++split;
    double sum = 0;
    for (const Part& part : parts) sum += optimum_of(part.problem);
    EXPECT_PRED2(nearly_equal, sum, optimum_of(problem)) << "seed " << seed;
  }
  EXPECT_GT(split, 10);
}

TEST(Presolve, AMirroredProblemHasTheSameOptimum) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Problem problem = random_problem(
        seed, {.min_nodes = 6, .max_nodes = 8, .max_sites = false, .radial = false, .awkward = false});
    std::erase_if(problem.arcs, [](const FlowArc& arc) { return arc.kind != ArcKind::link; });
    std::ranges::fill(problem.demand, 0.0);
    for (int node = 1; node <= 3; ++node) {
      const auto amount = static_cast<double>(random.between(1, 4));
      problem.arcs.push_back({root_node, node, 3, 2, amount, ArcKind::site});
      problem.demand[4 + node % 2] += amount;
    }
    const std::optional<Mirror> mirror = mirror_if_better(problem);
    ASSERT_TRUE(mirror);
    const double optimum = optimum_of(problem);
    EXPECT_PRED2(nearly_equal, optimum_of(mirror->problem) + mirror->constant, optimum) << "seed " << seed;
    if (optimum == infinity) continue;
    ++feasible;
    EXPECT_PRED2(nearly_equal, checked_cost(problem, Mirror::lift(problem, best_flow(mirror->problem))),
                 optimum);
    ++problem.arcs.back().capacity;
    EXPECT_FALSE(mirror_if_better(problem));
  }
  EXPECT_GT(feasible, 20);
}

}  // namespace
}  // namespace ndcl::test
