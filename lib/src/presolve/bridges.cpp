#include <algorithm>
#include <utility>
#include <vector>

#include "presolve/rules.hpp"

namespace ndcl {
namespace {

/// A node of a depth-first search over links, whatever their direction. The sums cover its subtree.
struct Visit {
  int order = 0;
  int lowest = 0;
  int parent = root_node;
  int next_neighbour = 0;
  int end_of_neighbours = 0;
  bool has_site = false;
  bool has_penalty = false;
  double demand = 0;
};

/// There is no site beyond it.
struct Bridge {
  int near = 0;
  int far = 0;
  double demand = 0;
  bool has_penalty = false;
};

class BridgeSearch {
 public:
  /// The search wanders all over the network, so it gets a compact copy.
  explicit BridgeSearch(const Presolver& presolver) : visits_(presolver.node_count()) {
    std::vector<int> listed_by(presolver.node_count(), root_node);
    for (int node = 1; node < presolver.node_count(); ++node) {
      Visit& visit = visits_[node];
      const auto list = [&](int other) {
        if (std::exchange(listed_by[other], node) != node) neighbours_.push_back(other);
      };
      visit.demand = presolver.demand(node);
      visit.next_neighbour = count_of(neighbours_);
      for (const int a : presolver.into(node)) {
        const FlowArc& arc = presolver.arc(a);
        if (arc.tail != root_node) {
          list(arc.tail);
        } else {
          (arc.can_feed() ? visit.has_site : visit.has_penalty) = true;
        }
      }
      for (const int a : presolver.from(node)) list(presolver.arc(a).head);
      visit.end_of_neighbours = count_of(neighbours_);
    }
  }

  void search_from(int start, std::vector<Bridge>& bridges) {
    if (visits_[start].order != 0) return;
    for (int node = enter(start, root_node); node != root_node;) {
      Visit& visit = visits_[node];
      if (visit.next_neighbour < visit.end_of_neighbours) {
        const int other = neighbours_[visit.next_neighbour++];
        if (visits_[other].order == 0) {
          node = enter(other, node);
        } else if (other != visit.parent) {
          visit.lowest = std::min(visit.lowest, visits_[other].order);
        }
        continue;
      }
      if (visit.lowest == visit.order && !visit.has_site && visit.parent != root_node && visit.demand > 0) {
        bridges.push_back({visit.parent, node, visit.demand, visit.has_penalty});
      }
      Visit& above = visits_[visit.parent];
      above.lowest = std::min(above.lowest, visit.lowest);
      above.demand += visit.demand;
      above.has_site = above.has_site || visit.has_site;
      above.has_penalty = above.has_penalty || visit.has_penalty;
      node = visit.parent;
    }
  }

 private:
  int enter(int node, int parent) {
    visits_[node].order = visits_[node].lowest = ++clock_;
    visits_[node].parent = parent;
    return node;
  }

  std::vector<Visit> visits_;
  std::vector<int> neighbours_;
  int clock_ = 0;
};

std::vector<Bridge> bridges_of(const Presolver& presolver) {
  BridgeSearch search(presolver);
  std::vector<Bridge> bridges;
  for (const int arc : presolver.from(root_node)) {
    if (presolver.arc(arc).can_feed()) search.search_from(presolver.arc(arc).head, bridges);
  }
  return bridges;
}

bool has_limited_link(const Presolver& presolver) {
  for (int a = 0; a < presolver.arc_count(); ++a) {
    const FlowArc& arc = presolver.arc(a);
    if (presolver.is_live(a) && arc.kind == ArcKind::link &&
        (arc.capacity < infinity || arc.steps != nullptr))
      return true;
  }
  return false;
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
  if (!has_limited_link(presolver)) return 0;
  int changed = 0;
  for (const Bridge& bridge : bridges_of(presolver)) {
    for (const int arc : presolver.into(bridge.far))
      changed += presolver.arc(arc).tail == bridge.near && presolver.limit_flow(arc, bridge.demand) ? 1 : 0;
  }
  return changed;
}

}  // namespace ndcl
