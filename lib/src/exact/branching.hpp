#pragma once

#include <vector>

#include "exact/pseudocosts.hpp"
#include "subproblem/node_solver.hpp"

namespace ndcl {

struct Child {
  double bound = 0;
  int arc = no_arc;  ///< None if the child is its parent with more fixings made.
  Fixing fixing = Fixing::free;
  double average = 0;  ///< The arc's average in the parent.
};

/// What becomes of a stalled subproblem.
struct Split {
  Fixings fixings;  ///< For all its children.
  WarmStart point;
  std::vector<Child> children;  ///< The likelier first. None if it turned out to be closed.
};

/// Branches on sites first and then on links, by their pseudocosts. It probes the candidates that it knows
/// little about, and those of which one side looks hopeless; a hopeless side settles the arc without a
/// branch.
[[nodiscard]] Split split(NodeSolver& node_solver, Pseudocosts& pseudocosts, const IncumbentView& best,
                          const Deadline& deadline);

}  // namespace ndcl
