#include "lagrange/direct_links.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "lagrange/cheapest_site.hpp"
#include "lagrange/path_relaxation.hpp"
#include "support/problems.hpp"

namespace ndcl::test {
namespace {

TEST(DirectLinks, TheKernelGivesTheBitsOfItsScalarForm) {
  Random random(1);
  for (int sites = 0; sites < 40; ++sites) {
    for (int trial = 0; trial < 50; ++trial) {
      const auto draw = [&] {
        std::vector<double> values(sites);
        std::ranges::generate(values, [&] { return random.chance(0.1) ? infinity : random.uniform(); });
        return values;
      };
      const std::vector<double> unit = draw();
      const std::vector<double> priced = draw();
      const std::vector<double> linking = draw();
      const SiteRow row{3.7, unit, priced, linking};
      ASSERT_EQ(least_length(row), least_length_by_scalars(row)) << sites;
    }
  }
}

constexpr int site_count = 10;

/// With some links missing or doubled, and some customers optional.
Problem location_problem(std::uint64_t seed) {
  Random random(seed);
  Problem problem{std::vector<double>(1 + site_count, 0), {}};
  for (int site = 1; site <= site_count; ++site)
    problem.arcs.push_back(
        {root_node, site, random.uniform(5, 30), random.uniform(), 5.0 + random.below(8), ArcKind::site});
  for (int customer = 0; customer < 6; ++customer) {
    const int node = problem.node_count();
    const double demand = problem.demand.emplace_back(1 + random.below(6));
    for (int link = 0; link < site_count; ++link)
      problem.arcs.push_back({1 + random.below(site_count), node, 0, random.uniform(0, 6)});
    if (random.chance(0.3)) problem.arcs.push_back({root_node, node, 0, 5, demand, ArcKind::penalty});
  }
  return problem;
}

TEST(DirectLinks, GiveTheValueThatSearchesGive) {
  const Deadline deadline;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = location_problem(seed);
    // A site that a link can feed is not direct. This one comes from nowhere, and so changes no path.
    Problem hidden = problem;
    hidden.demand.push_back(0);
    for (int site = 1; site <= site_count; ++site) hidden.arcs.push_back({problem.node_count(), site, 0, 1});
    const Network direct(problem);
    const Network searched(hidden);
    ASSERT_FALSE(DirectLinks(direct).row_of(site_count + 1).empty());
    ASSERT_FALSE(DirectLinks(searched).has_rows());

    const auto bounds_of = [&](const Network& network) {
      PathRelaxation relaxation(network, 100, deadline);
      relaxation.load(network.initial_fixings(), relaxation.cold_start(network.initial_fixings()));
      std::vector<double> bounds;
      for (int evaluation = 0; evaluation < 200; ++evaluation) {
        bounds.push_back(*relaxation.evaluate());
        relaxation.step();
      }
      return bounds;
    };
    const std::vector<double> bounds = bounds_of(direct);
    const std::vector<double> by_search = bounds_of(searched);
    EXPECT_NEAR(bounds.front(), by_search.front(), 1e-9);
    // On the way they differ, since only direct links are levelled.
    EXPECT_NEAR(bounds.back(), by_search.back(), 0.02 * bounds.back());
    EXPECT_LE(std::ranges::max(bounds), optimum_of(problem) * (1 + 1e-9));
  }
}

TEST(DirectLinks, AnEvaluationLevelsThePathsThatHaveMultipliers) {
  const Deadline deadline;
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Network network(location_problem(seed));
    const DirectLinks links(network);
    PathRelaxation relaxation(network, 100, deadline);
    relaxation.load(network.initial_fixings(), relaxation.cold_start(network.initial_fixings()));
    ASSERT_TRUE(relaxation.evaluate());
    relaxation.step();
    ASSERT_TRUE(relaxation.evaluate());

    const WarmStart point = relaxation.save();
    std::vector<double> price(network.arc_count(), 0);
    for (const auto& [a, multiplier] : point.capacity) price[a] = multiplier / network.arc(a).capacity;
    for (int customer = 0, first = 0; customer < count_of(point.ends);
         first = point.ends[customer++].linking) {
      const Customer& own = network.customers()[customer];
      const auto length = [&](int slot) {
        const auto [a, multiplier] = point.linking[slot];
        return own.demand * (network.arc(a).unit + price[a] + links.row_of(own.node)[network.site_index(a)]) +
               multiplier;
      };
      for (int slot = first + 1; slot < point.ends[customer].linking; ++slot, ++compared)
        EXPECT_NEAR(length(slot), length(first), 1e-4) << seed;
    }
  }
  EXPECT_GT(compared, 100);
}

}  // namespace
}  // namespace ndcl::test
