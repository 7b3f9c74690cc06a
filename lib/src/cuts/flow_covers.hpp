#pragma once

// Some arcs C into a set of nodes W, such as its sites, can bring s = capacity(C) - demand(W) > 0 more than
// it needs. That surplus can be used only if an arc out of W is built:
//
//     flow(C) <= demand(W) + s * the sum over the arcs out of W of min(1, capacity / s) * y
//                - the sum over C of max(0, capacity - s) * (1 - y).
//
// An arc out of W that runs full counts as demand instead. This is the flow cover of Padberg, Van Roy and
// Wolsey. It holds with prizes and radial plans, and each size of a link counts with its own capacity.

#include <vector>

#include "cuts/set_search.hpp"
#include "lagrange/path_relaxation.hpp"
#include "support/random.hpp"

namespace ndcl {

/// Finds the sets whose surplus the averages send out over arcs that they barely build.
class FlowCoverSeparator {
 public:
  explicit FlowCoverSeparator(const Network& network)
      : network_(network), rows_(network), set_search_(network, random_) {}

  void find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts,
            Cut::Family family = Cut::Family::other);

  [[nodiscard]] double work() const { return rows_.work() + set_search_.work() + work_; }

 private:
  void weigh_arcs(const PathRelaxation& relaxation);
  [[nodiscard]] bool can_cover(int a) const;
  /// Lists the set's cover and its other exits, and returns its demand.
  double open(const Restriction& restriction, const NodeSet& set);
  void consider(const PathRelaxation& relaxation, const NodeSet& set);

  const Network& network_;
  Random random_{1};
  SetRows rows_;
  SetSearch set_search_;
  std::vector<SetSearch::Weight> weights_;
  bool covers_links_ = false;
  std::vector<int> exits_;
  Cut cut_;
  double work_ = 0;
};

}  // namespace ndcl
