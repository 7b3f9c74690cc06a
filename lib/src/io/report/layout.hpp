#pragma once

#include <optional>
#include <vector>

#include "io/report/plan.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Positions for a network that has none: nodes that are few arcs apart, and above all those that the plan
/// joins, lie close together. The same input gives the same picture, in about linear time.
[[nodiscard]] std::vector<Point> lay_out(const Instance& instance, const std::optional<Plan>& plan);

/// The nodes' own positions. A node without one is put beside a neighbour, or else in rows below the rest.
[[nodiscard]] std::vector<Point> complete_positions(const Instance& instance);

}  // namespace ndcl::io
