// Our subgradient optimiser beside a plain one: the time of an iteration, which is a step of all multipliers
// and a shortest path for every customer, and the time to reach a bound.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <memory>
#include <vector>

#include <boost/graph/dijkstra_shortest_paths.hpp>

#include "heuristics/primal_heuristics.hpp"
#include "lagrange/path_relaxation.hpp"
#include "sample_networks.hpp"
#include "subproblem/tailing_off.hpp"

namespace ndcl::bench {
namespace {

constexpr int warm_up_iterations = 30;

/// The same relaxation, written plainly: a multiplier for each customer and arc, Boost's Dijkstra, and
/// Polyak's step, which is halved while the bound does not rise.
class PlainRelaxation {
 public:
  PlainRelaxation(const Network& network, double design_cost)
      : network_(network),
        design_cost_(design_cost),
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
    for (const double cost : reduced_cost) bound += std::min(0.0, cost);

    const auto for_each_row = [&](const auto& visit) {
      for (int a = 0; a < network_.arc_count(); ++a)
        visit(capacity_price_[a], load[a] / network_.arc(a).capacity - (reduced_cost[a] < 0 ? 1 : 0));
      for (int customer = 0; customer < count_of(shares_); ++customer) {
        for (int a = 0; a < network_.arc_count(); ++a)
          visit(shares_[customer][a], used_[customer][a] - (reduced_cost[a] < 0 ? 1 : 0));
      }
    };
    double squared_norm = 0;
    for_each_row([&](double multiplier, double violation) {
      squared_norm += multiplier > 0 || violation > 0 ? violation * violation : 0;
    });
    const double step = step_factor_after(bound) * (design_cost_ - bound) / std::max(1.0, squared_norm);
    for_each_row([&](double& multiplier, double violation) {
      multiplier = std::max(0.0, multiplier + step * violation);
    });
    return bound;
  }

 private:
  double step_factor_after(double bound) {
    constexpr int patience = 30;
    misses_ = bound > best_bound_ ? 0 : misses_ + 1;
    best_bound_ = std::max(best_bound_, bound);
    if (misses_ > 0 && misses_ % patience == 0) step_factor_ /= 2;
    return step_factor_;
  }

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
  double design_cost_;
  double step_factor_ = 2;
  double best_bound_ = 0;
  int misses_ = 0;
  std::vector<std::vector<double>> shares_;
  std::vector<std::vector<double>> used_;
  std::vector<double> capacity_price_;
  std::vector<double> length_;
  std::vector<double> distance_;
  std::vector<Network::Graph::edge_descriptor> via_;
};

struct Sample {
  explicit Sample(std::int64_t nodes) : network(sample_network(nodes)) {
    PrimalHeuristics heuristics(network, 1, deadline);
    design = heuristics.improved(heuristics.first().flow);
  }

  Deadline deadline;
  Network network;
  Design design;
};

/// From dual ascent, as at the root.
class TunedRelaxation {
 public:
  explicit TunedRelaxation(const Sample& sample)
      : relaxation_(sample.network, sample.design.cost, sample.deadline) {
    WarmStart start = relaxation_.cold_start(sample.network.initial_fixings());
    relaxation_.start_at(sample.design.flow, start);
    relaxation_.load(sample.network.initial_fixings(), start);
  }

  double iterate(int steps) {
    const double bound = relaxation_.evaluate().value_or(0);
    for (int step = 0; step < steps; ++step) relaxation_.step();
    return bound;
  }

 private:
  PathRelaxation relaxation_;
};

void over_sizes(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("nodes")->Arg(100)->Arg(1000)->Unit(benchmark::kMillisecond);
}

void baseline_iteration(benchmark::State& state) {
  const Sample sample(state.range(0));
  PlainRelaxation relaxation(sample.network, sample.design.cost);
  for (int iteration = 0; iteration < warm_up_iterations; ++iteration) relaxation.iterate();
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(relaxation.iterate());
}
BENCHMARK(baseline_iteration)->Apply(over_sizes);

void tuned_iteration(benchmark::State& state) {
  const Sample sample(state.range(0));
  TunedRelaxation relaxation(sample);
  for (int iteration = 0; iteration < warm_up_iterations; ++iteration) relaxation.iterate(1);
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(relaxation.iterate(1));
}
// The count is fixed, because iterations get cheaper once the multipliers have settled.
BENCHMARK(tuned_iteration)->Apply(over_sizes)->Iterations(200);

/// Until the bound has this percentage of the best that a long run of ours gives, or the time is up. The
/// counter `reached` tells which.
void over_bounds(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"nodes", "percent"})
      ->ArgsProduct({{100, 1000}, {90, 99}})
      ->Unit(benchmark::kMillisecond);
}

template <class Start>
void time_to_bound(benchmark::State& state, const Start& start) {
  constexpr int long_run = 100;
  constexpr double most_seconds = 30;
  const Sample sample(state.range(0));
  TunedRelaxation reference(sample);
  double best = 0;
  for (int iteration = 0; iteration < long_run; ++iteration)
    best = std::max(best, reference.iterate(root_effort.steps));
  for ([[maybe_unused]] auto pass : state) {
    const Deadline deadline(0, most_seconds, {});
    const auto iterate = start(sample);
    double percent = 0;
    while (percent < static_cast<double>(state.range(1)) && !deadline.expired())
      percent = std::max(percent, 100 * iterate() / best);
    state.counters["reached"] = percent;
  }
}

void baseline_bound(benchmark::State& state) {
  time_to_bound(state, [](const Sample& sample) {
    return [relaxation = std::make_unique<PlainRelaxation>(sample.network, sample.design.cost)] {
      return relaxation->iterate();
    };
  });
}
BENCHMARK(baseline_bound)->Apply(over_bounds);

void tuned_bound(benchmark::State& state) {
  time_to_bound(state, [](const Sample& sample) {
    return [relaxation = std::make_unique<TunedRelaxation>(sample)] {
      return relaxation->iterate(root_effort.steps);
    };
  });
}
BENCHMARK(tuned_bound)->Apply(over_bounds);

}  // namespace
}  // namespace ndcl::bench
