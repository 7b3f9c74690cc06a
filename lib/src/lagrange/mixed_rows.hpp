#pragma once

// A mixed dicut counts the flow for the customers in a set W whose route enters W for the last time by
// certain arcs. That is a property of the whole route, which a search from the customer learns when it first
// leaves W. Prices then never make an arc's length negative, as they would if all flow on the arcs counted.

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/network.hpp"
#include "lagrange/dual_point.hpp"

namespace ndcl {

/// One bit for each mixed dicut.
using RowMask = std::uint64_t;

template <class Visit>
void for_each_bit(RowMask mask, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1) visit(std::countr_zero(mask));
}

struct MixedRows {
  static constexpr int most = 64;

  void clear(const Network& network) {
    if (count == 0 && !inside.empty()) return;
    count = 0;
    priced = 0;
    inside.assign(network.node_count(), 0);
    counting.assign(network.arc_count(), 0);
  }

  void add(const Cut::Mixed& mixed) {
    const RowMask bit = RowMask{1} << count++;
    if (mixed.is_complement) {
      for (RowMask& mask : std::span(inside).subspan(1)) mask |= bit;
    }
    for (const int node : mixed.nodes) inside[node] ^= bit;
    for (const int a : mixed.arcs) counting[a] |= bit;
  }

  /// The rows that count a route, given from the root down.
  [[nodiscard]] RowMask rows_counting(const Network& network, int customer_node,
                                      std::span<const int> route) const {
    RowMask within = inside[customer_node];
    RowMask counted = 0;
    for (auto a = route.rbegin(); a != route.rend() && within != 0; ++a) {
      counted |= within & counting[*a];
      within &= inside[network.tail(*a)];
    }
    return counted;
  }

  [[nodiscard]] double price_of(RowMask rows) const {
    double sum = 0;
    for_each_bit(rows, [&](int row) { sum += price[row]; });
    return sum;
  }

  int count = 0;
  RowMask priced = 0;
  std::array<double, most> price{};  ///< Per unit of flow.
  std::vector<RowMask> inside;       ///< By node.
  std::vector<RowMask> counting;     ///< By arc.
};

}  // namespace ndcl
