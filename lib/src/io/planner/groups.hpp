#pragma once

#include <boost/pending/disjoint_sets.hpp>
#include <cstddef>

namespace ndcl::io {

/// Items numbered from 0, each at first in a group of its own.
class Groups {
 public:
  explicit Groups(std::size_t count) : sets_(count) {}

  [[nodiscard]] std::size_t leader(std::size_t item) { return sets_.find_set(item); }

  /// False if the two were in one group already.
  bool join(std::size_t left, std::size_t right) {
    if (leader(left) == leader(right)) return false;
    sets_.union_set(left, right);
    return true;
  }

 private:
  boost::disjoint_sets_with_storage<> sets_;
};

}  // namespace ndcl::io
