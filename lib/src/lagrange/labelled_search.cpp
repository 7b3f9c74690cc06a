#include "lagrange/labelled_search.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace ndcl {

bool LabelledSearch::is_dominated(const Label& label, double demand) const {
  for (int index = first_at_[label.node]; index != none; index = labels_[index].next_at_node) {
    const Label& other = labels_[index];
    if (other.cost + demand * roads_.mixed.price_of(other.within & ~label.within) <= label.cost) return true;
  }
  return false;
}

void LabelledSearch::search(const Commodity& commodity, RowMask rows, const std::vector<double>& own_price,
                            double& limit, std::vector<int>& path) {
  const MixedRows& mixed = roads_.mixed;
  const double demand = commodity.demand;
  const int most_labels = 8 * network_.arc_count();
  labels_.assign(1, {demand * roads_.from_root[commodity.node], rows, commodity.node, no_arc, none, none});
  heap_.assign(1, {labels_.front().cost, 0});
  Label best{limit, 0, root_node, no_arc, none, none};
  while (!heap_.empty() && heap_.front().cost < best.cost) {
    if (count_of(labels_) > most_labels) {
      limit = heap_.front().cost;
      break;
    }
    std::ranges::pop_heap(heap_, std::greater{});
    const int index = heap_.back().label;
    heap_.pop_back();
    const Label here = labels_[index];
    if (is_dominated(here, demand)) continue;
    labels_[index].next_at_node = std::exchange(first_at_[here.node], index);
    work_ += 2;
    for (const int a : network_.arcs_into(here.node)) {
      const int tail = network_.tail(a);
      const double length = roads_.from_root[tail] + roads_.length[a].priced - roads_.from_root[here.node];
      Label next{
          here.cost + demand * length + own_price[a], here.within & mixed.inside[tail], tail, a, index, none};
      if (next.cost >= best.cost) continue;
      next.cost += demand * mixed.price_of(here.within & ~next.within & ~mixed.counting[a]);
      if (next.cost >= best.cost || is_dominated(next, demand)) continue;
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
  limit = std::min(limit, best.cost);
  for (const Label* label = &best; label->arc != no_arc; label = &labels_[label->parent])
    path.push_back(label->arc);
}

}  // namespace ndcl
