#pragma once

#include <cstdint>
#include <unordered_set>

#include "heuristics/primal_heuristics.hpp"

namespace ndcl {

/// The Lagrangean heuristic: it builds designs from a relaxation's averages, as often as its credit allows.
class LagrangeanHeuristic {
 public:
  void earn(double work) { credit_ += work; }
  void look(const Relaxation& relaxation, PrimalHeuristics& heuristics, const IncumbentView& best);

 private:
  std::unordered_set<std::uint64_t> tried_sites_;
  double credit_ = 0;
  int looks_ = 0;
  int misses_ = 0;
};

}  // namespace ndcl
