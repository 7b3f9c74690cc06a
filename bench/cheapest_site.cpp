// The kernel of the dense customer-by-site work, beside its scalar form.

#include "lagrange/cheapest_site.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <vector>

#include "support/random.hpp"

namespace ndcl::bench {
namespace {

void one_customer(benchmark::State& state, double (*kernel)(const SiteRow&)) {
  Random random(1);
  std::vector<std::vector<double>> lists(3, std::vector<double>(state.range(0)));
  for (std::vector<double>& list : lists) std::ranges::generate(list, [&] { return random.uniform(); });
  const SiteRow row{2, lists[0], lists[1], lists[2]};
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(kernel(row));
}
BENCHMARK_CAPTURE(one_customer, scalar, least_length_by_scalars)->ArgName("sites")->Arg(100)->Arg(1000);
BENCHMARK_CAPTURE(one_customer, vectorised, least_length)->ArgName("sites")->Arg(100)->Arg(1000);

}  // namespace
}  // namespace ndcl::bench
