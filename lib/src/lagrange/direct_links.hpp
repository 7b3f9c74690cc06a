#pragma once

#include <span>
#include <vector>

#include "graph/network.hpp"

namespace ndcl {

/// The dense table of a location problem. A customer has a row if only plain links from sites lead to it, and
/// from a good share of all sites. Its shortest path then needs no search.
class DirectLinks {
 public:
  explicit DirectLinks(const Network& network);

  /// Unit costs by place in `Network::sites`. Empty if the customer's node has no row.
  [[nodiscard]] std::span<const double> row_of(int node) const {
    return rows_.empty() ? std::span<const double>() : rows_[node];
  }
  [[nodiscard]] bool has_rows() const { return !rows_.empty(); }

 private:
  std::vector<std::vector<double>> rows_;
};

}  // namespace ndcl
