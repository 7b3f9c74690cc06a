// How the time and the memory of each phase grow with the size of a town.

#include <benchmark/benchmark.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <string>

#include "heuristics/primal_heuristics.hpp"
#include "lagrange/path_relaxation.hpp"
#include "ndcl/io.hpp"
#include "peak_memory.hpp"
#include "presolve/presolve.hpp"
#include "sample_networks.hpp"

namespace ndcl::bench {
namespace {

void over_towns(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("nodes")->Arg(1000)->Arg(10000)->Arg(100000)->Arg(1000000)->Unit(
      benchmark::kMillisecond);
}

/// The town as the search gets it: presolved, and numbered by place.
Network largest_part(std::int64_t nodes) {
  const Instance instance = sample_instance(nodes);
  const std::vector<Part> parts =
      split_into_parts(presolve(Translation(instance).problem(), Deadline(), Parts::split).problem);
  return Network(std::ranges::max_element(parts, {}, [](const Part& part) {
                   return part.problem.arc_count();
                 })->problem);
}

void reading(benchmark::State& state) {
  const auto path =
      std::filesystem::temp_directory_path() / ("ndcl-town-" + std::to_string(getpid()) + ".json");
  write_instance(path, sample_instance(state.range(0)));
  const PeakMemory memory;
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(read_instance(path));
  memory.report(state);
  std::filesystem::remove(path);
}
BENCHMARK(reading)->Apply(over_towns);

void presolving(benchmark::State& state) {
  const Instance instance = sample_instance(state.range(0));
  const Translation translation(instance);
  const PeakMemory memory;
  for ([[maybe_unused]] auto pass : state)
    benchmark::DoNotOptimize(presolve(translation.problem(), Deadline()));
  memory.report(state);
}
BENCHMARK(presolving)->Apply(over_towns);

void first_design(benchmark::State& state) {
  const Network network = largest_part(state.range(0));
  const Deadline deadline;
  const PeakMemory memory;
  for ([[maybe_unused]] auto pass : state)
    benchmark::DoNotOptimize(PrimalHeuristics(network, 1, deadline).first());
  memory.report(state);
}
BENCHMARK(first_design)->Apply(over_towns);

void subgradient_iteration(benchmark::State& state) {
  const Network network = largest_part(state.range(0));
  const Deadline deadline;
  const Design design = PrimalHeuristics(network, 1, deadline).first();
  const PeakMemory memory;
  PathRelaxation relaxation(network, design.cost, deadline);
  WarmStart start = relaxation.cold_start(network.initial_fixings());
  relaxation.start_at(design.flow, start);
  relaxation.load(network.initial_fixings(), start);
  benchmark::DoNotOptimize(relaxation.evaluate());
  for ([[maybe_unused]] auto pass : state) {
    relaxation.step();
    benchmark::DoNotOptimize(relaxation.evaluate());
  }
  memory.report(state);
}
BENCHMARK(subgradient_iteration)->Apply(over_towns)->Iterations(3);

}  // namespace
}  // namespace ndcl::bench
