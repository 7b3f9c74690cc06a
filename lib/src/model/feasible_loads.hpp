#pragma once

#include <vector>

#include "ndcl/instance.hpp"

namespace ndcl {

/// For each arc, a capacity with which all demand can still be met; found in linear time. The network must
/// be connected and two-way, and its sites must have enough capacity in all.
[[nodiscard]] std::vector<double> feasible_loads(const Instance& instance);

/// What passes through each node if every customer draws on the site that is the fewest arcs away. With
/// sites that can supply that, `feasible_loads` are those of a radial plan.
[[nodiscard]] std::vector<double> nearest_site_draws(const Instance& instance);

}  // namespace ndcl
