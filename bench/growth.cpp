// How the time of each phase grows with the size of a town.

#include <benchmark/benchmark.h>
#include <unistd.h>

#include <filesystem>
#include <string>

#include "heuristics/primal_heuristics.hpp"
#include "lagrange/path_relaxation.hpp"
#include "ndcl/io.hpp"
#include "presolve/presolve.hpp"
#include "sample_networks.hpp"

namespace ndcl::bench {
namespace {

void over_towns(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("nodes")->Arg(1000)->Arg(10000)->Arg(100000)->Unit(benchmark::kMillisecond);
}

void reading(benchmark::State& state) {
  const auto path =
      std::filesystem::temp_directory_path() / ("ndcl-town-" + std::to_string(getpid()) + ".json");
  write_instance(path, sample_instance(state.range(0)));
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(read_instance(path));
  std::filesystem::remove(path);
}
BENCHMARK(reading)->Apply(over_towns);

void presolving(benchmark::State& state) {
  const Instance instance = sample_instance(state.range(0));
  const Translation translation(instance);
  for ([[maybe_unused]] auto pass : state)
    benchmark::DoNotOptimize(presolve(translation.problem(), Deadline()));
}
BENCHMARK(presolving)->Apply(over_towns);

void first_design(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Deadline deadline;
  for ([[maybe_unused]] auto pass : state)
    benchmark::DoNotOptimize(PrimalHeuristics(network, 1, deadline).first());
}
BENCHMARK(first_design)->Apply(over_towns);

void subgradient_iteration(benchmark::State& state) {
  const Network network = sample_network(state.range(0));
  const Deadline deadline;
  const Design design = PrimalHeuristics(network, 1, deadline).first();
  PathRelaxation relaxation(network, design.cost, deadline);
  WarmStart start = relaxation.cold_start(network.initial_fixings());
  relaxation.start_at(design.flow, start);
  relaxation.load(network.initial_fixings(), start);
  benchmark::DoNotOptimize(relaxation.evaluate());
  for ([[maybe_unused]] auto pass : state) {
    relaxation.step();
    benchmark::DoNotOptimize(relaxation.evaluate());
  }
}
BENCHMARK(subgradient_iteration)->Apply(over_towns)->Iterations(20);

}  // namespace
}  // namespace ndcl::bench
