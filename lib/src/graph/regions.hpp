#pragma once

#include <vector>

#include "graph/network.hpp"
#include "support/random.hpp"

namespace ndcl {

/// Splits the nodes into about `count` compact regions, others at each call. Their borders tend to run
/// between the design's districts. The nodes should be numbered by place.
[[nodiscard]] std::vector<std::vector<int>> split_into_regions(const Network& network, const Flow& design,
                                                               int count, Random& random);

}  // namespace ndcl
