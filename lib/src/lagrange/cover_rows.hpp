#pragma once

#include <span>
#include <vector>

#include "graph/problem.hpp"
#include "lagrange/cut.hpp"
#include "support/zeroed_array.hpp"

namespace ndcl {

/// The dualised flow covers, by the arcs whose flow they count. They have numbers of their own.
class CoverRows {
 public:
  struct Row {
    int cut_row;
    double inverse;  ///< Of the surplus.
  };

  explicit CoverRows(int arc_count) : last_entry_(arc_count) {}

  void clear() {
    for (const Entry& entry : entries_) last_entry_[entry.arc] = 0;
    entries_.clear();
    rows_.clear();
  }

  void add(const Cut::Cover& cover, int cut_row) {
    for (const int a : cover.arcs) {
      entries_.push_back({a, count(), last_entry_[a]});
      last_entry_[a] = count_of(entries_);
    }
    rows_.push_back({cut_row, 1 / cover.surplus});
  }

  [[nodiscard]] int count() const { return count_of(rows_); }
  [[nodiscard]] const Row& operator[](int row) const { return rows_[row]; }

  template <class Visit>
  void for_each_counting(int a, const Visit& visit) const {
    for (int entry = rows_.empty() ? 0 : last_entry_[a]; entry != 0; entry = entries_[entry - 1].previous)
      visit(entries_[entry - 1].row);
  }

  /// What they charge a unit of flow on an arc.
  [[nodiscard]] double unit_price(int a, std::span<const double> cut_multipliers) const {
    double price = 0;
    for_each_counting(a, [&](int row) { price += cut_multipliers[rows_[row].cut_row] * rows_[row].inverse; });
    return price;
  }

 private:
  struct Entry {
    int arc;
    int row;
    int previous;  ///< On the same arc.
  };

  std::vector<Row> rows_;
  std::vector<Entry> entries_;
  ZeroedArray<int> last_entry_;  ///< By arc. Entries are numbered from 1, and 0 is none.
};

}  // namespace ndcl
