#pragma once

// A mixed dicut counts the flow for the customers in a set W whose path enters W for the last time by
// certain arcs. That is a property of the whole path, which a search from the customer learns when it first
// leaves W. Multipliers then never make an arc's length negative, as they would if all flow on the arcs
// counted.

#include <span>
#include <vector>

#include "graph/network.hpp"
#include "lagrange/cut.hpp"
#include "lagrange/row_mask.hpp"

namespace ndcl {

/// The sets and counting arcs of the dualised mixed dicuts. They have numbers of their own.
struct MixedRows {
  struct Row {
    int cut_row;
    double missing;
  };

  void clear() {
    rows.clear();
    counting_arcs.clear();
    searched = {};
  }

  void add(const Network& network, const Cut& cut, int cut_row) {
    const Cut::Mixed& mixed = cut.mixed;
    if (rows.empty()) {
      inside.assign(network.node_count(), {});
      counting.assign(network.arc_count(), {});
      if (network.has_penalties()) with_prize.assign(network.arc_count(), {});
    }
    const int row = count();
    rows.push_back({cut_row, mixed.missing});
    if (mixed.is_complement) {
      for (RowMask& mask : std::span(inside).subspan(1)) mask.flip(row);
    }
    for (const int node : mixed.nodes) inside[node].flip(row);
    for (const Cut::Term& term : cut.terms) {
      if (network.arc(term.arc).kind == ArcKind::penalty) with_prize[term.arc].flip(row);
    }
    for (const int a : mixed.arcs) {
      const bool is_on_paths = network.arc(a).kind != ArcKind::penalty;
      if (is_on_paths && !counting[a].any()) counting_arcs.push_back(a);
      if (is_on_paths && !searched.has(row)) searched.flip(row);
      counting[a].flip(row);
    }
  }

  [[nodiscard]] int count() const { return count_of(rows); }

  /// The rows that speak of a customer. One that may go unserved is in those that have its penalty arc.
  [[nodiscard]] RowMask around(const Customer& customer) const {
    if (rows.empty()) return {};
    const int a = customer.penalty_arc;
    return a != no_arc ? counting[a] | with_prize[a] : inside[customer.node];
  }

  /// Visits the rows that count a path, which is given from the root down.
  template <class Visit>
  void for_each_counting(const Network& network, const Customer& customer, std::span<const int> path,
                         const Visit& visit) const {
    RowMask within = around(customer);

    for (auto a = path.rbegin(); a != path.rend() && within.any(); ++a) {
      (within & counting[*a]).for_each(visit);
      within = within & inside[network.tail(*a)];
    }
  }

  std::vector<Row> rows;
  std::vector<RowMask> inside;      ///< By node.
  std::vector<RowMask> counting;    ///< By arc.
  std::vector<RowMask> with_prize;  ///< By arc: the rows that have it as a term.
  std::vector<int> counting_arcs;   ///< But for penalties.
  RowMask searched;                 ///< The rows that have such arcs.
};

}  // namespace ndcl
