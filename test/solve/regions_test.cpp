#include <gtest/gtest.h>

#include "ndcl/generate.hpp"
#include "solve/regional_improver.hpp"
#include "solve/translation.hpp"
#include "support/problems.hpp"

namespace ndcl::test {
namespace {

/// Returns the cost after each kind of move, and checks each design.
std::vector<double> costs_by_regions(const Problem& problem, int region, int threads) {
  const Deadline deadline;
  TreeMemory memory;
  const SearchContext context{
      .deadline = deadline, .memory = memory, .thresholds = {.nodes_in_a_region = region}};
  const Network network(problem);
  if (network.customers().empty() || problem.site_limit < 0) return {};
  Incumbent incumbent(network, {});
  if (!incumbent.offer(PrimalHeuristics(network, 1, deadline).first())) return {};
  std::vector<double> costs;
  const auto note = [&] {
    EXPECT_PRED2(nearly_equal, checked_cost(problem, network.in_problem_order(incumbent.design().flow)),
                 costs.emplace_back(incumbent.cost()));
  };
  ThreadPool pool(threads);
  RegionalImprover improver(incumbent, context);
  const double work = 30.0 * network.arc_count();
  note();
  improver.descend(pool);
  note();
  improver.rebuild(pool, work, Guide(network.arc_count(), 0.5F));
  improver.perturb(pool, work);
  improver.resolve_neighbourhoods(pool, work);
  improver.move_sites(pool, work);
  note();
  return costs;
}

TEST(Regions, ThreadsKeepEveryKindOfDesignFeasible) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const std::vector<double> costs =
        costs_by_regions(random_problem(seed, {.min_nodes = 15, .max_nodes = 40, .extra_arcs = 1.5}), 8,
                         seed % 2 == 0 ? 1 : 3);
    improved += !costs.empty() && costs.back() < costs.front() ? 1 : 0;
  }
  EXPECT_GT(improved, 30);
}

TEST(Regions, ATownGainsByTheDescentAndAgainByTheOtherMoves) {
  const Instance town = generate({.layout = Layout::town, .nodes = 2000});
  const std::vector<double> costs = costs_by_regions(Translation(town).problem(), 400, 1);
  ASSERT_EQ(costs.size(), 3);
  EXPECT_LT(costs[1], 0.99 * costs[0]);
  EXPECT_LT(costs[2], costs[1]);
}

}  // namespace
}  // namespace ndcl::test
