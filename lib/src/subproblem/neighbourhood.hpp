#pragma once

#include <optional>
#include <vector>

#include "heuristics/flow_editor.hpp"

namespace ndcl {

/// A few neighbouring districts as a problem of their own, while the rest of the design stays.
/// Any flow of it, added to what stays, is a design.
struct Neighbourhood {
  Problem problem;
  std::vector<int> arcs;      ///< For each arc.
  FlowEditor::Patch removal;  ///< Leads from the design to what stays.
  double present_cost = 0;    ///< What the design pays for this problem,
  Flow present_flow;  ///< and how it solves it. Empty if that takes a penalty outside the freed nodes.

  /// Leads from the design to the one with this flow in the neighbourhood.
  [[nodiscard]] FlowEditor::Patch patch_for(const Flow& flow) const;
};

class NeighbourhoodCutter {
 public:
  explicit NeighbourhoodCutter(FlowEditor& editor)
      : editor_(editor), local_(editor.network().node_count(), root_node) {}

  /// Frees all arcs into these nodes. The editor's design is left as it was.
  [[nodiscard]] std::optional<Neighbourhood> cut(const std::vector<int>& nodes);

 private:
  void include(int node);
  void include_way_to(int node);

  FlowEditor& editor_;
  std::vector<int> local_;  ///< By node: its number in the neighbourhood, or the root if it is outside.
  std::vector<int> members_;
};

}  // namespace ndcl
