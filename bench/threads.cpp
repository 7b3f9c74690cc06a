// The time to a gap on one thread and on two, and the share of the work that only one thread can do.
// It takes a generated town, or the file in NDCL_INSTANCE; NDCL_GAP is the gap.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdlib>

#include "ndcl/io.hpp"
#include "presolve/presolve.hpp"
#include "sample_networks.hpp"
#include "solve/part_search.hpp"

namespace ndcl::bench {
namespace {

constexpr double time_limit = 120;

/// Searches the largest part. The others count as if they cost nothing.
void time_to_gap(benchmark::State& state) {
  const char* path = std::getenv("NDCL_INSTANCE");
  const char* gap_text = std::getenv("NDCL_GAP");
  const Instance instance = path != nullptr ? read_instance(path) : sample_instance(30000);
  const double gap = gap_text != nullptr ? std::strtod(gap_text, nullptr) : 0.025;
  for ([[maybe_unused]] auto pass : state) {
    const Deadline deadline(0, time_limit, {});
    TreeMemory memory;
    const Translation translation(instance);
    const Reduction reduction = presolve(translation.problem(), deadline, Parts::split);
    const std::vector<Part> parts = split_into_parts(reduction.problem);
    if (parts.empty()) return state.SkipWithError("presolve leaves nothing to search");
    const Part& largest =
        *std::ranges::max_element(parts, {}, [](const Part& part) { return part.problem.arc_count(); });
    PartSearch search(largest.problem, {}, {true, true, true}, {deadline, memory});
    ThreadPool pool(static_cast<int>(state.range(0)));
    const auto present_gap = [&] {
      return (search.cost() - search.bound()) / (search.cost() + translation.constant() + reduction.constant);
    };
    search.begin({});
    while (!(present_gap() <= gap) && !search.is_finished() && !deadline.expired()) search.advance(pool);

    state.counters["gap"] = present_gap();
    const double serial = deadline.seconds() - pool.seconds_in_jobs();
    if (pool.size() > 1)
      state.counters["serial_share"] = serial / (serial + pool.size() * pool.seconds_in_jobs());
  }
}
BENCHMARK(time_to_gap)
    ->ArgName("threads")
    ->Arg(1)
    ->Arg(2)
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace ndcl::bench
