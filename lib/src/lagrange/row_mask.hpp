#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace ndcl {

/// A set of mixed dicuts. Unlike std::bitset, it lists its members without trying each.
class RowMask {
 public:
  static constexpr int capacity = 192;

  void flip(int row) { words_[row / 64] ^= std::uint64_t{1} << (row % 64); }

  /// The default would call memcmp.
  bool operator==(const RowMask& other) const { return !(without(other) | other.without(*this)).any(); }
  [[nodiscard]] bool has(int row) const { return ((words_[row / 64] >> (row % 64)) & 1U) != 0; }
  [[nodiscard]] bool any() const {
    std::uint64_t all = 0;
    for (const std::uint64_t word : words_) all |= word;
    return all != 0;
  }
  [[nodiscard]] RowMask operator&(RowMask other) const {
    for (int word = 0; word < word_count; ++word) other.words_[word] &= words_[word];
    return other;
  }
  [[nodiscard]] RowMask operator|(RowMask other) const {
    for (int word = 0; word < word_count; ++word) other.words_[word] |= words_[word];
    return other;
  }
  [[nodiscard]] RowMask without(RowMask other) const {
    for (int word = 0; word < word_count; ++word) other.words_[word] = words_[word] & ~other.words_[word];
    return other;
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (int word = 0; word < word_count; ++word) {
      for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1)
        visit(64 * word + std::countr_zero(bits));
    }
  }

 private:
  static constexpr int word_count = capacity / 64;

  std::array<std::uint64_t, word_count> words_{};
};

}  // namespace ndcl
