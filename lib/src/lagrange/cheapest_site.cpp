#include "lagrange/cheapest_site.hpp"

#include <algorithm>
#include <cstring>

#include "graph/problem.hpp"

namespace ndcl {
namespace {

double least_length_from(const SiteRow& row, std::size_t site, double least) {
  for (; site < row.unit.size(); ++site) least = std::min(least, row.length(site));
  return least;
}

/// Two vectors at a time, since each minimum waits for the one before it.
template <class Vector>
[[gnu::always_inline]] inline double least_length_by(const SiteRow& row) {
  constexpr std::size_t lanes = sizeof(Vector) / sizeof(double);
  Vector even = Vector{} + infinity;
  Vector odd = even;
  std::size_t site = 0;
  for (; site + lanes <= row.unit.size(); site += lanes) {
    Vector unit;
    Vector priced;
    Vector linking;
    std::memcpy(&unit, &row.unit[site], sizeof(Vector));
    std::memcpy(&priced, &row.priced[site], sizeof(Vector));
    std::memcpy(&linking, &row.linking[site], sizeof(Vector));
    const Vector length = row.demand * (priced + unit) + linking;
    const Vector least = length < even ? length : even;
    even = odd;
    odd = least;
  }
  double least = infinity;
  for (std::size_t lane = 0; lane < lanes; ++lane) least = std::min({least, even[lane], odd[lane]});
  return least_length_from(row, site, least);
}

using TwoDoubles = double __attribute__((vector_size(16)));

#if defined(__x86_64__)
using FourDoubles = double __attribute__((vector_size(32)));

[[gnu::target("avx2")]] double least_length_by_avx2(const SiteRow& row) {
  return least_length_by<FourDoubles>(row);
}
#endif

}  // namespace

double least_length(const SiteRow& row) {
#if defined(__x86_64__)
  static const bool has_avx2 = __builtin_cpu_supports("avx2") != 0;
  if (has_avx2) return least_length_by_avx2(row);
#endif
  return least_length_by<TwoDoubles>(row);
}

double least_length_by_scalars(const SiteRow& row) {
  return least_length_from(row, 0, infinity);
}

}  // namespace ndcl
