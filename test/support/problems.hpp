#pragma once

// The engine's own problems, for the tests of its parts.

#include <cstdint>

#include "graph/problem.hpp"
#include "support/random_instance.hpp"

namespace ndcl::test {

[[nodiscard]] Problem random_problem(std::uint64_t seed, const RandomShape& shape = {});

/// By `enumerate_optimum`. Infinite if there is no design.
[[nodiscard]] double optimum_of(const Problem& problem);

/// The cost of a flow by arc, or infinity if it breaks a balance, a capacity or the site limit.
[[nodiscard]] double checked_cost(const Problem& problem, const Flow& flow);

[[nodiscard]] bool nearly_equal(double a, double b);

}  // namespace ndcl::test
