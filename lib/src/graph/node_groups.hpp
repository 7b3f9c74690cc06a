#pragma once

#include <vector>

#include <boost/pending/disjoint_sets.hpp>
#include <boost/property_map/property_map.hpp>

namespace ndcl {

/// Union-find over nodes. Boost's own variant with storage does not compile after its CSR header.
class NodeGroups {
 public:
  explicit NodeGroups(int nodes)
      : rank_(nodes), parent_(nodes), sets_(Map(rank_.data()), Map(parent_.data())) {
    for (int node = 0; node < nodes; ++node) sets_.make_set(node);
  }

  void join(int a, int b) { sets_.union_set(a, b); }
  [[nodiscard]] int group_of(int node) { return sets_.find_set(node); }

 private:
  using Map = boost::iterator_property_map<int*, boost::typed_identity_property_map<int>>;

  std::vector<int> rank_;
  std::vector<int> parent_;
  boost::disjoint_sets<Map, Map> sets_;
};

}  // namespace ndcl
