// The parts that build designs: the min-cost flow, the Steiner heuristic and a tabu move.

#include <benchmark/benchmark.h>

#include <optional>
#include <vector>

#include "sample_networks.hpp"
#include "tabu/site_tabu.hpp"

namespace ndcl::bench {
namespace {

void min_cost_flow(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Watch watch;
  Random random(1);
  std::vector<double> cost(network.arc_count());
  std::optional<MinCostFlow> flow;
  for ([[maybe_unused]] auto pass : state) {
    for (int a = 0; a < network.arc_count(); ++a) cost[a] = network.arc(a).unit * random.uniform(0.98, 1.02);
    if (!flow || state.range(1) == 0) flow.emplace(network, watch);
    benchmark::DoNotOptimize(flow->solve(cost));
  }
}
BENCHMARK(min_cost_flow)
    ->ArgNames({"nodes", "warm"})
    ->ArgsProduct({{100, 1000}, {0, 1}})
    ->Unit(benchmark::kMicrosecond);

void steiner_heuristic(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Watch watch;
  Designer designer(network, 1, watch);
  const Guide no_opinion(network.arc_count(), 0);
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(designer.by_insertion(no_opinion));
}
BENCHMARK(steiner_heuristic)->ArgName("nodes")->Arg(100)->Arg(1000)->Unit(benchmark::kMicrosecond);

void tabu_move(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Watch watch;
  TreeMemory memory;
  const SearchContext context{watch, memory};
  Incumbent incumbent(network, {});
  incumbent.offer(Designer(network, 1, watch).first());
  Prover prover(incumbent, context, false);
  Team alone(1);
  while (!prover.is_finished()) prover.step(alone);
  if (!prover.root_summary()) return state.SkipWithError("the root bound settled all sites");

  std::optional<SiteTabu> tabu;
  for ([[maybe_unused]] auto pass : state) {
    if (!tabu || tabu->is_finished()) tabu.emplace(*prover.root_summary(), context);
    tabu->step();
  }
}
BENCHMARK(tabu_move)->ArgName("nodes")->Arg(100)->Arg(1000)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace ndcl::bench
