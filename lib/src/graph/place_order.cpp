#include "graph/place_order.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace ndcl {
namespace {

constexpr int nodes_in_a_cell = 512;  ///< Their arrays fit the cache in any order.

/// The two links of a two-way arc mostly follow each other, and then count once.
template <class Visit>
void for_each_street(const Problem& problem, const Visit& visit) {
  const FlowArc* last = nullptr;
  for (const FlowArc& arc : problem.arcs) {
    if (arc.kind != ArcKind::link) continue;
    if (last == nullptr || last->tail != arc.head || last->head != arc.tail) visit(arc.tail, arc.head);
    last = &arc;
  }
}

/// Recursive bisection: a breadth-first search from one end of a region puts its nearer half first.
class Bisector {
 public:
  explicit Bisector(const Problem& problem)
      : start_(problem.node_count() + 1, 0), is_waiting_(problem.node_count(), 0) {
    for_each_street(problem, [&](int one, int other) {
      ++start_[one];
      ++start_[other];
    });
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    neighbours_.resize(start_.back());
    for_each_street(problem, [&](int one, int other) {
      neighbours_[--start_[one]] = other;
      neighbours_[--start_[other]] = one;
    });
  }

  void order(std::span<int> nodes, const Deadline& deadline) {
    std::vector<std::span<int>> regions{nodes};
    while (!regions.empty() && !deadline.expired()) {
      const std::span<int> region = regions.back();
      regions.pop_back();
      if (count_of(region) <= nodes_in_a_cell) continue;
      sweep(region);
      regions.push_back(region.first(region.size() / 2));
      regions.push_back(region.subspan(region.size() / 2));
    }
  }

 private:
  /// The last node of the previous sweep lies on the region's edge, so this one starts there.
  void sweep(std::span<int> region) {
    for (const int node : region) is_waiting_[node] = 1;
    queue_.clear();
    const auto reach = [&](int node) {
      if (is_waiting_[node] == 0) return;
      is_waiting_[node] = 0;
      queue_.push_back(node);
    };
    auto seed = region.rbegin();
    for (std::size_t next = 0; queue_.size() < region.size(); ++next) {
      while (next == queue_.size()) reach(*seed++);
      for (int edge = start_[queue_[next]]; edge < start_[queue_[next] + 1]; ++edge) reach(neighbours_[edge]);
    }
    std::ranges::copy(queue_, region.begin());
  }

  std::vector<int> start_;
  std::vector<int> neighbours_;
  std::vector<char> is_waiting_;
  std::vector<int> queue_;
};

}  // namespace

std::vector<int> order_by_place(const Problem& problem, const Deadline& deadline) {
  constexpr int densest = 16;  // In arcs for each node. Beyond it, all nodes are near each other.
  std::vector<int> order(problem.node_count() - 1);
  std::iota(order.begin(), order.end(), 1);
  if (count_of(order) > nodes_in_a_cell && problem.arc_count() / densest <= problem.node_count())
    Bisector(problem).order(order, deadline);
  return order;
}

}  // namespace ndcl
