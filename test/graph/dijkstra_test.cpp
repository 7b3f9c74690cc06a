#include "graph/dijkstra.hpp"

#include <gtest/gtest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/graph_concepts.hpp>

#include "graph/distances.hpp"
#include "support/problems.hpp"

namespace ndcl::test {
namespace {

using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                         boost::property<boost::edge_index_t, int>>;

BOOST_CONCEPT_ASSERT((boost::IncidenceGraphConcept<decltype(std::declval<Network>().forward_graph())>));

struct Sample {
  explicit Sample(std::uint64_t seed)
      : network(random_problem(seed, {.min_nodes = 5, .max_nodes = 40, .extra_arcs = 2})) {
    for (int a = 0; a < network.arc_count(); ++a) lengths.push_back(network.arc(a).fixed);
  }

  [[nodiscard]] BoostGraph copy(bool reversed) const {
    BoostGraph graph(network.node_count());
    for (int a = 0; a < network.arc_count(); ++a) {
      const FlowArc& arc = network.arc(a);
      add_edge(reversed ? arc.head : arc.tail, reversed ? arc.tail : arc.head, a, graph);
    }
    return graph;
  }

  [[nodiscard]] std::vector<double> by_boost(const BoostGraph& graph, int start) const {
    std::vector<double> distances(network.node_count());
    boost::dijkstra_shortest_paths(
        graph, start,
        boost::weight_map(boost::make_iterator_property_map(lengths.data(), get(boost::edge_index, graph)))
            .distance_map(
                boost::make_iterator_property_map(distances.begin(), get(boost::vertex_index, graph)))
            .distance_inf(infinity));
    return distances;
  }

  [[nodiscard]] auto length() const {
    return [this](int a) { return lengths[a]; };
  }

  Network network;
  std::vector<double> lengths;
};

TEST(Dijkstra, MatchesBoostWithBlocksOfAnySize) {
  DijkstraWorkspace workspace(41);
  std::vector<double> distances;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Sample sample(seed);
    sample.lengths[seed % sample.lengths.size()] = infinity;
    for (const int block : {1, 3, 10, 100}) {
      distances_from_root_by_blocks(sample.network, workspace, sample.length(), distances, block);
      EXPECT_EQ(distances, sample.by_boost(sample.copy(false), root_node)) << seed << ' ' << block;
    }
  }
}

TEST(Dijkstra, MatchesBoostOnThreeKindsOfGraphWithOneWorkspace) {
  DijkstraWorkspace workspace(41);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Sample sample(seed);
    const auto ours = [&](const auto& graph, int start) {
      std::vector<double> distances(sample.network.node_count(), infinity);
      workspace.start_at(start);
      EXPECT_EQ(dijkstra(graph, workspace, record_in(distances), by_length(sample.length())),
                DijkstraWorkspace::none);
      return distances;
    };
    const BoostGraph forwards = sample.copy(false);
    EXPECT_EQ(ours(forwards, root_node), sample.by_boost(forwards, root_node));
    EXPECT_EQ(ours(sample.network.forward_graph(), 1), sample.by_boost(forwards, 1));
    EXPECT_EQ(ours(sample.network.reversed_graph(), 2), sample.by_boost(sample.copy(true), 2));
  }
}

TEST(Dijkstra, PotentialsLeadToTheSameGoalPastFewerNodes) {
  double plain_work = 0;
  double led_work = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Sample sample(seed);
    const std::vector<double> from_root = sample.by_boost(sample.copy(false), root_node);
    if (from_root[3] == infinity) continue;
    const auto work_of = [&](const auto& extend) {
      DijkstraWorkspace workspace(sample.network.node_count());
      workspace.start_at(3);
      const auto is_root = [](int node, double /*distance*/) { return node == root_node; };
      EXPECT_EQ(dijkstra(sample.network.reversed_graph(), workspace, is_root, extend), root_node);
      double length = 0;
      for (int node = root_node; node != 3; node = sample.network.arc(workspace.via(node)).head)
        length += sample.lengths[workspace.via(node)];
      EXPECT_EQ(length, from_root[3]);
      return workspace.work();
    };
    const auto usable_length = [&](int a) {
      return from_root[sample.network.tail(a)] < infinity ? sample.lengths[a] : infinity;
    };
    plain_work += work_of(by_length(usable_length));
    led_work += work_of(by_length(usable_length, [&](int node) { return from_root[node]; }));
  }
  EXPECT_LT(led_work, 0.8 * plain_work);
}

}  // namespace
}  // namespace ndcl::test
