#pragma once

#include <string>

#include "ndcl/solution.hpp"

namespace ndcl::io {

/// An inline SVG chart of the cost and the bound over the time of a run that found a design.
[[nodiscard]] std::string history_chart(const Solution& solution);

}  // namespace ndcl::io
