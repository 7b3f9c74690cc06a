// Each source of strength is tested alone against enumeration, where it is seen to act.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "cuts/dicuts.hpp"
#include "cuts/flow_covers.hpp"
#include "cuts/load_cuts.hpp"
#include "cuts/rounding_cuts.hpp"
#include "cuts/site_cuts.hpp"
#include "cuts/support_cuts.hpp"
#include "lagrange/path_relaxation.hpp"
#include "lagrange/reduced_cost_fixing.hpp"
#include "ndcl/generate.hpp"
#include "solve/translation.hpp"
#include "support/problems.hpp"
#include "support/tight_problem.hpp"

namespace ndcl::test {
namespace {

struct Bounding {
  explicit Bounding(const Problem& problem)
      : network(problem),
        optimum(optimum_of(problem)),
        relaxation(network, std::max(1.0, optimum), deadline) {
    relaxation.load(network.initial_fixings(), relaxation.cold_start(network.initial_fixings()));
    best = last = *relaxation.evaluate();
  }

  /// No evaluation on the way may pass the optimum.
  void iterate(int evaluations) {
    for (int evaluation = 0; evaluation < evaluations; ++evaluation) {
      for (int step = 0; step < 5; ++step) ASSERT_TRUE(relaxation.step());
      last = *relaxation.evaluate();
      best = std::max(best, last);
    }
    EXPECT_LE(best, optimum + 1e-9 * optimum + 1e-12);
  }

  Deadline deadline;
  Network network;
  double optimum;
  PathRelaxation relaxation;
  double last = 0;
  double best = 0;
};

TEST(Bound, NeverPassesTheOptimumAndMostlyReachesIt) {
  int solved = 0;
  int reached = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, {.min_nodes = 5});
    if (const double optimum = optimum_of(problem); optimum == 0 || optimum == infinity) continue;
    Bounding bounding(problem);
    bounding.iterate(30);
    ++solved;
    reached += bounding.best > 0.999 * bounding.optimum ? 1 : 0;
  }
  EXPECT_GT(reached, solved / 2);
}

TEST(Bound, DualAscentSolvesATreeByItself) {
  const Problem star{{0, 0, 1, 1},
                     {{0, 1, 4, 0, infinity, ArcKind::site}, {1, 2, 2, 1}, {1, 3, 3, 1}, {2, 1, 2, 1}}};
  EXPECT_NEAR(Bounding(star).best, 11, 1e-6);
}

TEST(Bound, TheOrderOfSitesKeepsAnOptimumOfAnUnrootedTree) {
  int ordered = 0;
  int reached = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = generate({.nodes = 8, .seed = seed});
    Random random(seed);
    instance.max_sites = 1;
    for (Arc& arc : instance.arcs) arc = {arc.from, arc.to, 1.0 * random.between(1, 9), 0, unlimited, true};
    for (Node& node : instance.nodes) {
      node = {.id = node.id, .demand = 1, .prize = random.between(1, 9)};
      if (random.chance(0.8)) node.site = Site{};
    }
    Bounding bounding(Translation(instance).problem());
    bounding.iterate(100);
    const Network& network = bounding.network;
    const auto is_barred = [&](int a) {
      return std::ranges::any_of(network.customers(), [&](const Customer& customer) {
        return SiteOrder(network).bars(a, customer);
      });
    };
    ordered += std::ranges::any_of(network.sites(), is_barred) ? 1 : 0;
    reached += bounding.best > bounding.optimum - 1 ? 1 : 0;
  }
  EXPECT_GT(ordered, 90);
  EXPECT_GT(reached, 90);
}

using Separator = std::function<void(const PathRelaxation&, DicutSeparator&, CutList&)>;

/// Adds the separator's cuts in rounds, and counts the problems on which they lift the bound.
int count_lifted(const Separator& separate,
                 const std::function<Problem(std::uint64_t)>& make = tight_problem) {
  int lifted = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Bounding bounding(make(seed));
    bounding.iterate(40);
    const double before = bounding.best;
    DicutSeparator dicuts(bounding.network);
    bool has_cut = false;
    for (int round = 0; round < 12; ++round) {
      CutList cuts;
      separate(bounding.relaxation, dicuts, cuts);
      has_cut = has_cut || !cuts.empty();
      bounding.relaxation.add_cuts(cuts);
      bounding.iterate(6);
    }
    lifted += has_cut && bounding.best > before + 1e-3 * bounding.optimum ? 1 : 0;
  }
  return lifted;
}

