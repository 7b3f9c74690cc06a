#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/geometry/geometry.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// Moves line ends that lie within `distance` of each other onto one of them. An end that is still loose
/// then moves onto a line within that distance, which gets a vertex there. Returns how many gaps it closed.
std::size_t snap_ends(std::span<Polyline> lines, double distance, const Metric& metric,
                      Checkpoint& checkpoint);

struct NearMiss {
  Point end{};
  double gap = 0;
};

/// The loose ends within `reach` of a line to which no short walk leads.
[[nodiscard]] std::vector<NearMiss> find_near_misses(std::span<const Polyline> lines, double reach,
                                                     const Metric& metric, Checkpoint& checkpoint);

}  // namespace ndcl::io
