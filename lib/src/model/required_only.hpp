#pragma once

#include <optional>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl {

[[nodiscard]] inline bool is_optional_customer(const Node& node) {
  return node.demand > 0 && (node.penalty || node.prize);
}

/// The design stripped of its optional customers, with its cost. Each node's feeds shrink in proportion,
/// and each arc takes the cheapest size that still suffices. None if the flow runs in a cycle.
[[nodiscard]] std::optional<Solution> serve_required_only(const Instance& instance, const Solution& design);

}  // namespace ndcl
