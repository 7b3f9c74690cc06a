#include <gtest/gtest.h>

#include <algorithm>

#include "cuts/support_cuts.hpp"
#include "lagrange/dual_ascent.hpp"
#include "lagrange/path_relaxation.hpp"
#include "ndcl/generate.hpp"
#include "solve/translation.hpp"

namespace ndcl::test {
namespace {

TEST(SharedSteps, ThreadsRaiseTheBoundAsFarAndSumItAlike) {
  const Instance town = generate({.layout = Layout::town, .nodes = 600, .prizes = 0.3});
  const Network network(Translation(town).problem());
  const Fixings fixings = network.initial_fixings();
  const Deadline deadline;
  constexpr double typical_cost = 2e5;
  const auto bound_on = [&](int threads) {
    ThreadPool pool(threads);
    PathRelaxation relaxation(network, typical_cost, deadline);
    relaxation.use_pool(&pool);
    relaxation.load(fixings, relaxation.cold_start(fixings));
    double best = 0;
    // Threads take other steps, so the bounds agree only once they have settled.
    for (int evaluation = 0; evaluation < 100; ++evaluation) {
      best = std::max(best, *relaxation.evaluate());
      if (evaluation % 10 == 9) relaxation.add_cuts(find_support_cuts(relaxation));
      for (int step = 0; step < 5; ++step) relaxation.step();
    }
    const double shared = *relaxation.evaluate();
    relaxation.use_pool(nullptr);
    EXPECT_NEAR(*relaxation.evaluate(), shared, 1e-9 * shared);
    return best;
  };
  const double alone = bound_on(1);
  EXPECT_NEAR(bound_on(3), alone, 0.005 * alone);
}

TEST(SharedSteps, DualAscentMindsTheDeadlineWithFewCustomers) {
  Problem problem = Translation(generate({.layout = Layout::town, .nodes = 2000, .sites = 1})).problem();
  std::fill(problem.demand.begin() + 10, problem.demand.end(), 0);
  const Network network(problem);
  const auto work_until = [&](const Deadline& deadline) {
    CustomerLoop customers(network, deadline);
    return dual_ascent(network, network.initial_fixings(), 1e5, customers, deadline).work;
  };
  EXPECT_LT(work_until(Deadline(1, 0, {})), work_until(Deadline()) / 2);
}

}  // namespace
}  // namespace ndcl::test
