#include "presolve/presolve.hpp"

#include <algorithm>
#include <utility>

#include "presolve/rules.hpp"
#include "support/union_find.hpp"

namespace ndcl {
namespace {

void apply_node_rules(Workbench& bench) {
  for (int node = bench.next_changed(); node != root_node; node = bench.next_changed()) {
    remove_dead_ends(bench, node);
    if (merge_chain(bench, node) == 0) absorb_only_way_in(bench, node);
  }
}

}  // namespace

Reduction presolve(const Problem& problem, const Watch& watch) {
  Workbench bench(problem);
  remove_unreachable(bench);
  for (int before = 0; before == 0 || bench.live_count() < before - before / 100;) {
    before = bench.live_count();
    if (before == 0) break;
    for (const auto rule : {force_sites, remove_dominated, remove_long_edges, contract_nearest}) {
      if (watch.expired()) return std::move(bench).finish();
      apply_node_rules(bench);
      rule(bench);
    }
    apply_node_rules(bench);
  }
  for (const auto rule : {remove_dominated, cut_bridges, tighten_capacities}) {
    if (watch.expired()) break;
    apply_node_rules(bench);
    rule(bench);
  }
  return std::move(bench).finish();
}

Reduction without_presolve(const Problem& problem) {
  return Workbench(problem).finish();
}

std::vector<Part> split_into_parts(const Problem& problem) {
  const int nodes = problem.node_count();
  const bool limit_binds =
      std::ranges::count(problem.links, LinkKind::site, &Link::kind) > problem.site_limit;
  UnionFind pieces(nodes);
  for (const Link& link : problem.links) {
    if (link.kind == LinkKind::pipe) pieces.join(link.tail, link.head);
  }
  const auto piece_of = [&](int node) { return limit_binds ? 0 : pieces.leader(node); };

  std::vector<Part> parts;
  std::vector<int> part_of(nodes, -1);
  for (int node = 1; node < nodes; ++node) {
    if (problem.demand[node] == 0 || part_of[piece_of(node)] >= 0) continue;
    part_of[piece_of(node)] = count_of(parts);
    parts.push_back({{{0}, {}, limit_binds ? problem.site_limit : no_site_limit}, {}});
  }
  std::vector<int> renumbered(nodes, root_node);
  for (int node = 1; node < nodes; ++node) {
    if (part_of[piece_of(node)] < 0) continue;
    Problem& part = parts[part_of[piece_of(node)]].problem;
    renumbered[node] = part.node_count();
    part.demand.push_back(problem.demand[node]);
  }
  for (int index = 0; index < problem.link_count(); ++index) {
    Link link = problem.links[index];
    if (part_of[piece_of(link.head)] < 0) continue;
    Part& part = parts[part_of[piece_of(link.head)]];
    link.tail = renumbered[link.tail];
    link.head = renumbered[link.head];
    part.problem.links.push_back(link);
    part.whole_link.push_back(index);
  }
  return parts;
}

}  // namespace ndcl
