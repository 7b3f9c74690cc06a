#pragma once

#include <vector>

namespace ndcl {

/// The multiplier w[t,a] of a linking row x[t,a] <= y[a].
struct LinkingMultiplier {
  int arc = 0;
  double value = 0;
};

/// The argument of the Lagrangean function. All values are at least zero.
struct Multipliers {
  /// w, by customer. It lists free arcs only, each at most once. A multiplier that is not listed is zero.
  std::vector<std::vector<LinkingMultiplier>> linking;
  std::vector<double> capacity;  ///< k, by row of `DualisedRows::capacities`.
  std::vector<double> cut;       ///< m, by row of `DualisedRows::cuts`.
};

}  // namespace ndcl
