// The parts that build designs: the min-cost flow, the Steiner heuristic and a tabu move.

#include <benchmark/benchmark.h>

#include <optional>
#include <vector>

#include "exact/branch_and_bound.hpp"
#include "sample_networks.hpp"
#include "tabu/site_tabu.hpp"

namespace ndcl::bench {
namespace {

void min_cost_flow(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Deadline deadline;
  Random random(1);
  std::vector<double> cost(network.arc_count());
  std::optional<MinCostFlow> flow;
  for ([[maybe_unused]] auto pass : state) {
    for (int a = 0; a < network.arc_count(); ++a) cost[a] = network.arc(a).unit * random.uniform(0.98, 1.02);
    if (!flow || state.range(1) == 0) flow.emplace(network, deadline);
    benchmark::DoNotOptimize(flow->solve(cost));
  }
}
BENCHMARK(min_cost_flow)
    ->ArgNames({"nodes", "warm"})
    ->ArgsProduct({{100, 1000}, {0, 1}})
    ->Unit(benchmark::kMicrosecond);

void steiner_heuristic(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Deadline deadline;
  PrimalHeuristics heuristics(network, 1, deadline);
  const Guide no_opinion(network.arc_count(), 0);
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(heuristics.by_insertion(no_opinion));
}
BENCHMARK(steiner_heuristic)->ArgName("nodes")->Arg(100)->Arg(1000)->Unit(benchmark::kMicrosecond);

void tabu_move(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Deadline deadline;
  TreeMemory memory;
  const SearchContext context{deadline, memory};
  Incumbent incumbent(network, {});
  incumbent.offer(PrimalHeuristics(network, 1, deadline).first());
  BranchAndBound exact(incumbent, context, false);
  ThreadPool alone(1);
  while (!exact.is_finished()) exact.advance(alone);
  if (!exact.root_summary()) return state.SkipWithError("the root bound settled all sites");

  std::optional<SiteTabu> tabu;
  for ([[maybe_unused]] auto pass : state) {
    if (!tabu || tabu->is_finished()) tabu.emplace(*exact.root_summary(), context);
    tabu->make_move();
  }
}
BENCHMARK(tabu_move)->ArgName("nodes")->Arg(100)->Arg(1000)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace ndcl::bench
