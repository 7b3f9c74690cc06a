#pragma once

#include <vector>

#include "graph/network.hpp"
#include "heuristics/flow_editor.hpp"

namespace ndcl {

/// Recombines two designs. The arcs on which they differ fall into groups that share no node, and each
/// group can come from either design. The result takes the cheaper in each, but may break the site limit.
[[nodiscard]] Flow cross(const Network& network, const Flow& first, const Flow& second);

/// Splits the changes between two designs into pieces that share no node but the root. Each keeps all flows
/// in balance by itself.
[[nodiscard]] std::vector<FlowEditor::Patch> independent_pieces(const Network& network,
                                                                const FlowEditor::Patch& patch);

}  // namespace ndcl
