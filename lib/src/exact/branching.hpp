#pragma once

#include <vector>

#include "exact/pseudocosts.hpp"
#include "subproblem/node_solver.hpp"

namespace ndcl {

struct Child {
  double bound = 0;
  int arc = no_arc;  ///< None if the child is its parent with more choices made.
  Choice choice = Choice::free;
  double mean = 0;  ///< The arc's average in the parent.
};

/// What becomes of a stalled subproblem.
struct Split {
  Choices choices;  ///< For all its children.
  DualPoint point;
  std::vector<Child> children;  ///< The likelier first. None if it turned out to be closed.
};

/// Branches on sites first and then on pipes, by their pseudocosts. It probes the candidates that it knows
/// little about, and those of which one side looks hopeless; a hopeless side settles the arc without a
/// branch.
[[nodiscard]] Split split(Bounder& bounder, GainHistory& history, const Referee& referee, const Watch& watch);

}  // namespace ndcl
