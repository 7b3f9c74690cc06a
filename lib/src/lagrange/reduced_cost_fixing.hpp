#pragma once

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "lagrange/relaxation.hpp"

namespace ndcl {

/// Sets a choice. A design that uses an arc does not use its twin.
void decide(const Network& network, int arc, Choice choice, Choices& choices);

/// Settles the arcs and sites whose other choice would lift the bound to a cutoff.
class Fixer {
 public:
  explicit Fixer(const Network& network) : frontier_(network.node_count()) {}

  struct Result {
    int count = 0;
    double least_excluded = infinity;  ///< No design that was ruled out costs less.
  };

  /// `bound` is that of the relaxation's last trial point. `choices` starts as the relaxation's.
  Result fix(Relaxation& relaxation, double bound, double cutoff, Choices& choices);

  [[nodiscard]] double work() const { return frontier_.work(); }

 private:
  Frontier frontier_;
  std::vector<double> site_rise_;
  std::vector<double> from_root_;
  std::vector<double> to_customer_;
};

}  // namespace ndcl
