#pragma once

// A mixed dicut counts the flow for the customers in a set W whose route enters W for the last time by
// certain arcs. That is a property of the whole route, which a search from the customer learns when it first
// leaves W. Prices then never make an arc's length negative, as they would if all flow on the arcs counted.

#include <array>
#include <span>
#include <vector>

#include "graph/network.hpp"
#include "lagrange/row_mask.hpp"
#include "lagrange/warm_start.hpp"

namespace ndcl {

struct MixedRows {
  void clear() {
    count = 0;
    counting_arcs.clear();
    priced = {};
  }

  void add(const Network& network, const Cut::Mixed& mixed) {
    if (count == 0) {
      inside.assign(network.node_count(), {});
      counting.assign(network.arc_count(), {});
    }
    const int row = count++;
    if (mixed.is_complement) {
      for (RowMask& mask : std::span(inside).subspan(1)) mask.flip(row);
    }
    for (const int node : mixed.nodes) inside[node].flip(row);
    for (const int a : mixed.arcs) {
      if (!counting[a].any()) counting_arcs.push_back(a);
      counting[a].flip(row);
    }
  }

  /// Visits the rows that count a route, which is given from the root down.
  template <class Visit>
  void for_each_counting(const Network& network, int customer_node, std::span<const int> route,
                         const Visit& visit) const {
    RowMask within = inside[customer_node];
    for (auto a = route.rbegin(); a != route.rend(); ++a) {
      (within & counting[*a]).for_each(visit);
      within = within & inside[network.tail(*a)];
    }
  }

  [[nodiscard]] double price_of(const RowMask& rows) const {
    double sum = 0;
    rows.for_each([&](int row) { sum += price[row]; });
    return sum;
  }

  int count = 0;
  RowMask priced;
  std::array<double, RowMask::capacity> price{};  ///< Per unit of flow.
  std::vector<RowMask> inside;                    ///< By node.
  std::vector<RowMask> counting;                  ///< By arc.
  std::vector<int> counting_arcs;
};

}  // namespace ndcl
