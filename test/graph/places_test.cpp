#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "graph/place_order.hpp"
#include "graph/regions.hpp"

namespace ndcl::test {
namespace {

constexpr int side = 64;

/// A grid of one-way links, and one node on its own.
Problem grid_numbered_by(const std::vector<int>& number) {
  Problem problem{std::vector<double>(side * side + 2, 0), {}};
  for (int cell = 0; cell < side * side; ++cell) {
    if (cell % side > 0) problem.arcs.push_back({number[cell], number[cell - 1], 1});
    if (cell >= side) problem.arcs.push_back({number[cell], number[cell - side], 1});
  }
  return problem;
}

std::vector<int> all_nodes() {
  std::vector<int> nodes(side * side + 1);
  std::iota(nodes.begin(), nodes.end(), 1);
  return nodes;
}

double share_of_links_between(const Problem& problem, const std::vector<std::vector<int>>& groups) {
  std::vector<int> group_of(problem.node_count());
  std::vector<int> listed;
  for (int group = 0; group < count_of(groups); ++group) {
    for (const int node : groups[group]) group_of[listed.emplace_back(node)] = group;
  }
  std::ranges::sort(listed);
  EXPECT_EQ(listed, all_nodes());
  const auto crosses = [&](const FlowArc& arc) { return group_of[arc.tail] != group_of[arc.head]; };
  return static_cast<double>(std::ranges::count_if(problem.arcs, crosses)) / problem.arc_count();
}

TEST(Places, StretchesOfTheOrderAreCompact) {
  std::vector<int> number = all_nodes();
  Random(1).shuffle(number);
  const Problem problem = grid_numbered_by(number);
  const std::vector<int> order = order_by_place(problem);
  std::vector<std::vector<int>> stretches(8);
  for (std::size_t place = 0; place < order.size(); ++place)
    stretches[place * stretches.size() / order.size()].push_back(order[place]);
  EXPECT_LT(share_of_links_between(problem, stretches), 0.1);
}

TEST(Places, RegionsAreCompactHoldEveryNodeOnceAndVary) {
  const Problem problem = grid_numbered_by(all_nodes());
  const Network network(problem);
  const Flow nothing(network.arc_count(), 0);
  Random random(1);
  const auto regions = split_into_regions(network, nothing, 8, random);
  EXPECT_EQ(regions.size(), 8);
  EXPECT_LT(share_of_links_between(problem, regions), 0.1);
  EXPECT_NE(split_into_regions(network, nothing, 8, random), regions);
}

}  // namespace
}  // namespace ndcl::test
