#include <algorithm>
#include <vector>

#include "presolve/rules.hpp"
#include "support/union_find.hpp"

namespace ndcl {
namespace {

/// Marks all that the marked nodes lead to, along links or against them.
void spread(const Workbench& bench, bool forwards, std::vector<char>& marked) {
  std::vector<int> stack;
  for (int node = 0; node < bench.node_count(); ++node) {
    if (marked[node] != 0) stack.push_back(node);
  }
  while (!stack.empty()) {
    const int node = stack.back();
    stack.pop_back();
    for (const int link : forwards ? bench.from(node) : bench.into(node)) {
      const int next = forwards ? bench.link(link).head : bench.link(link).tail;
      if (marked[next] == 0) stack.push_back(next);
      marked[next] = 1;
    }
  }
}

bool dominates(const Workbench& bench, int better, int worse) {
  const Link& a = bench.link(better);
  const Link& b = bench.link(worse);
  if (a.kind == LinkKind::penalty || (a.kind == LinkKind::site && b.kind != LinkKind::site)) return false;
  return bench.is_unlimited(better) && a.fixed <= b.fixed && a.unit <= b.unit;
}

}  // namespace

int remove_unreachable(Workbench& bench) {
  std::vector<char> fed(bench.node_count(), 0);
  std::vector<char> needed(bench.node_count(), 0);
  fed[root_node] = 1;
  for (int node = 1; node < bench.node_count(); ++node) needed[node] = bench.demand(node) > 0 ? 1 : 0;
  spread(bench, true, fed);
  spread(bench, false, needed);
  const int before = bench.live_count();
  for (int node = 1; node < bench.node_count(); ++node) {
    if (fed[node] == 0 || needed[node] == 0) bench.remove_links_at(node);
  }
  return before - bench.live_count();
}

int remove_dominated(Workbench& bench) {
  std::vector<int> best_from(bench.node_count(), no_arc);
  std::vector<int> doomed;
  for (int node = 1; node < bench.node_count(); ++node) {
    for (const int link : bench.into(node)) {
      int& best = best_from[bench.link(link).tail];
      if (best == no_arc || bench.link(best).head != node) {
        best = link;
      } else if (dominates(bench, best, link)) {
        doomed.push_back(link);
      } else if (dominates(bench, link, best)) {
        doomed.push_back(best);
        best = link;
      }
    }
  }
  for (const int link : doomed) bench.remove(link);
  return count_of(doomed);
}

int force_sites(Workbench& bench) {
  UnionFind pieces(bench.node_count());
  for (int link = 0; link < bench.link_count(); ++link) {
    const Link& pipe = bench.link(link);
    if (bench.is_live(link) && pipe.kind == LinkKind::pipe) pieces.join(pipe.tail, pipe.head);
  }
  std::vector<double> demand(bench.node_count(), 0);
  std::vector<double> supply(bench.node_count(), 0);
  for (int node = 1; node < bench.node_count(); ++node) demand[pieces.leader(node)] += bench.demand(node);
  const auto piece_of = [&](int link) { return pieces.leader(bench.link(link).head); };
  const auto offer = [&](int link) { return std::min(bench.link(link).capacity, demand[piece_of(link)]); };
  for (const int link : bench.from(root_node)) supply[piece_of(link)] += offer(link);
  int forced = 0;
  for (const int link : bench.from(root_node)) {
    if (supply[piece_of(link)] - offer(link) < demand[piece_of(link)] && bench.pay_for(link)) ++forced;
  }
  return forced;
}

int tighten_capacities(Workbench& bench) {
  int changed = 0;
  for (int node = 1; node < bench.node_count(); ++node) {
    double spare = -bench.demand(node);
    for (const int link : bench.into(node)) {
      spare += bench.link(link).kind == LinkKind::pipe ? infinity : bench.link(link).capacity;
    }
    for (const int link : bench.from(node)) {
      const Link& pipe = bench.link(link);
      double capacity = pipe.fixed > 0 ? std::clamp(spare, 0.0, pipe.capacity) : pipe.capacity;
      const double most_needed =
          bench.from(pipe.head).empty() ? bench.demand(pipe.head) : bench.total_demand();
      if (capacity >= most_needed) capacity = infinity;
      if (capacity == pipe.capacity || capacity == 0) continue;
      bench.set_capacity(link, capacity);
      ++changed;
    }
  }
  return changed;
}

}  // namespace ndcl
