#include <algorithm>
#include <vector>

#include "presolve/rules.hpp"

namespace ndcl {
namespace {

/// A node of a depth-first search over pipes, whatever their direction. The sums cover its subtree.
struct Visit {
  int order = 0;
  int lowest = 0;
  int parent = root_node;
  int next_link = 0;
  double demand = 0;
  bool has_supply = false;
};

struct Bridge {
  int near = 0;
  int far = 0;
  double demand = 0;
};

void find_bridges(const Workbench& bench, int start, std::vector<Visit>& visits, int& clock,
                  std::vector<Bridge>& bridges) {
  const auto enter = [&](int node, int parent) {
    ++clock;
    visits[node] = {clock, clock, parent, 0, bench.demand(node), false};
    return node;
  };
  for (int node = enter(start, root_node); node != root_node;) {
    Visit& visit = visits[node];
    const int entering = count_of(bench.into(node));
    if (const int index = visit.next_link++; index < entering + count_of(bench.from(node))) {
      const int other = index < entering ? bench.link(bench.into(node)[index]).tail
                                         : bench.link(bench.from(node)[index - entering]).head;
      if (other == root_node) {
        visit.has_supply = true;
      } else if (visits[other].order == 0) {
        node = enter(other, node);
      } else if (other != visit.parent) {
        visit.lowest = std::min(visit.lowest, visits[other].order);
      }
      continue;
    }
    if (visit.lowest == visit.order && !visit.has_supply && visit.demand > 0) {
      bridges.push_back({visit.parent, node, visit.demand});
    }
    Visit& above = visits[visit.parent];
    above.lowest = std::min(above.lowest, visit.lowest);
    above.demand += visit.demand;
    above.has_supply = above.has_supply || visit.has_supply;
    node = visit.parent;
  }
}

bool cut(Workbench& bench, const Bridge& bridge) {
  const auto crosses = [&](int link) { return bench.link(link).tail == bridge.near; };
  if (std::ranges::count_if(bench.into(bridge.far), crosses) != 1) return false;
  const int link = *std::ranges::find_if(bench.into(bridge.far), crosses);
  if (bench.link(link).capacity < bridge.demand) return false;
  bench.pay_for(link);
  bench.settle_flow(link, bridge.demand);
  bench.remove(link);
  for (const int back : std::vector<int>(bench.from(bridge.far))) {
    if (bench.link(back).head == bridge.near) bench.remove(back);
  }
  bench.add_free_source(bridge.far);
  return true;
}

}  // namespace

int cut_bridges(Workbench& bench) {
  // The pieces would stay in one problem, which would then hold their demand twice.
  if (bench.site_limit() != no_site_limit) return 0;
  std::vector<Visit> visits(bench.node_count());
  std::vector<Bridge> bridges;
  int clock = 0;
  for (const int link : bench.from(root_node)) {
    const int start = bench.link(link).head;
    if (visits[start].order == 0) find_bridges(bench, start, visits, clock, bridges);
  }
  return static_cast<int>(std::ranges::count_if(bridges, [&](const Bridge& one) { return cut(bench, one); }));
}

}  // namespace ndcl
