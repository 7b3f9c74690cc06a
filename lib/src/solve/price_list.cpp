#include "solve/price_list.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace ndcl {

PriceList::PriceList(const Instance& instance, const Units& units) {
  std::vector<Entry> all;
  for (const Size& size : instance.sizes)
    all.push_back({all.size(), units.capacity(size.capacity), size.cost_per_length});
  std::ranges::sort(all, {}, [](const Entry& size) {
    return std::tuple(size.cost_per_length, -size.capacity, size.index);
  });
  for (const Entry& size : all) {
    if (!sizes_.empty() && size.capacity <= sizes_.back().capacity) continue;
    if (!sizes_.empty() && sizes_.back().capacity == 0) sizes_.pop_back();
    sizes_.push_back(size);
  }
}

void PriceList::price(FlowArc& link, double length, StepStore& store) const {
  link.fixed += length * sizes_.front().cost_per_length;
  link.capacity = std::min(link.capacity, sizes_.back().capacity);
  Steps steps;
  for (auto size = sizes_.begin(); size->capacity < link.capacity; ++size) {
    const double extra = length * (size[1].cost_per_length - size->cost_per_length);
    if (extra > 0) steps.push_back({size->capacity, extra});
  }
  link.steps = store.keep(std::move(steps));
}

std::size_t PriceList::size_for(double flow) const {
  return std::ranges::lower_bound(sizes_.begin(), sizes_.end() - 1, flow, {}, &Entry::capacity)->index;
}

}  // namespace ndcl
