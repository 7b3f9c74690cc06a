#pragma once

// A set of nodes W needs its required demand to come in over the arcs into it, sites included. Suppose that
// some of those arcs, A, run full, and that b = demand(W) - capacity(A) is still missing. Then
//     the sum over the other arcs into W of min(1, capacity / b) * y >= 1.
// In the mixed form of Ortega and Wolsey, an arc may count with its flow / b instead.

#include <vector>

#include "cuts/set_search.hpp"
#include "lagrange/path_relaxation.hpp"
#include "support/random.hpp"

namespace ndcl {

/// Finds the dicuts that the averages violate.
class DicutSeparator {
 public:
  explicit DicutSeparator(const Network& network) : network_(network), set_search_(network, random_) {}

  void find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts);
  [[nodiscard]] double work() const { return set_search_.work() + work_; }

 private:
  struct Candidate {
    double score;
    Cut cut;
  };

  void weigh_arcs(const PathRelaxation& relaxation, bool mixed);
  void list_entrances(const SetSearch::Found& set);
  void consider(const PathRelaxation& relaxation, const SetSearch::Found& set, bool mixed);

  const Network& network_;
  Random random_{1};
  SetSearch set_search_;
  std::vector<SetSearch::Weight> weights_;
  std::vector<double> loads_;
  std::vector<int> entrances_;
  std::vector<Candidate> candidates_;
  Cut cut_;
  double work_ = 0;
};

}  // namespace ndcl
