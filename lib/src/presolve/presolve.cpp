#include "presolve/presolve.hpp"

#include <algorithm>
#include <utility>

#include "graph/place_order.hpp"
#include "presolve/rules.hpp"
#include "support/union_find.hpp"

namespace ndcl {
namespace {

void apply_node_rules(Presolver& presolver) {
  for (int node = presolver.next_changed(); node != root_node; node = presolver.next_changed()) {
    remove_dead_ends(presolver, node);
    if (merge_chain(presolver, node) == 0 && fold_prize(presolver, node) == 0)
      absorb_only_way_in(presolver, node);
  }
}

}  // namespace

Reduction presolve(const Problem& problem, const Deadline& deadline, Parts parts) {
  constexpr int arcs_per_removal = 100;  // Another round is worth its time only if the last removed more.
  Presolver presolver(problem);
  remove_unreachable(presolver);
  for (int before = 0; before == 0 || presolver.live_count() < before - before / arcs_per_removal;) {
    before = presolver.live_count();
    if (before == 0) break;
    for (const auto rule : {force_sites, serve_own_demand, leave_out_unprofitable, remove_dominated,
                            remove_long_edges, contract_nearest}) {
      if (deadline.expired()) return std::move(presolver).finish();
      apply_node_rules(presolver);
      rule(presolver);
    }
    apply_node_rules(presolver);
  }
  for (const auto rule :
       {remove_dominated, cut_bridges, limit_dead_ends, tighten_capacities, limit_sites_to_outlets}) {
    if (deadline.expired()) break;
    if (rule == cut_bridges && parts == Parts::together) continue;
    apply_node_rules(presolver);
    rule(presolver);
  }
  return std::move(presolver).finish();
}

Reduction without_presolve(const Problem& problem) {
  return Presolver(problem).finish();
}

std::vector<Part> split_into_parts(const Problem& problem, const Deadline& deadline) {
  const int nodes = problem.node_count();
  const bool limit_binds =
      std::ranges::count(problem.arcs, ArcKind::site, &FlowArc::kind) > problem.site_limit;
  UnionFind pieces(nodes);
  for (const FlowArc& arc : problem.arcs) {
    if (arc.kind == ArcKind::link) pieces.join(arc.tail, arc.head);
  }
  const auto piece_of = [&](int node) { return limit_binds ? 0 : pieces.leader(node); };

  std::vector<Part> parts;
  std::vector<int> part_of(nodes, -1);
  for (int node = 1; node < nodes; ++node) {
    if (problem.demand[node] == 0 || part_of[piece_of(node)] >= 0) continue;
    part_of[piece_of(node)] = count_of(parts);
    parts.push_back(
        {{{0}, {}, limit_binds ? problem.site_limit : no_site_limit, problem.is_radial, problem.step_store},
         {}});
  }
  std::vector<int> renumbered(nodes, root_node);
  for (const int node : order_by_place(problem, deadline)) {
    if (part_of[piece_of(node)] < 0) continue;
    Problem& part = parts[part_of[piece_of(node)]].problem;
    renumbered[node] = part.node_count();
    part.demand.push_back(problem.demand[node]);
  }
  for (int index = 0; index < problem.arc_count(); ++index) {
    FlowArc arc = problem.arcs[index];
    if (part_of[piece_of(arc.head)] < 0) continue;
    Part& part = parts[part_of[piece_of(arc.head)]];
    arc.tail = renumbered[arc.tail];
    arc.head = renumbered[arc.head];
    part.problem.arcs.push_back(arc);
    part.whole_arc.push_back(index);
  }
  return parts;
}

}  // namespace ndcl
