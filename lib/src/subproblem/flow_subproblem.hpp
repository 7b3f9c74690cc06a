#pragma once

// The flow subproblem of one site configuration: with the sites settled, which links are built, and how does
// the demand flow? The Steiner heuristics give designs, and the Lagrangean relaxation guides and bounds them.

#include <vector>

#include "subproblem/limited_solve.hpp"

namespace ndcl {

/// Of the arcs of kind `site`, those in `open_sites` are paid for and all others closed. The design's cost is
/// its true one, which leaves out an open site that supplies nothing.
[[nodiscard]] LimitedResult solve_flow_subproblem(Problem problem, const std::vector<int>& open_sites,
                                                  const Limits& limits, const SearchContext& context);

}  // namespace ndcl
