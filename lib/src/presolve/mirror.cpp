#include "presolve/mirror.hpp"

#include <algorithm>
#include <utility>

namespace ndcl {

std::optional<Mirror> mirror_if_better(const Problem& problem) {
  double surplus = 0;
  int more_sources = 0;
  for (const double demand : problem.demand) {
    surplus -= demand;
    more_sources -= demand > 0 ? 1 : 0;
  }
  for (const FlowArc& arc : problem.arcs) {
    if (arc.kind == ArcKind::penalty) return std::nullopt;
    surplus += arc.kind == ArcKind::link ? 0 : arc.capacity;
    more_sources += arc.kind == ArcKind::link ? 0 : 1;
  }
  if (surplus != 0 || more_sources <= 0 || problem.site_limit != no_site_limit || problem.is_radial)
    return std::nullopt;

  Mirror mirror{{std::vector<double>(problem.demand.size(), 0), problem.arcs, no_site_limit, false,
                 problem.step_store}};
  for (FlowArc& arc : mirror.problem.arcs) {
    if (arc.kind == ArcKind::link) {
      std::swap(arc.tail, arc.head);
      continue;
    }
    if (arc.capacity > 0) mirror.constant += arc.fixed + arc.unit * arc.capacity;
    mirror.problem.demand[arc.head] += std::exchange(arc.capacity, 0);
  }
  for (int node = 1; node < problem.node_count(); ++node) {
    if (problem.demand[node] > 0)
      mirror.problem.arcs.push_back({root_node, node, 0, 0, problem.demand[node], ArcKind::source});
  }
  return mirror;
}

Flow Mirror::lift(const Problem& original, const Flow& mirrored) {
  Flow flow(original.arcs.size());
  for (int index = 0; index < original.arc_count(); ++index) {
    const FlowArc& arc = original.arcs[index];
    flow[index] = arc.kind == ArcKind::link ? mirrored[index] : arc.capacity;
  }
  return flow;
}

}  // namespace ndcl
