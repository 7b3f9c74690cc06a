#pragma once

#include <array>
#include <mutex>
#include <vector>

#include "lagrange/relaxation.hpp"

namespace ndcl {

/// Picks the arc to branch on: sites first, then by what branching on each has gained so far.
class Brancher {
 public:
  explicit Brancher(const Network& network) : history_(network.arc_count()) {}

  /// `no_arc` if no free arc looks fractional.
  [[nodiscard]] int choose(const Relaxation& relaxation, bool sites_first) const;

  /// Notes that moving the arc's y by `distance` raised the bound by `gain`.
  void learn(const Network& network, int arc, Choice choice, double distance, double gain);

 private:
  struct Average {
    double sum = 0;
    double weight = 0;
  };
  using Sides = std::array<Average, 2>;  ///< For closing, and for building.

  mutable std::mutex mutex_;
  std::vector<Sides> history_;
  std::array<Sides, 2> overall_{};  ///< For pipes and for sites, as shares of the fixed cost.
};

}  // namespace ndcl
