#pragma once

#include <cstddef>
#include <vector>

#include "lagrange/cut.hpp"

namespace ndcl {

/// Multipliers and the averaged primal in compact form, for a search to start from. Any give a valid bound.
struct WarmStart {
  struct ArcValue {
    int arc;
    float value;
  };
  struct Path {
    double cost;
    float weight;
    int end;  ///< In `path_arcs`.
  };
  struct CustomerEnd {
    int linking;
    int paths;
  };

  std::vector<CustomerEnd> ends;
  std::vector<ArcValue> linking;
  std::vector<ArcValue> capacity;
  std::vector<DualisedCut> cuts;
  std::vector<double> lengths;  ///< By customer. They stand for all of those in an AssignmentRelaxation.
  double limit_multiplier = 0;

  std::vector<Path> paths;
  std::vector<int> path_arcs;
  std::vector<ArcValue> averages;
  std::vector<ArcValue> capacity_boosts;

  [[nodiscard]] std::size_t bytes() const {
    const auto of = [](const auto& items) { return items.capacity() * sizeof(items.front()); };
    constexpr std::size_t share_of_a_cut = 64;  // Many warm starts hold each cut.
    return sizeof(WarmStart) + of(ends) + of(linking) + of(capacity) + of(cuts) + of(lengths) + of(paths) +
           of(path_arcs) + of(averages) + of(capacity_boosts) + share_of_a_cut * cuts.size();
  }
};

}  // namespace ndcl
