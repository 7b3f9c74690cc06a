#pragma once

// A set of nodes W needs its demand to come in over the arcs into it, sites included. Suppose that
// some of those arcs, A, run full, and that b = demand(W) - capacity(A) is still missing. Then
//     the sum over the other arcs into W of min(1, capacity / b) * y >= 1.
// In the mixed form of Ortega and Wolsey, an arc may count with its flow / b instead. So does the
// penalty of a customer that is taken as part of the demand.

#include <vector>

#include "cuts/set_search.hpp"
#include "lagrange/path_relaxation.hpp"
#include "support/random.hpp"

namespace ndcl {

/// Finds the dicuts that the averages violate.
class DicutSeparator {
 public:
  explicit DicutSeparator(const Network& network)
      : network_(network), rows_(network), set_search_(network, random_) {}

  void find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts,
            Cut::Family family = Cut::Family::other);

  [[nodiscard]] double work() const { return rows_.work() + set_search_.work(); }

 private:
  void weigh_arcs(const PathRelaxation& relaxation, bool mixed);
  void consider(const PathRelaxation& relaxation, const NodeSet& set, bool mixed);

  const Network& network_;
  Random random_{1};
  SetRows rows_;
  SetSearch set_search_;
  std::vector<SetSearch::Weight> weights_;
  Cut cut_;
};

}  // namespace ndcl
