#pragma once

#include <array>
#include <mutex>
#include <vector>

#include "graph/network.hpp"

namespace ndcl {

/// Pseudocosts: what closing or building each arc has added to the bound so far. All threads share them.
class Pseudocosts {
 public:
  /// A place within the site limit is worth `limit_multiplier`.
  Pseudocosts(const Network& network, double limit_multiplier, bool gains_include_cuts)
      : network_(network),
        limit_multiplier_(limit_multiplier),
        gains_include_cuts_(gains_include_cuts),
        by_arc_(network.arc_count()) {}

  struct Forecast {
    double gain = 0;
    int samples = 0;
  };
  /// `average` is the arc's average y before the choice.
  [[nodiscard]] Forecast forecast(int a, Fixing fixing, double average) const;

  /// A gain that was cut short at the cutoff only counts if it is more than expected.
  void learn(int a, Fixing fixing, double average, double gain, bool was_cut_short);

 private:
  struct Average {
    double gain = 0;
    double distance = 0;
    int samples = 0;
  };
  using Sides = std::array<Average, 2>;  ///< For closing, and for building.

  [[nodiscard]] double distance(int a, Fixing fixing, double average) const;

  [[nodiscard]] double worth(int a) const {
    return network_.arc(a).fixed + (network_.counts_as_site(a) ? limit_multiplier_ : 0);
  }

  const Network& network_;
  double limit_multiplier_;
  bool gains_include_cuts_;
  mutable std::mutex mutex_;
  std::vector<Sides> by_arc_;
  std::array<Sides, 2> by_kind_{};  ///< For links and for sites. Their distances are weighted by worth.
};

}  // namespace ndcl
