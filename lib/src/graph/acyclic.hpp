#pragma once

#include <vector>

#include "graph/problem.hpp"

namespace ndcl {

/// Takes every directed cycle out of a flow, which never raises its cost.
/// Returns the nodes in an order in which each comes before those that feed it.
std::vector<int> cancel_cycles(const Problem& problem, Flow& flow);

}  // namespace ndcl
