#pragma once

#include "graph/network.hpp"
#include "lagrange/warm_start.hpp"

namespace ndcl {

/// Starts a point's averages at a design, split into paths. They then respect all capacities from the
/// first step on, which keeps the multipliers from overshooting while better paths are being found.
void start_at_design(const Network& network, const Flow& design, WarmStart& point);

}  // namespace ndcl
