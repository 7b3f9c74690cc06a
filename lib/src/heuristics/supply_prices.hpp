#pragma once

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "graph/network.hpp"

namespace ndcl {

/// What a unit of flow costs at each node of a design, by the way that feeds it. As potentials, they lead a
/// search that meets the design straight to its site. They are estimates, and no cost rests on them.
class SupplyPrices {
 public:
  explicit SupplyPrices(const Network& network)
      : network_(network), prices_(network.node_count(), 0), is_stale_(network.node_count(), 0) {}

  [[nodiscard]] double at(int node) const { return prices_[node]; }

  /// The next update starts afresh.
  void forget() { is_known_ = false; }
  /// The node has a new feed.
  void note_feed(int node) {
    if (!is_known_ || is_stale_[node] != 0) return;
    is_stale_[node] = 1;
    stale_.push_back(node);
  }
  /// It costs what hangs below the new feeds. `fixed` is by arc, and infinite for one that is barred.
  void update(const Flow& flow, const std::vector<double>& fixed, DijkstraWorkspace& workspace) {
    if (!is_known_) return start_afresh(flow, fixed, workspace);
    if (!stale_.empty()) follow_new_feeds(flow);
  }

  [[nodiscard]] double work() const { return work_; }

 private:
  void start_afresh(const Flow& flow, const std::vector<double>& fixed, DijkstraWorkspace& workspace);
  void follow_new_feeds(const Flow& flow);
  void pass_down(int feed, const Flow& flow);

  const Network& network_;
  std::vector<double> prices_;
  std::vector<char> is_stale_;
  std::vector<int> stale_;
  std::vector<int> feeds_;
  bool is_known_ = false;
  double work_ = 0;
};

}  // namespace ndcl
