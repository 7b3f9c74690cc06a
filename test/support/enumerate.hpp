#pragma once

#include <optional>

#include "graph/problem.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::test {

/// The least cost, or nothing if the instance is infeasible. It shares no code with the solver, and takes
/// exponential time: it suits up to about 25 arcs. Amounts below 1e-12 of the total demand count as zero.
[[nodiscard]] std::optional<double> enumerate_optimum(const Instance& instance);

/// The same for the engine's own problem. Infinite if there is no design.
[[nodiscard]] double optimum_of(const Problem& problem);

/// Whether all demand without a penalty can be met when everything that is not closed is open, whatever
/// `max_sites` and `radial` say. It suits a few hundred nodes.
[[nodiscard]] bool can_meet_demand(const Instance& instance);

}  // namespace ndcl::test
