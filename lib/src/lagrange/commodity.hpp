#pragma once

#include <span>
#include <vector>

#include "graph/problem.hpp"
#include "lagrange/step_lengths.hpp"

namespace ndcl {

/// One row x[t,a] <= y[a] that has a price or lies on a route. All others are not stored.
struct Share {
  int arc = 0;
  float used = 0;  ///< The average of x[t,a].
  double price = 0;
};

/// A shortest path of the past, and its weight in the customer's average.
struct Route {
  /// For how many searches a route without weight is kept.
  static constexpr int patience = 4;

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

/// The row load / capacity <= y[a].
struct CapacityRow {
  int arc = 0;
  double inverse = 0;  ///< Of the capacity.
  double step = 0;
  double price = 0;
  double filled = 0;  ///< The average of load / capacity.
  step_length::Boost boost;
};

}  // namespace ndcl