Separator dicuts_that(const std::function<bool(const Cut&)>& is_wanted) {
  return [is_wanted](const PathRelaxation& relaxation, DicutSeparator& dicuts, CutList& cuts) {
    dicuts.find(relaxation, 20, cuts);
    std::erase_if(cuts, [&](const auto& cut) { return !is_wanted(*cut); });
  };
}

TEST(Cuts, SimpleDicuts) {
  EXPECT_GT(count_lifted(dicuts_that([](const Cut& cut) { return !cut.is_mixed(); })), 10);
}

TEST(Cuts, MixedDicuts) {
  int inside = 0;
  int outside = 0;
  const auto count_mixed = [&](const Cut& cut) {
    if (cut.is_mixed()) ++(cut.mixed.is_complement ? outside : inside);
    return true;
  };
  EXPECT_GT(count_lifted(dicuts_that(count_mixed)), 10);
  EXPECT_GT(inside, 10);
  EXPECT_GT(outside, 10);
}

/// Every customer may go unserved, at about the cost of serving it.
Problem with_penalties(Problem problem) {
  const double penalty = 2 * optimum_of(problem) / Network(problem).total_demand();
  for (int node = 1; node < problem.node_count(); ++node) {
    if (problem.demand[node] > 0)
      problem.arcs.push_back({root_node, node, 0, penalty, problem.demand[node], ArcKind::penalty});
  }
  return problem;
}

TEST(Cuts, DicutsCountPenalties) {
  const auto make = [](std::uint64_t seed) { return with_penalties(tight_problem(seed)); };
  EXPECT_GT(count_lifted(dicuts_that([](const Cut& /*cut*/) { return true; }), make), 5);
}

/// Counts the problems whose bound is lifted by the flow covers that count some arc of a kind.
int count_lifted_by_covers(ArcKind kind, const std::function<Problem(std::uint64_t)>& make) {
  const Separator covers = [kind](const PathRelaxation& relaxation, DicutSeparator& /*dicuts*/,
                                  CutList& cuts) {
    FlowCoverSeparator separator(relaxation.network());
    for (int draw = 0; draw < 4; ++draw) separator.find(relaxation, 20, cuts);
    std::erase_if(cuts, [&](const auto& cut) {
      return std::ranges::none_of(cut->cover.arcs,
                                  [&](int a) { return relaxation.network().arc(a).kind == kind; });
    });
  };
  return count_lifted(covers, make);
}

TEST(Cuts, FlowCoversOfSites) {
  EXPECT_GT(count_lifted_by_covers(ArcKind::site, tight_problem), 25);
}

TEST(Cuts, FlowCoversCountPenalties) {
  const auto short_of_supply = [](std::uint64_t seed) {
    Problem problem = with_penalties(tight_problem(seed));
    for (FlowArc& arc : problem.arcs)
      arc.capacity = arc.kind == ArcKind::site ? std::ceil(arc.capacity / 2) : arc.capacity;
    return problem;
  };
  EXPECT_GT(count_lifted_by_covers(ArcKind::penalty, short_of_supply), 3);
}

TEST(Cuts, FlowCoversCountLinks) {
  const auto with_narrow_links = [](std::uint64_t seed) {
    const Problem wide = tight_problem(seed);
    Problem narrow = wide;
    const double capacity = std::ceil(Network(wide).total_demand() / 4);
    for (FlowArc& arc : narrow.arcs) arc.capacity = arc.kind == ArcKind::link ? capacity : arc.capacity;
    return optimum_of(narrow) < infinity ? narrow : wide;
  };
  EXPECT_GT(count_lifted_by_covers(ArcKind::link, with_narrow_links), 2);
}

/// Each node is a customer and a small site, and all sites are alike.
Problem alike_sites(std::uint64_t seed) {
  Instance instance = generate({.nodes = 10, .degree = 2.2, .seed = seed});
  for (Node& node : instance.nodes) {
    node.demand = 2;
    node.site = Site{.capacity = 5, .open_cost = 60};
  }
  for (Arc& arc : instance.arcs) arc.fixed_cost = 0;
  return Translation(instance).problem();
}

TEST(Cuts, RoundingCuts) {
  const auto rounded = [](const PathRelaxation& relaxation, DicutSeparator& /*dicuts*/, CutList& cuts) {
    RoundingCutSeparator(relaxation.network()).find(relaxation, 20, cuts);
  };
  EXPECT_GT(count_lifted(rounded, alike_sites), 10);
  EXPECT_GT(count_lifted(rounded), 5);
  EXPECT_GT(count_lifted(rounded, [](std::uint64_t seed) { return with_penalties(alike_sites(seed)); }), 5);
}

