#pragma once

#include <vector>

#include "lagrange/commodity.hpp"
#include "lagrange/mixed_rows.hpp"

namespace ndcl {

/// What the customers share while they look for routes.
struct Roads {
  struct Length {
    double unit;
    double priced;  ///< With the price of its capacity. Infinite for an arc that no route may use.
  };
  std::vector<Length> length;
  /// By node: at most its priced distance from the root. It leads a search straight to a site, as in A*.
  std::vector<double> from_root;
  /// By node. A route may start at any node of lower rank than its customer. That is only the root, unless
  /// nothing but connection matters: then it is enough to reach a customer of lower rank.
  std::vector<int> rank;
  std::vector<ArcState> arcs;
  std::vector<int> capacity_row;  ///< By arc, or `no_arc`.
  int capacity_row_count = 0;     ///< Among a route's rows, the mixed dicuts are numbered after these.
  MixedRows mixed;
};

/// The order in which customers count as connected; see `Roads::rank`.
[[nodiscard]] std::vector<int> connection_ranks(const Network& network);

}  // namespace ndcl
