#include "heuristics/crossover.hpp"

#include <unordered_map>
#include <vector>

#include "support/union_find.hpp"

namespace ndcl {

Flow cross(const Network& network, const Flow& first, const Flow& second) {
  UnionFind groups(network.node_count());
  std::vector<int> differing;
  for (int a = 0; a < network.arc_count(); ++a) {
    if (first[a] == second[a]) continue;
    differing.push_back(a);
    if (network.tail(a) != root_node) groups.join(network.tail(a), network.arc(a).head);
  }
  std::vector<double> saving(network.node_count(), 0);
  for (const int a : differing) {
    const FlowArc& arc = network.arc(a);

    saving[groups.leader(arc.head)] += arc.cost_at(first[a]) - arc.cost_at(second[a]);
  }
  Flow child = first;
  for (const int a : differing) {
    if (saving[groups.leader(network.arc(a).head)] > 0) child[a] = second[a];
  }
  return child;
}

std::vector<FlowEditor::Patch> independent_pieces(const Network& network, const FlowEditor::Patch& patch) {
  // A node stands for the first change that touches it.
  std::unordered_map<int, int> first_at;
  UnionFind groups(count_of(patch));
  for (int index = 0; index < count_of(patch); ++index) {
    const FlowArc& arc = network.arc(patch[index].first);
    for (const int node : {arc.tail, arc.head}) {
      if (node != root_node) groups.join(index, first_at.try_emplace(node, index).first->second);
    }
  }
  std::vector<FlowEditor::Patch> pieces(patch.size());
  for (int index = 0; index < count_of(patch); ++index) pieces[groups.leader(index)].push_back(patch[index]);
  std::erase_if(pieces, [](const FlowEditor::Patch& piece) { return piece.empty(); });
  return pieces;
}

}  // namespace ndcl
