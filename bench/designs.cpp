// The parts that build designs: the min-cost flow, the Steiner heuristic and a walk of the tabu search.

#include <benchmark/benchmark.h>

#include <optional>
#include <vector>

#include "heuristics/primal_heuristics.hpp"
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

void tabu_walk(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Deadline deadline;
  TreeMemory memory;
  const SearchContext context{deadline, memory};
  PrimalHeuristics heuristics(network, 1, deadline);
  FlowEditor editor(network);
  editor.load(heuristics.improved(heuristics.first().flow).flow);
  Random random(1);
  LocalSearch search(editor, random, deadline);
  SiteTabu tabu(editor, search, random, context);
  for ([[maybe_unused]] auto pass : state) {
    tabu.walk();
    editor.forget_edits();
  }
}
BENCHMARK(tabu_walk)->ArgName("nodes")->Arg(100)->Arg(1000)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace ndcl::bench
