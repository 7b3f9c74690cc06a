#pragma once

// Steps leave a customer's paths at slightly different lengths. The bound gets only the least of them, while
// the sites are charged for all. So with dozens of sites in reach, this noise can exceed the gap.
//
// Where a customer has direct links (direct_links.hpp), each path has one multiplier. For any length v, the
// least multipliers that leave no path shorter are then
//
//   w[t,j] = max(0, v - d[t] * (c[j,t] + c[j] + k[j] / u[j])).

#include <span>
#include <vector>

#include "lagrange/known_paths.hpp"
#include "support/zeroed_array.hpp"

namespace ndcl {

/// One thread's means to set those, with v the length of the averaged path.
class Leveller {
 public:
  Leveller(const DualisedRows& rows, PathKeeper& keeper);

  /// Call it before a pass over customers.
  void price_sites(const Multipliers& multipliers);
  /// `row` is the customer's direct links. It leaves a customer alone whose paths a cut counts.
  void level(int customer, std::span<const double> row, Multipliers& multipliers, KnownPaths& known);

  [[nodiscard]] double work() const { return work_; }

 private:
  struct PricedSite {
    int arc;
    int index;    ///< In `Network::sites`.
    double unit;  ///< With the price of its capacity.
  };

  [[nodiscard]] double shortest_without_multiplier(const Customer& customer,
                                                   std::span<const double> row) const;
  void add_path(int customer, int first_arc, Multipliers& multipliers, KnownPaths& known);

  const DualisedRows& rows_;
  const Network& network_;
  PathKeeper& keeper_;
  std::vector<PricedSite> free_sites_;
  std::vector<PricedSite> built_sites_;
  ZeroedArray<char> has_path_;  ///< By first arc, and all zero between calls.
  double work_ = 0;
};

}  // namespace ndcl
