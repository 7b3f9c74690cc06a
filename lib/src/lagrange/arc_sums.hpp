#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "lagrange/customer_loop.hpp"
#include "support/zeroed_array.hpp"

namespace ndcl {

/// Sums by arc, to which threads add at once. Each writes to the totals of its own district, and keeps the
/// rest aside, so gathering costs only as much as the districts' borders.
template <class T>
class ArcSums {
 public:
  class Share {
   public:
    Share(std::vector<T>& totals, CustomerLoop::ArcRange own)
        : totals_(totals.data()),
          first_(own.first),
          count_(own.last - own.first),
          aside_(count_ < totals.size() ? totals.size() : 0) {}

    [[nodiscard]] T& operator[](int a) {
      if (static_cast<unsigned>(a - first_) < count_) [[likely]]
        return totals_[a];
      if (!std::exchange(aside_[a].is_listed, true)) listed_.push_back(a);
      return aside_[a].sum;
    }

    void hand_in() {
      for (const int a : listed_) totals_[a] += std::exchange(aside_[a], {}).sum;
      listed_.clear();
    }

   private:
    struct Aside {
      T sum;
      bool is_listed;
    };

    T* totals_;
    int first_;
    unsigned count_;
    ZeroedArray<Aside> aside_;
    std::vector<int> listed_;
  };

  explicit ArcSums(int size) : totals(size) {}

  /// Call it before a pass.
  void share_among(const CustomerLoop& customers) {
    if (count_of(shares_) == customers.threads()) return;
    shares_.clear();
    for (int thread = 0; thread < customers.threads(); ++thread)
      shares_.push_back(std::make_unique<Share>(totals, customers.arcs_of(thread)));
  }
  [[nodiscard]] Share& of(int thread) { return *shares_[thread]; }
  /// And this after it.
  void gather() {
    for (const std::unique_ptr<Share>& share : shares_) share->hand_in();
  }

  std::vector<T> totals;  ///< The caller resets them.

 private:
  std::vector<std::unique_ptr<Share>> shares_;
};

}  // namespace ndcl
