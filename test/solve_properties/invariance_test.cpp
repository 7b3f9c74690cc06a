// Changes that must keep the optimum, or scale it, on instances that are too large to enumerate.

#include <gtest/gtest.h>

#include <array>
#include <numeric>

#include "solve_properties/verdicts.hpp"
#include "support/enumerate.hpp"
#include "support/random.hpp"

namespace ndcl::test {
namespace {

Instance shuffled(const Instance& instance, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::size_t> place(instance.nodes.size());
  std::iota(place.begin(), place.end(), 0);
  random.shuffle(place);
  Instance result = instance;
  for (std::size_t node = 0; node < place.size(); ++node) {
    result.nodes[place[node]] = instance.nodes[node];
    result.nodes[place[node]].id = std::to_string(random.next());
  }
  for (Arc& arc : result.arcs) {
    arc.from = place[arc.from];
    arc.to = place[arc.to];
    if (arc.two_way && random.chance(0.5)) std::swap(arc.from, arc.to);
  }
  random.shuffle(result.arcs);
  return result;
}

Instance in_other_units(Instance instance, double money, double amount) {
  for (Node& node : instance.nodes) {
    node.demand *= amount;
    if (node.penalty) *node.penalty *= money / amount;
    if (node.prize) *node.prize *= money;
    if (!node.site) continue;
    node.site->capacity *= amount;
    node.site->open_cost *= money;
    node.site->supply_cost *= money / amount;
  }
  for (Arc& arc : instance.arcs) {
    arc.capacity *= amount;
    arc.fixed_cost *= money;
    arc.unit_cost *= money / amount;
  }
  for (Size& size : instance.sizes) {
    size.capacity *= amount;
    size.cost_per_length *= money;
  }
  return instance;
}

/// Solves a medium instance as it is, and again after `change(seed, instance, options)`.
template <class Change>
void expect_same_optimum(Change change) {
  for_each_seed(60, [&](std::uint64_t seed) {
    Instance instance = varied_instance(seed, 12, 22);
    SolveOptions options = proving(Method::automatic);
    const Solution first = solve(instance, options);
    if (Verdict verdict = is_proof(instance, first, first.cost); !verdict) return verdict;
    change(seed, instance, options);
    return is_proof(instance, solve(instance, options), first.cost);
  });
}

TEST(Invariance, OrderAndIds) {
  expect_same_optimum(
      [](std::uint64_t seed, Instance& instance, SolveOptions&) { instance = shuffled(instance, seed); });
}

TEST(Invariance, ThreadCount) {
  expect_same_optimum(
      [](std::uint64_t seed, Instance&, SolveOptions& options) { options.threads = 2 + seed % 3; });
}

TEST(Invariance, Presolve) {
  expect_same_optimum([](std::uint64_t, Instance&, SolveOptions& options) { options.presolve = false; });
}

TEST(Invariance, MethodAndSeed) {
  expect_same_optimum([](std::uint64_t seed, Instance&, SolveOptions& options) {
    options.method = Method::exact;
    options.seed = seed;
  });
}

TEST(Invariance, TheOptimumScalesWithTheUnits) {
  constexpr std::array factors{1e-6, 1e-3, 1.0 / 3, 1.0, 7.0 / 3, 1e4, 1e9};
  for_each_seed(400, [&](std::uint64_t seed) {
    const double money = factors[seed % factors.size()];
    const double amount = factors[seed / factors.size() % factors.size()];
    const Instance instance = varied_instance(seed, 3, 10);
    std::optional<double> optimum = enumerate_optimum(instance);
    if (optimum) *optimum *= money;
    const Instance scaled = in_other_units(instance, money, amount);
    return is_proof(scaled, solve(scaled, proving(Method::automatic)), optimum);
  });
}

std::string without_times(const Instance& instance, Solution solution) {
  solution.seconds = 0;
  solution.history.clear();
  return to_json(instance, solution);
}

TEST(Invariance, OneSeedGivesOneDesign) {
  constexpr std::array methods{Method::automatic, Method::tabu, Method::tabu1, Method::tabu2, Method::exact};
  for_each_seed(50, [&](std::uint64_t seed) {
    const Instance instance = varied_instance(seed, 12, 22);
    SolveOptions options = proving(methods[seed % methods.size()]);
    const std::string first = without_times(instance, solve(instance, options));
    options.seconds_spent = 7;  // The clock must not steer a run that ends before its limit.
    const std::string second = without_times(instance, solve(instance, options));
    return Verdict(first == second) << "two runs differ:\n" << first << second;
  });
}

}  // namespace
}  // namespace ndcl::test
