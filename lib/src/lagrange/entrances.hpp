#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "graph/problem.hpp"
#include "support/zeroed_array.hpp"

namespace ndcl {

/// Counts the arcs into a growing ball that take payment at its radius.
class Entrances {
 public:
  explicit Entrances(int nodes) : by_tail_(nodes) {}

  void clear() {
    for (const int node : tails_) by_tail_[node] = 0;
    tails_.clear();
    waiting_.clear();
    count_ = 0;
  }
  [[nodiscard]] int count() const { return count_; }

  void add(int tail) {
    if (by_tail_[tail]++ == 0) tails_.push_back(tail);
    ++count_;
  }
  /// The node has joined the ball, so its arcs enter it no more.
  void absorb(int node) { count_ -= by_tail_[node]; }

  /// An arc with a unit cost takes payment only once the radius has covered that.
  void add_later(double radius, int tail) {
    waiting_.push_back({radius, tail});
    std::ranges::push_heap(waiting_, std::greater{});
  }
  [[nodiscard]] double next_radius() const { return waiting_.empty() ? infinity : waiting_.front().radius; }
  [[nodiscard]] int take_next_tail() {
    const int tail = waiting_.front().tail;
    std::ranges::pop_heap(waiting_, std::greater{});
    waiting_.pop_back();
    return tail;
  }

 private:
  struct Waiting {
    double radius;
    int tail;
    bool operator>(const Waiting& other) const { return radius > other.radius; }
  };

  ZeroedArray<int> by_tail_;
  std::vector<int> tails_;
  std::vector<Waiting> waiting_;
  int count_ = 0;
};

}  // namespace ndcl
