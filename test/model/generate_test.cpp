#include "ndcl/generate.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <set>

#include "ndcl/error.hpp"
#include "support/cases.hpp"
#include "support/enumerate.hpp"
#include "support/random.hpp"

namespace ndcl {
namespace {

struct Totals {
  int sites = 0;
  int customers = 0;
  double demand = 0;
  double capacity = 0;
  double cost_ratio = 0;
};

Totals totals_of(const Instance& instance) {
  Totals totals;
  for (const Node& node : instance.nodes) {
    totals.sites += node.site ? 1 : 0;
    totals.customers += node.demand > 0 ? 1 : 0;
    totals.demand += node.demand;
    totals.capacity += node.site ? node.site->capacity : 0;
  }
  for (const Arc& arc : instance.arcs)
    totals.cost_ratio += arc.fixed_cost / arc.unit_cost / static_cast<double>(instance.arcs.size());
  return totals;
}

std::uint64_t fingerprint(const Instance& instance) {
  std::uint64_t hash = 0;
  const auto add = [&hash](std::initializer_list<double> values) {
    for (const double value : values) hash = Random(hash ^ std::bit_cast<std::uint64_t>(value)).next();
  };
  for (const Node& node : instance.nodes) {
    add({node.demand, node.position->x, node.position->y});
    if (node.site) add({node.site->capacity, node.site->open_cost});
  }
  for (const Arc& arc : instance.arcs)
    add({static_cast<double>(arc.from), static_cast<double>(arc.to), arc.fixed_cost, arc.unit_cost,
         arc.capacity});
  return hash;
}

bool cross(const Instance& instance, const Arc& first, const Arc& second) {
  const auto side = [&instance](const Arc& arc, std::size_t node) {
    const Point a = *instance.nodes[arc.from].position;
    const Point b = *instance.nodes[arc.to].position;
    const Point c = *instance.nodes[node].position;
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  };
  return side(first, second.from) * side(first, second.to) < 0 &&
         side(second, first.from) * side(second, first.to) < 0;
}

TEST(Generate, MakesThePapersShapes) {
  for (const auto& [nodes, sites] : {std::pair{20U, 5}, {50U, 10}, {100U, 20}}) {
    const Instance instance = generate({.nodes = nodes, .degree = 4, .cost_ratio = 10});
    const Totals totals = totals_of(instance);
    EXPECT_EQ(instance.nodes.size(), nodes);
    EXPECT_EQ(instance.arcs.size(), 2 * nodes);
    EXPECT_EQ(totals.sites, sites);
    EXPECT_EQ(totals.demand, 10'000);
    EXPECT_EQ(totals.capacity, 15'000);
    EXPECT_NEAR(totals.cost_ratio, 10, 1);
  }
}

TEST(Generate, KeepsTheTotalDemandAmongManyCustomers) {
  const Totals totals = totals_of(generate({.nodes = 30'000}));
  EXPECT_EQ(totals.customers, 12'000);
  EXPECT_EQ(totals.demand, 10'000);
}

TEST(Generate, SpreadsATownsSites) {
  const Instance town = generate({.layout = Layout::town, .nodes = 10'000});
  const Totals totals = totals_of(town);
  EXPECT_EQ(town.arcs.size(), 15'000U);
  EXPECT_EQ(totals.customers, 4950);
  EXPECT_NEAR(totals.capacity / totals.demand, 2.5, 1e-4);
  std::set<std::pair<int, int>> square_kilometres;
  for (const Node& node : town.nodes)
    if (node.site) square_kilometres.emplace(node.position->x / 1000, node.position->y / 1000);
  EXPECT_EQ(square_kilometres.size(), 100U);
}

TEST(Generate, CrossesNoStreets) {
  const Instance town = generate({.layout = Layout::town, .nodes = 200, .degree = 5});
  for (const Arc& first : town.arcs)
    for (const Arc& second : town.arcs) ASSERT_FALSE(cross(town, first, second));
}

TEST(Generate, IsFeasibleWithNoRoomToSpare) {
  for (std::uint64_t seed = 0; seed < test::case_count(400); ++seed) {
    Random random(seed);
    const int nodes = random.between(2, 40);
    const Instance instance = generate({.layout = seed % 2 == 0 ? Layout::paper : Layout::town,
                                        .nodes = static_cast<std::size_t>(nodes),
                                        .sites = random.between(1, nodes - 1),
                                        .degree = nodes > 3 ? std::optional(2.0) : std::nullopt,
                                        .capacity_ratio = seed % 5 == 0 ? unlimited : 1,
                                        .arc_capacity = seed % 3 == 0 ? unlimited : 0,
                                        .seed = seed});
    validate(instance);
    ASSERT_TRUE(test::can_meet_demand(instance)) << "seed " << seed;
  }
}

TEST(Generate, CanJoinEveryPair) {
  EXPECT_EQ(generate({.nodes = 30, .degree = 29}).arcs.size(), 435U);
  EXPECT_EQ(generate({.nodes = 2}).arcs.size(), 1U);
}

// People cite instances by their options and seed, so these must hold on every system and in every release.
TEST(Generate, GivesTheSameInstanceEverywhere) {
  EXPECT_EQ(fingerprint(generate({.nodes = 100, .arc_capacity = 0.1, .seed = 7})), 8743518741151455964U);
  EXPECT_EQ(fingerprint(generate({.layout = Layout::town, .nodes = 500, .seed = 7})), 15879307790907236185U);
  EXPECT_NE(fingerprint(generate({.seed = 1})), fingerprint(generate({.seed = 2})));
}

TEST(Generate, NamesABadOption) {
  const std::vector<std::pair<GenerateOptions, std::string>> cases{
      {{.nodes = 1}, "nodes is 1, but must be from 2 to 1000000"},
      {{.sites = 50}, "sites is 50, but must be from 1 to 49"},
      {{.degree = 1.5}, "degree is 1.5"},
      {{.layout = Layout::town, .degree = 7}, "degree is 7, but a town of this size allows"},
      {{.cost_ratio = NAN}, "cost ratio is nan"},
      {{.capacity_ratio = 0.9}, "capacity ratio is 0.9"},
      {{.arc_capacity = -1}, "arc capacity is -1"}};
  for (const auto& bad : cases)
    EXPECT_THAT([&bad] { return generate(bad.first); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(bad.second)));
}

TEST(Generate, AddsPrizesAndSizesToTheSameNetwork) {
  const Instance plain = generate({.nodes = 200});
  const Instance rich = generate({.nodes = 200, .prizes = 0.5, .sizes = 3, .radial = true});
  EXPECT_NO_THROW(validate(rich));
  EXPECT_TRUE(rich.radial);
  EXPECT_EQ(rich.arcs.back().fixed_cost, plain.arcs.back().fixed_cost);
  ASSERT_EQ(rich.sizes.size(), 3U);
  EXPECT_LT(rich.sizes[0].capacity, rich.sizes[1].capacity);
  EXPECT_LT(rich.sizes[0].cost_per_length, rich.sizes[1].cost_per_length);
  const auto prizes = std::ranges::count_if(rich.nodes, [](const Node& node) { return node.prize > 0.0; });
  EXPECT_NEAR(static_cast<double>(prizes), totals_of(rich).customers / 2.0, 15);
  EXPECT_THROW(static_cast<void>(generate({.prizes = 2})), InputError);
  EXPECT_THROW(static_cast<void>(generate({.sizes = 11})), InputError);
}

}  // namespace
}  // namespace ndcl
