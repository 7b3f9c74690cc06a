#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>

#include "graph/acyclic.hpp"
#include "graph/min_cost_flow.hpp"
#include "support/problems.hpp"
#include "support/random.hpp"
#include "support/thread_pool.hpp"

namespace ndcl::test {
namespace {

void expect_optimality_certificate(const Network& network, const MinCostFlow& solver,
                                   const std::vector<double>& cost) {
  for (int a = 0; a < network.arc_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    if (cost[a] == infinity || solver.potential()[arc.tail] == infinity) {
      EXPECT_EQ(solver.flow()[a], 0);
      continue;
    }
    const double reduced = cost[a] + solver.potential()[arc.tail] - solver.potential()[arc.head];
    EXPECT_TRUE(solver.flow()[a] == arc.capacity || reduced >= -1e-9);
    EXPECT_TRUE(solver.flow()[a] == 0 || reduced <= 1e-9);
  }
}

void expect_infeasibility_certificate(const Network& network, const MinCostFlow& solver,
                                      const std::vector<double>& cost) {
  double missing = 0;
  for (const int node : solver.starved()) {
    missing += network.demand(node);
    for (const int a : network.arcs_into(node)) {
      const bool is_usable = cost[a] < infinity && solver.potential()[network.tail(a)] < infinity;
      if (is_usable && std::ranges::count(solver.starved(), network.tail(a)) == 0)
        missing -= network.arc(a).capacity;
    }
  }
  EXPECT_GT(missing, 0);
}

TEST(MinCostFlow, ProvesEachAnswerFromAWarmStart) {
  const Deadline deadline;
  int optimal = 0;
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem =
        random_problem(seed, {.max_nodes = 30, .extra_arcs = 2, .max_sites = false, .radial = false});
    const Network network(problem);
    MinCostFlow solver(network, deadline);
    Random random(seed);
    std::vector<double> cost(network.arc_count());
    for (int round = 0; round < 5; ++round) {
      for (double& value : cost) value = random.chance(0.05) ? infinity : 0.1 * random.below(20);
      if (solver.solve(cost) == FlowResult::optimal) {
        ++optimal;
        EXPECT_LT(checked_cost(problem, network.in_problem_order(solver.flow())), infinity);
        expect_optimality_certificate(network, solver, cost);
      } else {
        ++infeasible;
        expect_infeasibility_certificate(network, solver, cost);
      }
    }
  }
  EXPECT_GT(optimal, 300);
  EXPECT_GT(infeasible, 30);
}

TEST(Network, PairsParallelArcsWithTheirOpposites) {
  const Network network({{0, 0, 1}, {{1, 2, 5, 1}, {2, 1, 5, 1}, {1, 2, 7, 2}, {2, 1, 7, 2}, {1, 2, 9, 3}}});
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.arc(a).fixed == 9) {
      EXPECT_EQ(network.twin(a), no_arc);
    } else {
      EXPECT_EQ(network.arc(network.twin(a)).fixed, network.arc(a).fixed);
      EXPECT_EQ(network.tail(network.twin(a)), network.arc(a).head);
    }
  }
}

TEST(CancelCycles, LeavesOnlyTheFlowThatServes) {
  const Problem problem{{0, 0, 0, 2}, {{0, 1}, {1, 2}, {2, 3}, {3, 1}, {2, 1}}};
  Flow flow{2, 9, 6, 4, 3};
  EXPECT_EQ(cancel_cycles(problem, flow), (std::vector<int>{3, 2, 1, 0}));
  EXPECT_EQ(flow, (Flow{2, 2, 2, 0, 0}));
}

TEST(ThreadPool, RunsEveryThreadAndSurvivesAnException) {
  ThreadPool pool(3);
  std::atomic<int> sum = 0;
  const auto fail = [](int member) {
    if (member == 2) throw std::runtime_error("failed");
  };
  EXPECT_THROW(pool.run(fail), std::runtime_error);
  for (int job = 0; job < 20; ++job) pool.run([&](int member) { sum += 1 << member; });
  EXPECT_EQ(sum, 20 * 7);
}

}  // namespace
}  // namespace ndcl::test