Instance small_town(std::uint64_t seed) {
  return generate(
      {.nodes = 8, .sites = 3, .degree = 2.6, .cost_ratio = 10, .capacity_ratio = 1.5, .seed = seed});
}

void find_load_cuts(const PathRelaxation& relaxation, DicutSeparator& /*dicuts*/, CutList& cuts) {
  LoadCutSeparator(relaxation.network()).find(relaxation, cuts);
}

TEST(Cuts, SizeCuts) {
  const auto make = [](std::uint64_t seed) {
    Instance instance = small_town(seed);
    instance.sizes = {{"thin", 1500, 1}, {"middle", 4000, 2}, {"thick", 10'000, 3}};
    for (Arc& arc : instance.arcs) arc.length = 100 * arc.fixed_cost;
    return Translation(instance).problem();
  };
  EXPECT_GT(count_lifted(find_load_cuts, make), 10);
}

TEST(Cuts, PackingCuts) {
  const auto make = [](std::uint64_t seed) {
    Instance instance = small_town(seed);
    instance.radial = true;
    for (Node& node : instance.nodes) node.prize = 20 * node.demand;
    return Translation(instance).problem();
  };
  EXPECT_GT(count_lifted(find_load_cuts, make), 10);
}

TEST(Cuts, SupportCuts) {
  int found = 0;
  const auto with_dicuts = [&](const PathRelaxation& relaxation, DicutSeparator& dicuts, CutList& cuts) {
    cuts = find_support_cuts(relaxation);
    found += count_of(cuts);
    dicuts.find(relaxation, 20, cuts);
  };
  EXPECT_GT(count_lifted(with_dicuts), 10);
  EXPECT_GT(found, 10);
}

TEST(Cuts, SiteCutsHoldForEveryCover) {
  int found = 0;
  const auto checked = [&](const PathRelaxation& relaxation, DicutSeparator& /*dicuts*/, CutList& cuts) {
    SiteCutSeparator().find(relaxation, cuts);
    const Network& network = relaxation.network();
    for (const auto& cut : cuts) {
      ++found;
      for (unsigned open = 0; open < 1U << network.sites().size(); ++open) {
        const auto is_open = [&](int a) { return ((open >> network.site_index(a)) & 1U) != 0; };
        double capacity = 0;
        double sum = 0;
        for (const int a : network.sites()) capacity += is_open(a) ? network.arc(a).capacity : 0;
        for (const auto& [a, weight] : cut->terms) sum += is_open(a) ? weight : 0;
        EXPECT_TRUE(capacity < network.total_required() || sum >= cut->least - 1e-9);
      }
    }
  };
  EXPECT_GT(count_lifted(checked), 2);
  EXPECT_GT(found, 10);
}

TEST(Fixing, ABoundThatIsNoNumberFixesNothing) {
  Bounding bounding(tight_problem(1));
  Fixings fixings = bounding.network.initial_fixings();
  ReducedCostFixing fixing(bounding.network);
  EXPECT_EQ(fixing.fix(bounding.relaxation, std::nan(""), bounding.last, fixings).count, 0);
  EXPECT_GT(fixing.fix(bounding.relaxation, bounding.last, bounding.last, fixings).count, 0);
}

TEST(Fixing, KeepsAnOptimum) {
  std::array<std::array<int, 2>, 2> fired{};  // By link or site, and by closed or built.
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = seed % 10 == 0 ? tight_problem(seed) : random_problem(seed, {.min_nodes = 5});
    if (const double optimum = optimum_of(problem); optimum == 0 || optimum == infinity) continue;
    Bounding bounding(problem);
    bounding.iterate(20);
    const Network& network = bounding.network;
    Fixings fixings = network.initial_fixings();
    const double cutoff = bounding.optimum * (1 + 1e-6);
    EXPECT_GE(
        ReducedCostFixing(network).fix(bounding.relaxation, bounding.last, cutoff, fixings).least_excluded,
        cutoff);
    Problem left = network.restricted(fixings);
    for (int a = 0; a < network.arc_count(); ++a) left.arcs[a].capacity = network.capacity_under(fixings, a);
    EXPECT_PRED2(nearly_equal, optimum_of(left) + network.built_cost(fixings), bounding.optimum);
    for (int a = 0; a < network.arc_count(); ++a) {
      if (!network.is_decision(a) || fixings[a] == Fixing::free) continue;
      ++fired[network.tail(a) == root_node ? 1 : 0][fixings[a] == Fixing::built ? 1 : 0];
    }
  }
  for (const auto& kind : fired) {
    EXPECT_GT(kind[0], 10);
    EXPECT_GT(kind[1], 10);
  }
}

}  // namespace
}  // namespace ndcl::test
