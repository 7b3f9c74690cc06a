#pragma once

#include "graph/network.hpp"

namespace ndcl {

/// Recombines two designs. The arcs on which they differ fall into groups that share no node, and each
/// group can come from either design. The result takes the cheaper in each, but may break the site limit.
[[nodiscard]] Flow cross(const Network& network, const Flow& first, const Flow& second);

}  // namespace ndcl
