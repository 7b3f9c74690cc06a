#include "lagrange/cover_knapsack.hpp"

#include <algorithm>

namespace ndcl {

double CoverKnapsack::solve(double need) {
  need_ = need;
  free_cost_ = 0;
  entries_.clear();
  for (int index = 0; index < count_of(items); ++index) {
    Item& item = items[index];
    item.picked = item.cost <= 0;
    if (item.picked) {
      need_ -= item.size;
      free_cost_ += item.cost;
    } else {
      entries_.push_back({item.cost, item.size, item.cost / item.size, index});
    }
  }
  is_sorted_ = false;
  is_exact_ = true;
  linear_value_ = value_ = free_cost_;
  linear_ratio_ = 0;
  if (need_ <= 0) return value_;

  sort_entries();
  value_ += search(entries_, need_);
  if (value_ == infinity) return value_;
  is_exact_ = value_ >= free_cost_ + best_.cost;
  linear_ratio_ = entries_[break_index_].ratio;
  linear_value_ += linear_ratio_ * need_;
  for (int index = 0; index < break_index_; ++index) {
    items[entries_[index].item].picked = true;
    linear_value_ += entries_[index].cost - linear_ratio_ * entries_[index].size;
  }
  for (int bit = 0; bit < count_of(core_); ++bit) {
    if (((best_.flips >> bit) & 1U) != 0) items[core_[bit]].picked = !items[core_[bit]].picked;
  }
  return value_;
}

void CoverKnapsack::sort_entries() {
  if (!is_sorted_) std::ranges::sort(entries_, {}, &Entry::ratio);
  is_sorted_ = true;
}

double CoverKnapsack::value_if_reversed(int index, double wanted) {
  const Item& item = items[index];
  const double reduced = item.cost - linear_ratio_ * item.size;
  const double linear = std::max(value_, linear_value_ + std::max(0.0, item.picked ? -reduced : reduced));
  if (linear >= wanted || (!item.picked && value_ + item.cost < wanted)) return linear;

  double need = need_;
  double cost = free_cost_;
  if (!item.picked || item.cost <= 0) {
    const double sign = item.picked ? -1 : 1;
    need -= sign * item.size;
    cost += sign * item.cost;
  }
  if (need <= 0) return std::max(linear, cost);
  sort_entries();
  probe_entries_ = entries_;
  std::erase_if(probe_entries_, [&](const Entry& entry) { return entry.item == index; });
  return std::max(linear, cost + search(probe_entries_, need));
}

/// Adds to the states their copies with the entry added (sign 1) or removed (-1), and drops the dominated.
void CoverKnapsack::flip_in(const Entry& entry, double sign) {
  const std::uint64_t bit = std::uint64_t{1} << core_.size();
  core_.push_back(entry.item);
  merged_.clear();
  const auto keep = [&](const State& state) {
    if (merged_.empty() || state.cost < merged_.back().cost) merged_.push_back(state);
  };
  auto plain = states_.begin();
  for (const State& state : states_) {
    const State flipped{state.size + sign * entry.size, state.cost + sign * entry.cost, state.flips | bit};
    while (plain != states_.end() &&
           (plain->size > flipped.size || (plain->size == flipped.size && plain->cost <= flipped.cost))) {
      keep(*plain++);
    }
    keep(flipped);
  }
  std::for_each(plain, states_.end(), keep);
  states_.swap(merged_);
}

double CoverKnapsack::search(const std::vector<Entry>& entries, double need) {
  constexpr std::size_t most_core_items = 64;  // A state has one bit for each.
  constexpr std::size_t most_states = 3000;    // About the time of the shortest paths, on a small network.
  const int count = count_of(entries);
  State base{0, 0, 0};
  int right = 0;
  for (; right < count && base.size + entries[right].size < need; ++right) {
    base.size += entries[right].size;
    base.cost += entries[right].cost;
  }
  if (right == count) return infinity;
  break_index_ = right;
  int left = right - 1;
  const double ratio = entries[right].ratio;
  const double linear = base.cost + ratio * (need - base.size);
  const auto bound_of = [&](const State& state) {
    if (state.size >= need) return state.cost - (left >= 0 ? entries[left].ratio * (state.size - need) : 0);
    return right < count ? state.cost + entries[right].ratio * (need - state.size) : infinity;
  };

  states_.assign(1, base);
  core_.clear();
  best_ = {0, infinity, 0};
  std::size_t visited = 0;
  for (bool add = true; !states_.empty() && (left >= 0 || right < count); add = !add) {
    if (core_.size() == most_core_items || visited > most_states) break;
    if (add ? right == count : left < 0) continue;
    const Entry& entry = add ? entries[right++] : entries[left--];
    const double sign = add ? 1 : -1;
    if (linear + sign * (entry.cost - ratio * entry.size) >= best_.cost) continue;
    flip_in(entry, sign);
    visited += states_.size();
    for (const State& state : states_) {
      if (state.size >= need && state.cost < best_.cost) best_ = state;
    }
    std::erase_if(states_, [&](const State& state) { return bound_of(state) >= best_.cost; });
  }
  double bound = best_.cost;
  for (const State& state : states_) bound = std::min(bound, bound_of(state));
  return bound;
}

}  // namespace ndcl
