#pragma once

// Gives lines a common vertex where they meet but for rounding noise. Lines without such places stay as they
// are.

#include <span>
#include <vector>

#include "io/geometry/spatial_index.hpp"

namespace ndcl::io {

/// Each end meets the ends, vertices and segments that it lies on.
void weld_ends(std::span<Polyline> lines, const Metric& metric, Checkpoint& checkpoint);

/// Makes each foot a vertex of its line, and of all other lines that pass through it and that `takes` allows.
void weld_feet(std::span<Polyline> lines, const std::vector<Foot*>& feet, const Metric& metric,
               Checkpoint& checkpoint, const LineFilter& takes = {});

}  // namespace ndcl::io
