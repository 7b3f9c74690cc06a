// One subgradient iteration: a step of all multipliers, and a shortest path for every customer.
// The solver itself searches for new paths only every few steps, so that is timed too.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <vector>

#include <boost/graph/dijkstra_shortest_paths.hpp>

#include "heuristics/primal_heuristics.hpp"
#include "lagrange/path_relaxation.hpp"
#include "sample_networks.hpp"
#include "subproblem/tailing_off.hpp"

namespace ndcl::bench {
namespace {

constexpr int warm_up_iterations = 30;

/// The same relaxation, written plainly: a multiplier for each customer and arc, and Boost's Dijkstra.
class PlainRelaxation {
 public:
  explicit PlainRelaxation(const Network& network)
      : network_(network),
        shares_(network.customers().size(), std::vector<double>(network.arc_count(), 0)),
        used_(shares_),
        capacity_price_(network.arc_count(), 0),
        length_(network.arc_count()),
        distance_(network.node_count()),
        via_(network.node_count()) {}

  double iterate() {
    double bound = 0;
    std::vector<double> reduced_cost(network_.arc_count());
    std::vector<double> load(network_.arc_count(), 0);
    for (int a = 0; a < network_.arc_count(); ++a)
      reduced_cost[a] = network_.arc(a).fixed - capacity_price_[a];
    for (int customer = 0; customer < count_of(shares_); ++customer) {
      bound += route(customer);
      for (int a = 0; a < network_.arc_count(); ++a) {
        reduced_cost[a] -= shares_[customer][a];
        load[a] += used_[customer][a] * network_.customers()[customer].demand;
      }
    }
    for (int a = 0; a < network_.arc_count(); ++a) {
      bound += std::min(0.0, reduced_cost[a]);
      const double violation = load[a] / network_.arc(a).capacity - (reduced_cost[a] < 0 ? 1 : 0);
      capacity_price_[a] = std::max(0.0, capacity_price_[a] + step(a) * violation);
    }
    for (int customer = 0; customer < count_of(shares_); ++customer) {
      for (int a = 0; a < network_.arc_count(); ++a) {
        const double violation = used_[customer][a] - (reduced_cost[a] < 0 ? 1 : 0);
        shares_[customer][a] = std::max(0.0, shares_[customer][a] + step(a) * violation);
      }
    }
    return bound;
  }

 private:
  [[nodiscard]] double step(int a) const { return 0.02 * network_.arc(a).fixed; }

  double route(int customer) {
    const auto [node, demand, penalty_arc] = network_.customers()[customer];
    for (int a = 0; a < network_.arc_count(); ++a) {
      const FlowArc& arc = network_.arc(a);
      length_[a] = demand * (arc.unit + capacity_price_[a] / arc.capacity) + shares_[customer][a];
    }
    const Network::Graph& graph = network_.reversed_graph();
    const auto by_node = [&](auto& values) {
      return boost::make_iterator_property_map(values.data(), get(boost::vertex_index, graph));
    };
    boost::dijkstra_shortest_paths(
        graph, node,
        boost::weight_map(boost::make_iterator_property_map(length_.data(), get(boost::edge_index, graph)))
            .distance_map(by_node(distance_))
            .visitor(boost::make_dijkstra_visitor(
                boost::record_edge_predecessors(by_node(via_), boost::on_edge_relaxed()))));
    std::ranges::fill(used_[customer], 0.0);
    for (int at = root_node; at != node; at = static_cast<int>(via_[at].src))
      used_[customer][via_[at].idx] = 1;
    return distance_[root_node];
  }

  const Network& network_;
  std::vector<std::vector<double>> shares_;
  std::vector<std::vector<double>> used_;
  std::vector<double> capacity_price_;
  std::vector<double> length_;
  std::vector<double> distance_;
  std::vector<Network::Graph::edge_descriptor> via_;
};

void baseline_iteration(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  PlainRelaxation relaxation(network);
  for (int iteration = 0; iteration < warm_up_iterations; ++iteration) relaxation.iterate();
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(relaxation.iterate());
}
BENCHMARK(baseline_iteration)
    ->ArgName("nodes")
    ->Arg(100)
    ->Arg(1000)
    ->UseRealTime()
    ->Unit(benchmark::kMicrosecond);

void tuned_iteration(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Deadline deadline;
  PrimalHeuristics heuristics(network, 1, deadline);
  const Design design = heuristics.improved(heuristics.first().flow);
  ThreadPool pool(static_cast<int>(state.range(1)));
  PathRelaxation relaxation(network, design.cost, deadline);
  WarmStart start = relaxation.cold_start(network.initial_fixings());
  relaxation.start_at(design.flow, start);
  relaxation.use_pool(&pool);
  relaxation.load(network.initial_fixings(), start);
  benchmark::DoNotOptimize(relaxation.evaluate());
  std::int64_t steps = 0;
  const auto iterate = [&] {
    relaxation.step();
    if (++steps % state.range(2) == 0) benchmark::DoNotOptimize(relaxation.evaluate());
  };
  for (int iteration = 0; iteration < warm_up_iterations; ++iteration) iterate();
  for ([[maybe_unused]] auto pass : state) iterate();
}
// The count is fixed, because iterations get cheaper once the multipliers have settled.
BENCHMARK(tuned_iteration)
    ->ArgNames({"nodes", "threads", "steps_per_search"})
    ->ArgsProduct({{100}, {1}, {1, root_effort.steps}})
    ->ArgsProduct({{1000}, {1, 2}, {1, root_effort.steps}})
    ->Iterations(200)
    ->UseRealTime()
    ->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace ndcl::bench
