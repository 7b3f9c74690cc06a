#pragma once

#include <string>

#include "ndcl/check.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::cli {

/// What was read, with the figures that give away a wrong layer or projection.
[[nodiscard]] std::string instance_summary(const Instance& instance);

/// The cost and its parts.
[[nodiscard]] std::string cost_summary(const Instance& instance, const Solution& solution,
                                       const CheckReport& report);

/// The status, the cost and its parts, the bound, who is served, the time, and the bill of materials.
[[nodiscard]] std::string solution_summary(const Instance& instance, const Solution& solution);

}  // namespace ndcl::cli
