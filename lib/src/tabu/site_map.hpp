#pragma once

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "graph/network.hpp"

namespace ndcl {

/// Finds what lies near a site, along links in either direction. Sites go by their arcs.
class SiteMap {
 public:
  explicit SiteMap(const Network& network);

  /// The nearest other sites that are decisions, nearest first. They are found when first asked for.
  [[nodiscard]] const std::vector<int>& sites_near(int site);

  /// These nodes, and those nearest to them, until there are `count`.
  [[nodiscard]] std::vector<int> nodes_around(const std::vector<int>& nodes, int count);

  [[nodiscard]] double work() const { return workspace_.work() + work_; }

 private:
  template <class IsGoal>
  void search(const IsGoal& is_goal);

  const Network& network_;
  DijkstraWorkspace workspace_;
  std::vector<int> links_;  ///< By node. `~a` runs against the link.
  std::vector<int> link_start_;
  std::vector<std::vector<int>> near_;  ///< By place in `Network::sites`.
  double work_ = 0;
};

}  // namespace ndcl
