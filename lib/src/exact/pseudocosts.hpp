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
  Pseudocosts(const Network& network, double limit_multiplier, double cost_per_customer,
              bool gains_include_cuts)
      : network_(network),
        limit_multiplier_(limit_multiplier),
        cost_per_customer_(cost_per_customer),
        gains_include_cuts_(gains_include_cuts),
        by_arc_(network.decision_count()) {}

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

  [[nodiscard]] double worth(int a) const;
  [[nodiscard]] bool is_site(int a) const { return network_.site_index(a) != no_arc; }

  const Network& network_;
  double limit_multiplier_;
  double cost_per_customer_;
  bool gains_include_cuts_;
  mutable std::mutex mutex_;
  std::vector<Sides> by_arc_;
  std::array<Sides, 2> by_kind_{};  ///< For links and for sites. Their distances are weighted by worth.
};

}  // namespace ndcl
