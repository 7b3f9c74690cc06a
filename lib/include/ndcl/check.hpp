#pragma once

#include <string>
#include <vector>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl {

/// A design's cost, recomputed from the instance, and the rules that it breaks.
struct CheckReport {
  double site_cost = 0;     ///< Opening costs.
  double arc_cost = 0;      ///< Fixed costs of arcs, and the costs of their sizes.
  double flow_cost = 0;     ///< Unit costs of arcs, and supply costs of sites.
  double penalty_cost = 0;  ///< Penalties for unserved demand, and lost prizes.
  std::vector<std::string> faults{};

  [[nodiscard]] double cost() const { return site_cost + arc_cost + flow_cost + penalty_cost; }
  [[nodiscard]] bool ok() const { return faults.empty(); }
};

/// Checks feasibility and the stated cost, bound and gap. It shares no logic with the solver.
[[nodiscard]] CheckReport check(const Instance& instance, const Solution& solution);

}  // namespace ndcl
