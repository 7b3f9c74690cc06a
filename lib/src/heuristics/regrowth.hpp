#pragma once

// An optional customer seldom pays for a street alone, so moves of one path neither drop nor add a district.
// These moves value whole subtrees, from the leaves up, as in the strong pruning of Johnson, Minkoff and
// Phillips.

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "heuristics/flow_editor.hpp"
#include "support/random.hpp"

namespace ndcl {

/// Each move is kept only if it lowers the cost.
class Regrowth {
 public:
  Regrowth(FlowEditor& editor, Random& random);

  /// Leaves out the subtrees that cost more than their customers' penalties.
  void prune();
  /// Grows a shortest-path forest from the design and from some closed sites, and adds its subtrees that pay.
  void grow();
  /// The same, near one closed site alone.
  void grow_from(int site);

  [[nodiscard]] double work() const { return workspace_.work() + work_; }

 private:
  struct Branch {
    int feed = no_arc;
    double price = 0;        ///< Of one more unit of flow there.
    double worth = 0;        ///< What it and its subtree save, less what they cost.
    double amount = 0;       ///< The flow that they take.
    bool is_pinned = false;  ///< It cannot be left out.
  };

  void walk_design();
  void drop(int top);
  void grow_forest(int most_nodes);
  void value_forest();
  void add(int top);

  FlowEditor& editor_;
  const Network& network_;
  Random& random_;
  DijkstraWorkspace workspace_;
  std::vector<Branch> branches_;  ///< By node.
  std::vector<int> order_;        ///< Each node after the one that feeds it.
  std::vector<int> subtree_;
  double work_ = 0;
};

}  // namespace ndcl
