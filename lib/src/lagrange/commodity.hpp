#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "graph/problem.hpp"

namespace ndcl {

/// One row x[t,a] <= y[a] that has a price or lies on a route. All others are not stored.
struct Share {
  int arc = 0;
  float used = 0;  ///< The average of x[t,a].
  double price = 0;
};

/// A shortest path of the past, and its weight in the customer's average.
struct Route {
  double cost = 0;  ///< Without any prices.
  double weight = 0;
  int shares = 0;  ///< Where each of its lists starts in `Commodity::steps`.
  int rows = 0;
  int arcs = 0;
  int end = 0;
  int idle = 0;  ///< Searches since it last had weight.
};

/// A customer's part of the relaxation.
struct Commodity {
  int node = 0;
  int rank = 0;
  double demand = 0;
  double penalty = infinity;  ///< For its whole demand.
  double cost = 0;            ///< Of its shortest path: its term in the bound.
  std::vector<Share> shares;
  std::vector<Route> routes;
  std::vector<int> steps;

  [[nodiscard]] std::span<const int> arcs_of(const Route& route) const {
    return {steps.data() + route.arcs, steps.data() + route.end};
  }
};

/// A free arc's variable, as the customers see it.
struct ArcState {
  float mean = 0;  ///< The average of y[a].
  float step = 0;  ///< The step length of its shares, or zero if it has none.
};

/// Lengthens a row's steps while its violation will not go away: a tiny overflow can need a large price.
struct Boost {
  float factor = 1;
  float last_violation = 0;

  /// Returns by what the step is to be multiplied.
  double update(double violation, bool has_price) {
    const auto now = static_cast<float>(violation > 0 || has_price ? violation : 0);
    const float ratio = std::abs(last_violation) > 1e-9F ? now / last_violation : 0;
    const float before = factor;
    const bool persists = ratio > 0.85 && ratio < 1 / 0.85;
    factor = std::clamp(factor * static_cast<float>(persists ? 3.0 : 0.5), 1.0F, static_cast<float>(1e3));
    last_violation = now;
    return factor / before;
  }
};

/// The row load / capacity <= y[a].
struct CapacityRow {
  int arc = 0;
  double inverse = 0;  ///< Of the capacity.
  double step = 0;
  double price = 0;
  double filled = 0;  ///< The average of load / capacity.
  Boost boost;
};

}  // namespace ndcl
