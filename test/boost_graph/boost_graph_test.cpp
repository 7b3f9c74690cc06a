#include "ndcl/boost_graph.hpp"

#include <gtest/gtest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/property_map/transform_value_property_map.hpp>
#include <map>

#include "ndcl/error.hpp"
#include "ndcl/io.hpp"
#include "support/random_instance.hpp"

namespace ndcl {
namespace {

struct Place {
  int demand = 0;
  double capacity = 0;
  double open_cost = 0;
  bool is_open = true;  // Stale on purpose: every output must be overwritten.
};

struct Pipe {
  double fixed_cost = 0;
  float unit_cost = 0;
  double flow = -99;
};

template <class Vertices, class Direction>
using List = boost::adjacency_list<Vertices, Vertices, Direction, Place, Pipe>;
using Directed = List<boost::vecS, boost::directedS>;
using Compressed = boost::compressed_sparse_row_graph<boost::directedS, Place, Pipe>;

// Site 0 serves customer 1 for 100 + 7 + 4. Site 2 does it for 20 + 5 + 8, but its pipe points the wrong way.
// The edges are out of order, so that a compressed graph renumbers them.
const std::vector<Place> places{
    {.capacity = 10, .open_cost = 100}, {.demand = 4}, {.capacity = 9, .open_cost = 20}};
const std::vector<std::pair<int, int>> ends{{1, 2}, {0, 1}};
const std::vector<Pipe> pipes{{.fixed_cost = 5, .unit_cost = 2}, {.fixed_cost = 7, .unit_cost = 1}};

template <class Graph>
Graph make_list() {
  Graph graph;
  for (const Place& place : places) add_vertex(place, graph);
  for (std::size_t at = 0; at < ends.size(); ++at)
    add_edge(vertex(ends[at].first, graph), vertex(ends[at].second, graph), pipes[at], graph);
  return graph;
}

template <class View, class Graph>
Solution design(const View& view, Graph& graph) {
  return design_network(view, get(&Place::demand, graph), get(&Place::capacity, graph),
                        get(&Place::open_cost, graph), get(&Pipe::fixed_cost, graph),
                        get(&Pipe::unit_cost, graph), get(&Pipe::flow, graph), get(&Place::is_open, graph));
}

template <class Graph>
void expect_right_design(Graph graph) {
  const bool two_way = boost::is_undirected_graph<Graph>::value;
  EXPECT_EQ(design(graph, graph).cost, two_way ? 33 : 111);
  for (const auto place : boost::make_iterator_range(vertices(graph)))
    EXPECT_EQ(graph[place].is_open, graph[place].open_cost == (two_way ? 20 : 100));
  std::map<double, double> flow_by_cost;
  for (const auto pipe : boost::make_iterator_range(edges(graph)))
    flow_by_cost[graph[pipe].fixed_cost] = graph[pipe].flow;
  EXPECT_EQ(flow_by_cost.at(5), two_way ? -4 : 0);
  EXPECT_EQ(flow_by_cost.at(7), two_way ? 0 : 4);
}

TEST(BoostGraph, TakesAdjacencyLists) {
  expect_right_design(make_list<Directed>());
  expect_right_design(make_list<List<boost::vecS, boost::undirectedS>>());
  expect_right_design(make_list<List<boost::listS, boost::undirectedS>>());
  expect_right_design(make_list<List<boost::listS, boost::bidirectionalS>>());
}

TEST(BoostGraph, TakesACompressedGraph) {
  Compressed graph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), pipes.begin(),
                   places.size());
  for (std::size_t at = 0; at < places.size(); ++at) graph[at] = places[at];
  expect_right_design(graph);
}

struct NotTheFirst {
  bool operator()(std::size_t vertex) const { return vertex != 0; }
};

TEST(BoostGraph, LeavesOutWhatAFilterHides) {
  auto graph = make_list<Directed>();
  const boost::filtered_graph view(graph, boost::keep_all{}, NotTheFirst{});
  const Solution solution = design(view, graph);
  EXPECT_EQ(solution.status, Outcome::infeasible);
  EXPECT_EQ(GraphProblem(view).instance().nodes.at(0).id, "1");
  EXPECT_FALSE(graph[2].is_open);
  EXPECT_EQ(graph[edge(1, 2, graph).first].flow, 0);
  EXPECT_EQ(graph[edge(0, 1, graph).first].flow, Pipe{}.flow);
}

