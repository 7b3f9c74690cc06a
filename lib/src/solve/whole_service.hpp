#pragma once

// The engine may return a flow that serves a part of a customer whose prize it pays, and without capacities
// it need not know of prizes or radiality at all. These mend that, and never raise the cost.

#include "graph/problem.hpp"

namespace ndcl {

/// Leaves out wholly each customer whose penalty arc has flow and no unit cost.
void leave_out_wholly(const Problem& problem, Flow& flow);

/// For a problem without capacities or steps: each customer takes its shortest path among the arcs in use, or
/// its whole penalty. So no node has two feeds.
void reroute_as_forest(const Problem& problem, Flow& flow);

}  // namespace ndcl
