#pragma once

#include <functional>
#include <vector>

#include "heuristics/flow_editor.hpp"
#include "support/random.hpp"

namespace ndcl {

/// In a radial network a need cannot be split, so where capacity is short, a subtree must push another out.
class RadialMoves {
 public:
  RadialMoves(FlowEditor& editor, Random& random)
      : editor_(editor), network_(editor.network()), random_(random) {}

  /// Takes all feeds from the nodes that have several, which leaves them with needs.
  [[nodiscard]] bool cut_rival_feeds();

  /// Meets the needs of these nodes. A subtree that fits nowhere is broken up, and a single customer pushes
  /// others out. `surcharge` is for a path that does so.
  [[nodiscard]] bool insert(std::vector<int> nodes, double surcharge, const std::function<bool()>& has_time);

  /// Meets the only need by pushing one subtree out and hanging that elsewhere, if the cost stays below
  /// `limit`.
  [[nodiscard]] bool supply_by_ejection(int node, double limit);

 private:
  [[nodiscard]] bool break_up(int node, std::vector<int>& nodes);
  [[nodiscard]] bool leave_out(int node);
  [[nodiscard]] bool push_in(int node, double surcharge, std::vector<int>& nodes);
  [[nodiscard]] double excess_on(int a) const { return editor_.flow()[a] - network_.arc(a).capacity; }
  [[nodiscard]] bool force(int node, double limit, double surcharge);
  /// On the way that was forced, the one furthest from the root, or `no_arc`.
  [[nodiscard]] int overloaded_arc() const;
  /// The subtrees beside that way and below an overloaded arc: first those that are just large enough.
  void list_evictions(int overloaded);

  FlowEditor& editor_;
  const Network& network_;
  Random& random_;
  std::vector<int> arcs_;
  std::vector<int> way_;
};

}  // namespace ndcl
