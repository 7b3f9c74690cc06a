#include <gtest/gtest.h>

#include <array>
#include <string>

#include "solve/solve.hpp"
#include "solve_properties/verdicts.hpp"
#include "support/enumerate.hpp"
#include "support/random.hpp"
#include "support/random_instance.hpp"

namespace ndcl::test {
namespace {

void expect_proofs(const SolveOptions& options, double gap = 0) {
  for_each_seed(400, [&](std::uint64_t seed) {
    const Instance instance = varied_instance(seed, 1, 10);
    return is_proof(instance, solve(instance, options), enumerate_optimum(instance), gap);
  });
}

void expect_honesty(Method method) {
  for_each_seed(200, [&](std::uint64_t seed) {
    const Instance instance = varied_instance(seed, 1, 10);
    return is_honest(instance, solve(instance, proving(method)), enumerate_optimum(instance));
  });
}

TEST(Enumeration, ExactMatchesIt) {
  expect_proofs(proving(Method::exact));
}

TEST(Enumeration, AutomaticMatchesIt) {
  expect_proofs(proving(Method::automatic));
}

// Presolve leaves little of a tiny instance, so only these runs reach most of the search.
TEST(Enumeration, MatchedWithoutPresolve) {
  for (const Method method : {Method::exact, Method::automatic}) {
    SolveOptions options = proving(method);
    options.presolve = false;
    expect_proofs(options);
  }
}

/// Every customer is linked to every site, so that it has a dense row.
Instance location_instance(std::uint64_t seed) {
  constexpr std::size_t sites = 8;
  Random random(seed);
  Instance instance;
  for (std::size_t index = 0; index < sites + 4; ++index) {
    Node& node = instance.nodes.emplace_back();
    node.id = std::to_string(index);
    if (index < sites) {
      node.site = Site{2.0 + random.below(8), random.uniform(0, 30), random.uniform()};
      continue;
    }
    node.demand = 1 + random.below(6);
    if (random.chance(0.2)) {
      node.prize = random.uniform(0, 40);
    } else if (random.chance(0.2)) {
      node.penalty = random.chance(0.2) ? 1e18 : random.uniform(0, 10);
    }
    for (std::size_t link = 0; link <= sites; ++link) {
      Arc& arc = instance.arcs.emplace_back();
      arc.from = link % sites;
      arc.to = index;
      arc.unit_cost = random.chance(0.05) ? 1e18 : random.uniform(0, 6);
    }
  }
  if (random.chance(0.3)) instance.max_sites = 2 + random.below(3);
  return instance;
}

TEST(Enumeration, MatchedWhereCustomersHaveDirectLinks) {
  for_each_seed(100, [](std::uint64_t seed) {
    const Instance instance = location_instance(seed);
    SolveOptions options = proving(Method::exact);
    options.presolve = seed % 2 == 0;
    return is_proof(instance, solve(instance, options), enumerate_optimum(instance));
  });
}

TEST(Enumeration, MatchedOnSeveralThreads) {
  for_each_seed(100, [](std::uint64_t seed) {
    const Instance instance = varied_instance(seed, 7, 11);
    SolveOptions options = proving(seed % 3 == 0 ? Method::exact : Method::automatic);
    options.threads = 2 + seed % 3;
    return is_proof(instance, solve(instance, options), enumerate_optimum(instance));
  });
}

TEST(Enumeration, MatchedOnThreadsByWhatLargeNetworksUse) {
  SizeThresholds lowered{.large_network_nodes = 0,
                         .nodes_for_neighbourhoods = 0,
                         .smallest_neighbourhood = 2,
                         .largest_neighbourhood = 4,
                         .nodes_in_a_region = 3,
                         .customers_for_threads = 0,
                         .head_start = 0,
                         .work_before_rounding_cuts = 0};
  for_each_seed(300, [&](std::uint64_t seed) {
    const Instance instance = varied_instance(seed, 7, 12);
    SolveOptions options = proving(Method::automatic);
    lowered.nodes_for_regions = seed % 3 == 0 ? 100 : 0;
    options.presolve = seed % 4 == 0;
    options.threads = seed % 5 == 0 ? 2 : 1;
    return is_proof(instance, solve_with(lowered, instance, options), enumerate_optimum(instance));
  });
}

// Users write such numbers for "never". Where they can be avoided, they must act as a ban.
TEST(Enumeration, MatchedWhenHugeCostsStandForBans) {
  for_each_seed(400, [](std::uint64_t seed) {
    Instance priced = varied_instance(seed, 4, 10);
    Instance banned = priced;
    Random random(seed);
    const auto huge = [&] { return std::array{1e15, 1e18, 1.234e18, 1e30}[random.below(4)]; };
    for (std::size_t arc = 0; arc < priced.arcs.size(); ++arc) {
      if (priced.arcs[arc].status != Status::free || !random.chance(0.2)) continue;
      (random.chance(0.7) ? priced.arcs[arc].unit_cost : priced.arcs[arc].fixed_cost) = huge();
      banned.arcs[arc].status = Status::closed;
    }
    for (Node& node : priced.nodes) {
      if (!node.penalty && !node.prize && random.chance(0.3)) node.penalty = huge();
    }
    SolveOptions options = proving(seed % 2 == 0 ? Method::exact : Method::automatic);
    options.presolve = seed % 3 != 0;
    const Solution solution = solve(priced, options);
    const std::optional<double> optimum = enumerate_optimum(banned);
    if (optimum) return is_proof(banned, solution, optimum);
    return is_proof(priced, solution,
                    enumerate_optimum(priced) ? std::optional(solution.cost.value_or(0)) : std::nullopt);
  });
}

// What is pruned or fixed within a wide gap must still count in the bound.
TEST(Enumeration, AWideGapKeepsTheBoundValid) {
  SolveOptions options = proving(Method::automatic);
  options.gap = 0.1;
  expect_proofs(options, 0.1);
}

TEST(Enumeration, TabuIsNotBelowIt) {
  expect_honesty(Method::tabu);
}

TEST(Enumeration, Tabu1IsNotBelowIt) {
  expect_honesty(Method::tabu1);
}

TEST(Enumeration, Tabu2IsNotBelowIt) {
  expect_honesty(Method::tabu2);
}

TEST(Enumeration, TheRootBoundIsNotAboveIt) {
  for_each_seed(300, [](std::uint64_t seed) {
    const Instance instance = varied_instance(seed, 1, 10);
    const Solution claim{.lower_bound = root_bound(instance, proving(Method::automatic))};
    return is_honest(instance, claim, enumerate_optimum(instance));
  });
}

TEST(Enumeration, BracketedForOneSiteConfiguration) {
  for_each_seed(200, [](std::uint64_t seed) {
    const Instance instance = random_instance(seed, {.max_sites = false, .statuses = false});
    Instance configured = instance;
    std::vector<std::size_t> open_sites;
    for (std::size_t node = 0; node < instance.nodes.size(); ++node) {
      if (!instance.nodes[node].site) continue;
      const bool is_open = (seed + node) % 4 != 0;
      configured.nodes[node].site->status = is_open ? Status::open : Status::closed;
      if (is_open) open_sites.push_back(node);
    }
    return is_honest(configured, evaluate_sites(instance, open_sites, proving(Method::automatic)),
                     enumerate_optimum(configured));
  });
}

TEST(Enumeration, MatchedFromAStartThatNoLongerFits) {
  for_each_seed(200, [](std::uint64_t seed) {
    Instance instance = varied_instance(seed, 4, 9);
    SolveOptions options = proving(Method::automatic);
    options.start = solve(instance, options);
    instance.nodes[seed % instance.nodes.size()].demand += 1;
    if (const auto& built = options.start->arcs; !built.empty())
      instance.arcs[built[seed % built.size()].arc].status = Status::closed;
    return is_proof(instance, solve(instance, options), enumerate_optimum(instance));
  });
}

// Here the solver may withhold a proof, but it must then say why.
TEST(Enumeration, NoFalseProofWhenMagnitudesAreFarApart) {
  for_each_seed(200, [](std::uint64_t seed) {
    Instance instance = varied_instance(seed, 4, 9);
    instance.nodes[seed % instance.nodes.size()].demand *= 1e-4;
    for (std::size_t arc = 0; arc < instance.arcs.size(); arc += 3)
      instance.arcs[arc].fixed_cost *= arc % 2 == 0 ? 1e12 : 1e-6;
    const Solution solution = solve(instance, proving(Method::automatic));
    return (solution.cause.empty() ? is_proof : is_honest)(instance, solution, enumerate_optimum(instance),
                                                           0);
  });
}

}  // namespace
}  // namespace ndcl::test
