#pragma once

#include <cstddef>
#include <span>

namespace ndcl {

/// One customer's row of the dense customer-by-site problem. All lists are by site, and equally long.
struct SiteRow {
  double demand;
  std::span<const double> unit;     ///< From the site to the customer. Infinite if no link joins them.
  std::span<const double> priced;   ///< Of a unit at the site.
  std::span<const double> linking;  ///< The customer's multipliers.

  [[nodiscard]] double length(std::size_t site) const {
    return demand * (priced[site] + unit[site]) + linking[site];
  }
};

/// The least length of a row, by the widest vectors that this processor has. Every form gives the same bits.
[[nodiscard]] double least_length(const SiteRow& row);
[[nodiscard]] double least_length_by_scalars(const SiteRow& row);

}  // namespace ndcl
