#pragma once

#include <span>
#include <vector>

#include "lagrange/dualised_rows.hpp"

namespace ndcl {

/// Shares the free links among threads that move their averages at once. A move updates the link's cuts, so
/// the links of a cut that two threads would touch are left on the border.
class LinkShares {
 public:
  /// Call it after the fixings or the cuts have changed.
  void forget() { own_.clear(); }
  void update(const DualisedRows& rows, int threads);

  [[nodiscard]] std::span<const int> of(int thread) const { return own_[thread]; }
  [[nodiscard]] std::span<const int> border() const { return border_; }

 private:
  std::vector<std::vector<int>> own_;
  std::vector<int> border_;
};

}  // namespace ndcl
