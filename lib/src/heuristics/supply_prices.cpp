#include "heuristics/supply_prices.hpp"

#include <algorithm>
#include <utility>

#include "graph/distances.hpp"
#include "support/work.hpp"

namespace ndcl {

/// A node outside the design is priced by the cheapest way to it, from the design or from any site.
void SupplyPrices::start_afresh(const Flow& flow, const std::vector<double>& fixed,
                                DijkstraWorkspace& workspace) {
  feeds_.resize(network_.node_count());
  for (int node = 0; node < network_.node_count(); ++node) feeds_[node] = network_.feed_of(node, flow);
  const auto length = [&](int a) {
    const FlowArc& arc = network_.arc(a);
    const int feed = feeds_[arc.head];
    return arc.can_feed() && fixed[a] < infinity && (feed == no_arc || feed == a) ? arc.unit : infinity;
  };
  distances_from_root_by_blocks(network_, workspace, length, prices_);
  std::ranges::replace(prices_, infinity, 0.0);
  for (const int node : stale_) is_stale_[node] = 0;
  stale_.clear();
  is_known_ = true;
  work_ += work::arc_loaded * network_.arc_count();
}

void SupplyPrices::follow_new_feeds(const Flow& flow) {
  for (const int node : stale_) {
    if (is_stale_[node] == 0) continue;
    const int feed = network_.feed_of(node, flow);
    if (feed == no_arc) continue;
    // A stale tail passes its price down in its own turn, unless nothing feeds it.
    const int tail = network_.tail(feed);
    if (is_stale_[tail] == 0 || network_.feed_of(tail, flow) == no_arc) pass_down(feed, flow);
  }
  for (const int node : stale_) is_stale_[node] = 0;
  work_ += work::arc_loaded * count_of(stale_);
  stale_.clear();
}

void SupplyPrices::pass_down(int feed, const Flow& flow) {
  feeds_.assign(1, feed);
  while (!feeds_.empty()) {
    const FlowArc& arc = network_.arc(feeds_.back());
    feeds_.pop_back();
    const double price = prices_[arc.tail] + arc.unit;
    const bool was_stale = std::exchange(is_stale_[arc.head], 0) != 0;
    if (std::exchange(prices_[arc.head], price) == price && !was_stale) continue;
    for (const int a : network_.arcs_from(arc.head)) {
      // A cycle of flow would lead back to the first feed.
      if (flow[a] > 0 && a != feed && network_.feed_of(network_.arc(a).head, flow) == a) feeds_.push_back(a);
    }
    work_ += work::arc_withdrawn;
  }
}

}  // namespace ndcl
