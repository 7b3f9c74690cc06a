#include "heuristics/crossover.hpp"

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

}  // namespace ndcl