TEST(BoostGraph, TakesInteriorAndExteriorProperties) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS,
                        boost::property<boost::vertex_potential_t, int>,
                        boost::property<boost::edge_weight_t, int>>
      graph(2);
  const auto pipe = add_edge(0, 1, 7, graph).first;
  put(boost::vertex_potential, graph, 1, 4);
  const std::vector<double> capacity{unlimited, 0};
  std::map<std::remove_const_t<decltype(pipe)>, double> flow;
  const Solution solution = design_network(graph, get(boost::vertex_potential, graph), capacity.data(),
                                           boost::static_property_map(100), get(boost::edge_weight, graph),
                                           boost::static_property_map(0.5),
                                           boost::make_assoc_property_map(flow), boost::dummy_property_map{});
  EXPECT_EQ(solution.cost, 109);
  EXPECT_EQ(flow.at(pipe), 4);
}

TEST(BoostGraph, ThrowsForABadValue) {
  auto graph = make_list<Directed>();
  graph[2].capacity = -1;
  EXPECT_THROW(design(graph, graph), InputError);
}

struct Spot : Site {
  double demand = 0;
  double penalty = 0;
  double prize = 0;
};

TEST(BoostGraph, CarriesEveryField) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Instance instance = test::random_instance(seed, {.awkward = false});
    instance.name.clear();
    instance.max_sites = seed;
    boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, Spot, Arc> graph;
    for (Node& node : instance.nodes)
      node.id = std::to_string(add_vertex({node.site.value_or(Site{.capacity = 0}), node.demand,
                                           node.penalty.value_or(unlimited), node.prize.value_or(unlimited)},
                                          graph));
    for (Arc& arc : instance.arcs) {
      arc.length = arc.length.value_or(0);
      add_edge(arc.from, arc.to, arc, graph);
    }

    GraphProblem problem(graph);
    problem.demand(get(&Spot::demand, graph)).penalty(get(&Spot::penalty, graph)).max_sites(seed);
    problem.open_cost(get(&Spot::open_cost, graph)).site_capacity(get(&Spot::capacity, graph));
    problem.supply_cost(get(&Spot::supply_cost, graph)).site_status(get(&Spot::status, graph));
    problem.fixed_cost(get(&Arc::fixed_cost, graph)).unit_cost(get(&Arc::unit_cost, graph));
    problem.arc_capacity(get(&Arc::capacity, graph)).arc_status(get(&Arc::status, graph));
    problem.two_way(get(&Arc::two_way, graph)).prize(get(&Spot::prize, graph));
    const auto length_of = [](const Arc& arc) { return arc.length.value_or(0); };
    problem.length(boost::make_transform_value_property_map(length_of, get(boost::edge_bundle, graph)));
    problem.sizes(instance.sizes).radial(instance.radial);
    EXPECT_EQ(to_json(problem.instance()), to_json(instance));
  }
}

template <class Graph>
concept IsTakenAsGraph = requires {
  typename GraphProblem<Graph>;
};

template <class Map>
concept IsTakenAsDemand = requires(GraphProblem<Directed> problem, Map map) {
  problem.demand(map);
};

template <class Map>
concept IsTakenAsFlow = requires(GraphProblem<Directed> problem, Map map) {
  problem.solve(map, boost::dummy_property_map{});
};

using DirectedEdge = boost::graph_traits<Directed>::edge_descriptor;

static_assert(IsTakenAsGraph<Directed> && !IsTakenAsGraph<std::vector<int>>);
static_assert(IsTakenAsDemand<const double*> && !IsTakenAsDemand<std::vector<double>>);
static_assert(!IsTakenAsDemand<const std::string*>);
static_assert(!IsTakenAsDemand<boost::property_map<Directed, double Pipe::*>::type>);
static_assert(IsTakenAsFlow<boost::property_map<Directed, double Pipe::*>::type>);
static_assert(!IsTakenAsFlow<boost::property_map<Directed, double Pipe::*>::const_type>);
static_assert(!IsTakenAsFlow<boost::associative_property_map<std::map<DirectedEdge, int>>>);

TEST(BoostGraph, TakesPrizesSizesAndRadial) {
  const auto graph = make_list<Directed>();
  const std::vector<double> prizes{unlimited, 500, unlimited};
  GraphProblem problem(graph);
  problem.demand(get(&Place::demand, graph)).site_capacity(get(&Place::capacity, graph)).prize(prizes.data());
  problem.length(boost::static_property_map(10.0)).sizes({{"thin", 3, 1}, {"thick", 5, 2}}).radial();
  const Instance instance = problem.instance();
  EXPECT_TRUE(instance.radial && !instance.nodes[0].prize);
  EXPECT_EQ(instance.nodes[1].prize, 500);
  EXPECT_EQ(instance.arcs[0].length, 10);

  std::map<boost::graph_traits<Directed>::edge_descriptor, std::string> sizes;
  problem.write_sizes({.arcs = {{0, 4, false, 1}}}, boost::make_assoc_property_map(sizes));
  EXPECT_EQ(sizes.at(edge(0, 1, graph).first), "thick");
  EXPECT_EQ(sizes.at(edge(1, 2, graph).first), "");
}

}  // namespace
}  // namespace ndcl
