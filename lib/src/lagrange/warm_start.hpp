#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "graph/problem.hpp"

namespace ndcl {

/// The sum of `weight * y[arc]` is at least `least` in every design that agrees with the fixings under which
/// it was found.
struct Cut {
  struct Term {
    int arc;
    double weight;
    bool operator==(const Term&) const = default;
  };
  std::vector<Term> terms;
  double least = 1;
  /// It follows from the site knapsack, so the bound needs it only if that cannot be solved exactly.
  bool is_implied = false;
  bool is_permanent = false;

  /// For a mixed dicut, the sum also has the flow that enters the set by `arcs`, over `missing`.
  struct Mixed {
    std::vector<int> arcs;
    std::vector<int> nodes;  ///< The set, or all nodes outside it.
    bool is_complement = false;
    double missing = 0;
    bool operator==(const Mixed&) const = default;
  };
  Mixed mixed{};

  [[nodiscard]] bool is_mixed() const { return !mixed.arcs.empty(); }
  bool operator==(const Cut&) const = default;
};

using CutList = std::vector<std::shared_ptr<const Cut>>;

/// Multipliers and averages in compact form, for a search to start from. Any point gives a valid bound.
struct WarmStart {
  struct ArcValue {
    int arc;
    float value;
  };
  struct Route {
    double cost;
    float weight;
    int end;  ///< In `route_arcs`.
  };
  struct CustomerEnd {
    int shares;
    int routes;
  };
  struct CutPrice {
    std::shared_ptr<const Cut> cut;
    double price;
  };

  std::vector<CustomerEnd> ends;
  std::vector<ArcValue> shares;
  std::vector<Route> routes;
  std::vector<int> route_arcs;
  std::vector<ArcValue> means;
  std::vector<ArcValue> capacity_prices;
  std::vector<ArcValue> capacity_boosts;
  std::vector<CutPrice> cuts;

  [[nodiscard]] std::size_t bytes() const {
    const auto of = [](const auto& items) { return items.capacity() * sizeof(items.front()); };
    constexpr std::size_t share_of_a_cut = 64;
    return sizeof(WarmStart) + of(ends) + of(shares) + of(routes) + of(route_arcs) + of(means) +
           of(capacity_prices) + of(capacity_boosts) + of(cuts) + share_of_a_cut * cuts.size();
  }
};

}  // namespace ndcl
