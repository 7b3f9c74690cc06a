#include "lagrange/cut_rows.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace ndcl {

void CutRows::load(const std::vector<WarmStart::CutPrice>& cuts, const Fixings& fixings,
                   const std::vector<float>& scale, MixedRows& mixed) {
  for (const Cut::Term& term : terms_) entries_of_[term.arc] = {};
  rows_.clear();
  mixed_rows_.clear();
  terms_.clear();
  for (const WarmStart::CutPrice& cut : cuts) add(cut, fixings, mixed);
  index_by_arc();

  // A row's steps follow the cost of its arcs, shared with the other rows on them.
  ahead_.assign(rows_.size(), {});
  for (int index = 0; index < size(); ++index) {
    const Row& row = rows_[index];
    double softness = 0;
    double heaviest = 0;
    for (int term = row.first_term; term < row.last_term; ++term) {
      const auto [arc, weight] = terms_[term];
      softness += std::sqrt(entries_of_[arc].last - entries_of_[arc].first) / static_cast<double>(scale[arc]);
      heaviest = std::max(heaviest, std::abs(weight));
    }
    if (heaviest > 0)
      ahead_[index].step =
          step_length::cut * (row.last_term - row.first_term) / softness / (heaviest * heaviest);
    if (heaviest == 0 && row.cut->is_mixed())
      ahead_[index].step = step_length::cut * scale[row.cut->mixed.arcs.front()];
  }
}

void CutRows::add(const WarmStart::CutPrice& saved, const Fixings& fixings, MixedRows& mixed) {
  double least = saved.cut->least;
  bool is_covering = true;
  for (const auto& [arc, weight] : saved.cut->terms) {
    least -= fixings[arc] == Fixing::built ? weight : 0;
    is_covering = is_covering && weight > 0;
  }
  if (is_covering && least < 1e-6) return;
  if (saved.cut->is_mixed()) {
    if (mixed.count == RowMask::capacity) return;
    mixed.add(network_, saved.cut->mixed);
    mixed_rows_.push_back(size());
  }
  const int first = term_count();
  for (const auto& [arc, weight] : saved.cut->terms) {
    if (fixings[arc] == Fixing::free)
      terms_.push_back({arc, is_covering && !saved.cut->is_mixed() ? std::min(weight, least) : weight});
  }
  rows_.push_back({saved.cut, saved.price, least, first, term_count(), 0});
}

void CutRows::index_by_arc() {
  constexpr int unplaced = -1;
  for (const Cut::Term& term : terms_) entries_of_[term.arc] = {unplaced, entries_of_[term.arc].last + 1};
  entries_.resize(terms_.size());
  int next = 0;
  for (int index = 0; index < size(); ++index) {
    for (int term = rows_[index].first_term; term < rows_[index].last_term; ++term) {
      Range& range = entries_of_[terms_[term].arc];
      if (range.first == unplaced) {
        range.first = next;
        next += std::exchange(range.last, next);
      }
      entries_[range.last++] = {index, static_cast<float>(terms_[term].weight)};
    }
  }
}

void CutRows::measure(const std::vector<ArcState>& arcs) {
  for (int index = 0; index < size(); ++index) {
    const Row& row = rows_[index];
    double violation = row.least;
    for (int term = row.first_term; term < row.last_term; ++term)
      violation -= terms_[term].weight * arcs[terms_[term].arc].mean;
    ahead_[index].price = row.price + ahead_[index].step * violation;
  }
}

void CutRows::add_flow(int mixed_row, double amount) {
  const int index = mixed_rows_[mixed_row];
  ahead_[index].price -= ahead_[index].step * amount / rows_[index].cut->mixed.missing;
}

void CutRows::list_mixed(Stepper& stepper) const {
  for (const int index : mixed_rows_)
    stepper.add_row(ahead_[index].price, -1 / rows_[index].cut->mixed.missing, ahead_[index].step);
}

void CutRows::price_mixed(MixedRows& mixed) const {
  mixed.priced = {};
  for (int bit = 0; bit < mixed.count; ++bit) {
    const Row& row = rows_[mixed_rows_[bit]];
    mixed.price[bit] = row.price / row.cut->mixed.missing;
    if (row.price > 0) mixed.priced.flip(bit);
  }
}

void CutRows::step() {
  for (int index = 0; index < size(); ++index) {
    Row& row = rows_[index];
    const double change = ahead_[index].price - row.price;
    row.price = std::max(0.0, ahead_[index].price);
    ahead_[index].price = row.price + change;
    row.idle = row.price > 0 ? 0 : row.idle + 1;
  }
}

CutRows::Reply CutRows::best_move(int arc, double mean, Pull others, double fixed) const {
  const std::span entries(entries_.data() + entries_of_[arc].first, entries_.data() + entries_of_[arc].last);
  double change = 0;
  double paid = 0;
  // Newton's method. A second step corrects for the rows that the first would wake.
  for (int round = 0; round < 2; ++round) {
    Pull pull{others.price - others.stiffness * change, others.stiffness};
    for (const auto& [row, weight] : entries) {
      const double stiffness = ahead_[row].step * weight;
      const double price = ahead_[row].price - stiffness * change;
      pull.price += std::max(0.0, price) * weight;
      pull.stiffness += price > 0 ? stiffness * weight : 0;
    }
    paid = pull.price;
    if (mean + change == 0 && pull.price <= fixed) break;
    change = std::clamp(change + (pull.price - fixed) / pull.stiffness, -mean, 1 - mean);
    if (entries.empty() || std::abs(change) < 0.01) break;
  }
  return {change, paid};
}

void CutRows::move(int arc, double change) {
  for (int entry = entries_of_[arc].first; entry < entries_of_[arc].last; ++entry) {
    Ahead& row = ahead_[entries_[entry].row];
    row.price -= row.step * entries_[entry].weight * change;
  }
}

double CutRows::charge(bool implied, std::vector<double>& reduced_cost) const {
  double value = 0;
  for (const Row& row : rows_) {
    if (row.first_term == row.last_term && row.least > 1e-6 && !row.cut->is_mixed() && !row.cut->is_implied)
      return infinity;
    if (row.price == 0 || row.cut->is_implied != implied) continue;
    // The margin covers the rounding of the weights.
    value += row.price * (row.least - (implied ? 1e-10 : 1e-13));
    for (int term = row.first_term; term < row.last_term; ++term) {
      reduced_cost[terms_[term].arc] -= row.price * terms_[term].weight;
    }
  }
  return value;
}

std::vector<WarmStart::CutPrice> CutRows::save() const {
  constexpr int patience = 10;
  std::vector<WarmStart::CutPrice> saved;
  for (const Row& row : rows_) {
    if (row.idle <= patience || row.cut->is_permanent) saved.push_back({row.cut, row.price});
  }
  return saved;
}

}  // namespace ndcl
