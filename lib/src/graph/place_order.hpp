#pragma once

#include <vector>

#include "graph/problem.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// The nodes but the root, in an order in which any stretch is a compact region. Searches then stay within
/// the cache, and threads can take stretches. A small problem keeps its order.
[[nodiscard]] std::vector<int> order_by_place(const Problem& problem, const Deadline& deadline = {});

}  // namespace ndcl
