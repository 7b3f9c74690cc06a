#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace ndcl {

struct Interval {
  double low;
  double high;
};

struct WholeInterval {
  int low;
  int high;
};

/// SplitMix64. Unlike the standard distributions, it gives the same numbers with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  double uniform(double low, double high) { return low + (high - low) * uniform(); }

  /// In [0, count), for a positive count.
  int below(int count) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }

  /// In [low, high].
  int between(int low, int high) { return low + below(high - low + 1); }

  double within(Interval interval) { return uniform(interval.low, interval.high); }
  int within(WholeInterval interval) { return between(interval.low, interval.high); }

  bool chance(double probability) { return uniform() < probability; }

  template <class Items>
  void shuffle(Items&& items) {
    for (std::size_t left = items.size(); left > 1; --left)
      std::swap(items[left - 1], items[below(static_cast<int>(left))]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace ndcl
