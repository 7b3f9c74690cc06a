// Solves on a Boost graph, and reads the design back from its properties.

#include <boost/graph/adjacency_list.hpp>
#include <cmath>
#include <iostream>
#include <ndcl/boost_graph.hpp>

struct Place {
  double demand = 0;
  double capacity = 0;
  double open_cost = 0;
  bool is_open = false;
};

struct Pipe {
  double fixed_cost = 0;
  double unit_cost = 0;
  double flow = 0;
};

int main() {
  // Neither site can serve the town alone, and the one with the cheaper pipe gives all that it has.
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, Place, Pipe> graph;
  const auto west = add_vertex({.capacity = 6, .open_cost = 50}, graph);
  const auto town = add_vertex({.demand = 10}, graph);
  const auto east = add_vertex({.capacity = 8, .open_cost = 60}, graph);
  const auto west_pipe = add_edge(west, town, {.fixed_cost = 5, .unit_cost = 1}, graph).first;
  const auto east_pipe = add_edge(town, east, {.fixed_cost = 5, .unit_cost = 2}, graph).first;

  const ndcl::Solution solution = ndcl::design_network(
      graph, get(&Place::demand, graph), get(&Place::capacity, graph), get(&Place::open_cost, graph),
      get(&Pipe::fixed_cost, graph), get(&Pipe::unit_cost, graph), get(&Pipe::flow, graph),
      get(&Place::is_open, graph));

  std::cout << "cost " << solution.cost.value_or(-1) << '\n';
  const auto near = [](double value, double expected) { return std::abs(value - expected) < 1e-9; };
  const bool is_right = solution.status == ndcl::Outcome::optimal && near(*solution.cost, 134) &&
                        near(graph[west_pipe].flow, 6) && near(graph[east_pipe].flow, -4) &&
                        graph[west].is_open && graph[east].is_open && !graph[town].is_open;
  return is_right ? 0 : 1;
}
