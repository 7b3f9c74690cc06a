#pragma once

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "lagrange/relaxation.hpp"

namespace ndcl {

/// Sets a choice. A design that uses an arc uses neither its twin nor its rivals, and an upgrade needs the
/// link and the upgrades before it.
void fix_arc(const Network& network, int arc, Fixing fixing, Fixings& fixings);

/// Settles the arcs and sites whose other choice would lift the bound to a cutoff. It holds with prizes,
/// sizes and radiality, whose groups the reduced costs take into account.
class ReducedCostFixing {
 public:
  explicit ReducedCostFixing(const Network& network) : workspace_(network.node_count()) {}

  struct Result {
    int count = 0;
    double least_excluded = infinity;  ///< No design that was ruled out costs less.
  };

  /// `bound` is that of the relaxation's last trial point. `fixings` starts as the relaxation's.
  Result fix(Relaxation& relaxation, double bound, double cutoff, Fixings& fixings);

  [[nodiscard]] double work() const { return workspace_.work(); }

 private:
  DijkstraWorkspace workspace_;
  std::vector<double> site_rise_;
  std::vector<double> from_root_;
  std::vector<double> to_customer_;
};

}  // namespace ndcl
