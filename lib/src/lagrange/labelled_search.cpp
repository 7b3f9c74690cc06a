#include "lagrange/labelled_search.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace ndcl {

/// A path may not turn straight back, or it could leave a set by a counting arc just to return. So it takes
/// one better label from the same neighbour, or two from different ones, to stand in for a label.
bool LabelledSearch::is_dominated(const Label& label, double demand) const {
  int barred = none;
  for (int index = first_at_[label.node]; index != none; index = labels_[index].next_at_node) {
    const Label& other = labels_[index];
    if (other.cost + other.owed - label.owed > label.cost || (barred != none && other.came_from == barred))
      continue;
    if (other.cost + demand * lengths_.reward(other.within.without(label.within)) > label.cost) continue;
    // One that has left no set yet could only turn back to a label that is better still.
    if (barred != none || other.came_from == label.came_from || other.within == labels_.front().within)
      return true;
    barred = other.came_from;
  }
  return false;
}

/// The most that a path can gain by its counting arcs, beyond what they add to its length.
double LabelledSearch::most_gain(const Customer& customer, const RowMask& rows,
                                 const ZeroedArray<double>& linking) const {
  double gain = 0;
  for (const auto& [a, detour] : lengths_.rewarding_arcs()) {
    const RowMask counted = lengths_.mixed().counting[a] & rows;
    if (counted.any())
      gain += std::max(0.0, customer.demand * (lengths_.reward(counted) - detour) - linking[a]);
  }
  return gain;
}

double LabelledSearch::search(const Customer& customer, RowMask rows, const ZeroedArray<double>& linking,
                              double limit, std::vector<int>& path) {
  const MixedRows& mixed = lengths_.mixed();
  const double demand = customer.demand;
  // Beyond these, the nearest open label serves as the bound. Each label is compared with those settled at
  // its node.
  constexpr int most_labels_per_arc = 8;
  constexpr double most_settled_per_node = 12;
  const int most_labels = most_labels_per_arc * network_.arc_count();
  const double most_settled = settled_ + most_settled_per_node * network_.node_count();
  const double gain = most_gain(customer, rows, linking);
  labels_.assign(1, {demand * lengths_.from_root(customer.node), demand * lengths_.reward(rows), rows,
                     customer.node, none, no_arc, none, none});
  heap_.assign(1, {labels_.front().cost, 0});
  Label best{limit, 0, {}, root_node, none, no_arc, none, none};
  while (!heap_.empty() && heap_.front().cost < best.cost) {
    if (count_of(labels_) > most_labels || settled_ > most_settled) {
      limit = heap_.front().cost;
      break;
    }
    std::ranges::pop_heap(heap_, std::greater{});
    const int index = heap_.back().label;
    heap_.pop_back();
    const Label here = labels_[index];
    if (here.cost + here.owed - gain >= best.cost || is_dominated(here, demand)) continue;
    labels_[index].next_at_node = std::exchange(first_at_[here.node], index);
    ++settled_;
    for (const int a : network_.arcs_into(here.node)) {
      const int tail = network_.tail(a);
      if (tail == here.came_from) continue;
      const double length = lengths_.from_root(tail) + lengths_.of(a).priced - lengths_.from_root(here.node);
      const double reach = here.cost + demand * length + linking[a];
      if (reach >= best.cost) continue;
      const RowMask left = here.within.without(mixed.inside[tail]);
      double cost = reach;
      double owed = here.owed;
      if (left.any()) {
        left.for_each([&](int row) {
          owed -= demand * lengths_.reward(row);
          cost += mixed.counting[a].has(row) ? 0 : demand * lengths_.reward(row);
        });
      }
      if (cost + std::max(0.0, owed - gain) >= best.cost) continue;
      const Label next{cost, owed, here.within.without(left), tail, here.node, a, index, none};
      if (first_at_[tail] != none && is_dominated(next, demand)) continue;
      if (tail == root_node) {
        best = next;
        continue;
      }
      heap_.push_back({next.cost, count_of(labels_)});
      std::ranges::push_heap(heap_, std::greater{});
      labels_.push_back(next);
    }
  }
  for (const Label& label : labels_) first_at_[label.node] = none;

  for (const Label* label = &best; label->arc != no_arc; label = &labels_[label->parent])
    path.push_back(label->arc);
  return std::min(limit, best.cost);
}

}  // namespace ndcl
