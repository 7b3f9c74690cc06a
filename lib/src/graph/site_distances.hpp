#pragma once

#include <memory>
#include <span>
#include <vector>

#include "graph/network.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// Where links cost nothing to build and nothing has a capacity, each customer takes its cheapest open site.
/// All that matters of the network is then what each site would cost each customer.
class SiteDistances {
 public:
  struct Entry {
    double cost;  ///< For the customer's whole demand.
    int site;     ///< Its place in `Network::sites`.
  };

  /// Nothing for other networks, if the table would be too large, or if time runs out.
  [[nodiscard]] static std::shared_ptr<const SiteDistances> of(const Network& network,
                                                               const Deadline& deadline);

  /// The sites that are decisions and cost less than `fallback`, cheapest first.
  [[nodiscard]] std::span<const Entry> nearest(int customer) const { return nearest_[customer]; }
  /// What the customer pays with none of those: its penalty, or the way from a site that is always open.
  [[nodiscard]] double fallback(int customer) const { return fallback_[customer]; }

 private:
  std::vector<std::vector<Entry>> nearest_;
  std::vector<double> fallback_;
};

}  // namespace ndcl
