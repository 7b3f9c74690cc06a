#include <algorithm>
#include <vector>

#include "presolve/rules.hpp"

namespace ndcl {
namespace {

/// A node of a depth-first search over links, whatever their direction. The sums cover its subtree.
struct Visit {
  int order = 0;
  int lowest = 0;
  int parent = root_node;
  int next_arc = 0;
  double demand = 0;
  bool has_site = false;
  bool has_penalty = false;
};

/// There is no site beyond it.
struct Bridge {
  int near = 0;
  int far = 0;
  double demand = 0;
  bool has_penalty = false;
};

void find_bridges(const Presolver& presolver, int start, std::vector<Visit>& visits, int& clock,
                  std::vector<Bridge>& bridges) {
  const auto enter = [&](int node, int parent) {
    ++clock;
    visits[node] = {clock, clock, parent, 0, presolver.demand(node)};
    return node;
  };
  for (int node = enter(start, root_node); node != root_node;) {
    Visit& visit = visits[node];
    const int entering = count_of(presolver.into(node));
    if (const int index = visit.next_arc++; index < entering + count_of(presolver.from(node))) {
      const int other = index < entering ? presolver.arc(presolver.into(node)[index]).tail
                                         : presolver.arc(presolver.from(node)[index - entering]).head;
      if (other == root_node) {
        (presolver.arc(presolver.into(node)[index]).can_feed() ? visit.has_site : visit.has_penalty) = true;
      } else if (visits[other].order == 0) {
        node = enter(other, node);
      } else if (other != visit.parent) {
        visit.lowest = std::min(visit.lowest, visits[other].order);
      }
      continue;
    }
    if (visit.lowest == visit.order && !visit.has_site && visit.parent != root_node && visit.demand > 0) {
      bridges.push_back({visit.parent, node, visit.demand, visit.has_penalty});
    }
    Visit& above = visits[visit.parent];
    above.lowest = std::min(above.lowest, visit.lowest);
    above.demand += visit.demand;
    above.has_site = above.has_site || visit.has_site;
    above.has_penalty = above.has_penalty || visit.has_penalty;
    node = visit.parent;
  }
}

std::vector<Bridge> bridges_of(const Presolver& presolver) {
  std::vector<Visit> visits(presolver.node_count());
  std::vector<Bridge> bridges;
  int clock = 0;
  for (const int arc : presolver.from(root_node)) {
    const FlowArc& site = presolver.arc(arc);
    if (site.can_feed() && visits[site.head].order == 0)
      find_bridges(presolver, site.head, visits, clock, bridges);
  }
  return bridges;
}

bool cut(Presolver& presolver, const Bridge& bridge) {
  if (bridge.has_penalty) return false;
  const auto crosses = [&](int arc) { return presolver.arc(arc).tail == bridge.near; };
  if (std::ranges::count_if(presolver.into(bridge.far), crosses) != 1) return false;
  const int arc = *std::ranges::find_if(presolver.into(bridge.far), crosses);
  if (presolver.arc(arc).capacity < bridge.demand) return false;
  presolver.pay_for(arc);
  presolver.settle_flow(arc, bridge.demand);
  presolver.remove(arc);
  for (const int back : std::vector<int>(presolver.from(bridge.far))) {
    if (presolver.arc(back).head == bridge.near) presolver.remove(back);
  }
  presolver.add_free_source(bridge.far);
  return true;
}

}  // namespace

int cut_bridges(Presolver& presolver) {
  // A site limit keeps all pieces in one part.
  if (presolver.site_limit() != no_site_limit) return 0;
  return static_cast<int>(
      std::ranges::count_if(bridges_of(presolver), [&](const Bridge& one) { return cut(presolver, one); }));
}

int limit_dead_ends(Presolver& presolver) {
  int changed = 0;
  for (const Bridge& bridge : bridges_of(presolver)) {
    for (const int arc : presolver.into(bridge.far))
      changed += presolver.arc(arc).tail == bridge.near && presolver.limit_flow(arc, bridge.demand) ? 1 : 0;
  }
  return changed;
}

}  // namespace ndcl
