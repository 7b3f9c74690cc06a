// Each customer draws on its nearest site. A site that is then overdrawn draws on the others, along a
// spanning tree.

#include "model/feasible_loads.hpp"

#include <algorithm>
#include <cmath>

namespace ndcl {
namespace {

struct Branch {
  std::size_t node = 0;
  std::size_t parent = 0;
  std::size_t arc = 0;
};

/// A breadth-first forest, in which a parent's branch comes before its children's.
std::vector<Branch> grow_forest(const Instance& instance, std::vector<std::size_t> queue) {
  std::vector<std::vector<std::size_t>> incident(instance.nodes.size());
  for (std::size_t arc = 0; arc < instance.arcs.size(); ++arc) {
    incident[instance.arcs[arc].from].push_back(arc);
    incident[instance.arcs[arc].to].push_back(arc);
  }
  std::vector<bool> reached(instance.nodes.size());
  for (const std::size_t root : queue) reached[root] = true;
  std::vector<Branch> forest;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const std::size_t parent = queue[next];
    for (const std::size_t arc : incident[parent]) {
      const std::size_t node = instance.arcs[arc].from + instance.arcs[arc].to - parent;
      if (reached[node]) continue;
      reached[node] = true;
      queue.push_back(node);
      forest.push_back({node, parent, arc});
    }
  }
  return forest;
}

/// Adds the flows that cover each negative `surplus` from the positive ones.
void share_surplus(const Instance& instance, std::vector<double> surplus, std::vector<double>& loads) {
  const std::vector<Branch> tree = grow_forest(instance, {0});
  std::vector<double> below = surplus;  // Of a node's whole subtree.
  for (auto branch = tree.rbegin(); branch != tree.rend(); ++branch) {
    below[branch->parent] += below[branch->node];
    surplus[branch->parent] += std::min(0.0, below[branch->node]);
  }
  for (const auto& [node, parent, arc] : tree) {
    const double sent_up = std::min(below[node], std::max(0.0, -surplus[parent]));
    surplus[parent] += std::max(0.0, sent_up);
    surplus[node] -= sent_up;
    loads[arc] += std::abs(sent_up);
  }
}

/// Returns what passes through each node, and sets the loads of the arcs on the way.
std::vector<double> draw_on_nearest_sites(const Instance& instance, std::vector<double>& loads) {
  std::vector<std::size_t> sites;
  std::vector<double> drawn;
  for (const Node& node : instance.nodes) {
    if (node.site) sites.push_back(drawn.size());
    drawn.push_back(node.demand);
  }
  const std::vector<Branch> forest = grow_forest(instance, sites);
  for (auto branch = forest.rbegin(); branch != forest.rend(); ++branch) {
    loads[branch->arc] = drawn[branch->node];
    drawn[branch->parent] += drawn[branch->node];
  }
  return drawn;
}

}  // namespace

std::vector<double> feasible_loads(const Instance& instance) {
  std::vector<double> loads(instance.arcs.size());
  const std::vector<double> drawn = draw_on_nearest_sites(instance, loads);
  std::vector<double> surplus(instance.nodes.size());
  for (std::size_t node = 0; node < surplus.size(); ++node) {
    if (const auto& site = instance.nodes[node].site) surplus[node] = site->capacity - drawn[node];
  }
  share_surplus(instance, std::move(surplus), loads);
  return loads;
}

std::vector<double> nearest_site_draws(const Instance& instance) {
  std::vector<double> loads(instance.arcs.size());
  return draw_on_nearest_sites(instance, loads);
}

}  // namespace ndcl
