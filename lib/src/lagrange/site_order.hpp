#pragma once

#include <vector>

#include "graph/network.hpp"

namespace ndcl {

/// With one site allowed, all sites alike, and links that cost the same both ways and nothing by the unit, a
/// tree costs the same from any site in it. So some optimum starts at the first of them in a fixed order, and
/// a customer at a site needs no later one. Without that rule, the relaxation would mix all these copies.
class SiteOrder {
 public:
  /// On any other network it bars nothing, and so never with sizes or in a radial one. It holds with prizes.
  explicit SiteOrder(const Network& network);

  [[nodiscard]] bool bars(int a, const Customer& customer) const {
    return !place_.empty() && network_.site_index(a) != no_arc &&
           place_[network_.arc(a).head] > place_[customer.node];
  }

  /// The same design, fed from the first site that it reaches.
  [[nodiscard]] Flow in_order(Flow design) const;

 private:
  const Network& network_;
  std::vector<int> place_;  ///< By node. Those without a site come last.
};

}  // namespace ndcl
