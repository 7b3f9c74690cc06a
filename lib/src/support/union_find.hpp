#pragma once

#include <cstddef>
#include <vector>

#include <boost/pending/disjoint_sets.hpp>
#include <boost/property_map/property_map.hpp>

namespace ndcl {

/// Union-find. Boost's own variant with storage does not compile after its CSR header.
class UnionFind {
 public:
  explicit UnionFind(std::size_t count)
      : rank_(count), parent_(count), sets_(Map(rank_.data()), Map(parent_.data())) {
    for (std::size_t item = 0; item < count; ++item) sets_.make_set(item);
  }
  UnionFind(const UnionFind&) = delete;
  UnionFind& operator=(const UnionFind&) = delete;

  [[nodiscard]] std::size_t leader(std::size_t item) { return sets_.find_set(item); }

  /// Returns whether they were apart.
  bool join(std::size_t left, std::size_t right) {
    if (leader(left) == leader(right)) return false;
    sets_.union_set(left, right);
    return true;
  }

 private:
  using Map = boost::iterator_property_map<std::size_t*, boost::identity_property_map>;

  std::vector<std::size_t> rank_;
  std::vector<std::size_t> parent_;
  boost::disjoint_sets<Map, Map> sets_;
};

}  // namespace ndcl
