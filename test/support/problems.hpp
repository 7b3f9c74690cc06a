#pragma once

// The engine's own problems, for the tests of its parts.

#include <cstdint>

#include "graph/problem.hpp"
#include "support/enumerate.hpp"
#include "support/random_instance.hpp"

namespace ndcl::test {

/// Every customer simply takes its cheapest open site.
inline constexpr RandomShape assignment_shape{
    .min_nodes = 6, .site_capacities = false, .fixed_costs = false, .arc_capacities = false, .sizes = false};

[[nodiscard]] Problem random_problem(std::uint64_t seed, const RandomShape& shape = {});

/// The cost of a flow by arc, or infinity if it breaks a balance, a capacity, the site limit or radiality.
[[nodiscard]] double checked_cost(const Problem& problem, const Flow& flow);

[[nodiscard]] bool nearly_equal(double a, double b);

}  // namespace ndcl::test
