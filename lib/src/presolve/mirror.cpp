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
  for (const Link& link : problem.links) {
    if (link.kind == LinkKind::penalty) return std::nullopt;
    surplus += link.kind == LinkKind::pipe ? 0 : link.capacity;
    more_sources += link.kind == LinkKind::pipe ? 0 : 1;
  }
  if (surplus != 0 || more_sources <= 0 || problem.site_limit != no_site_limit) return std::nullopt;

  Mirror mirror{{std::vector<double>(problem.demand.size(), 0), problem.links}};
  for (Link& link : mirror.problem.links) {
    if (link.kind == LinkKind::pipe) {
      std::swap(link.tail, link.head);
      continue;
    }
    if (link.capacity > 0) mirror.constant += link.fixed + link.unit * link.capacity;
    mirror.problem.demand[link.head] += std::exchange(link.capacity, 0);
  }
  for (int node = 1; node < problem.node_count(); ++node) {
    if (problem.demand[node] > 0)
      mirror.problem.links.push_back({root_node, node, 0, 0, problem.demand[node], LinkKind::source});
  }
  return mirror;
}

Flow Mirror::lift(const Problem& original, const Flow& mirrored) {
  Flow flow(original.links.size());
  for (int index = 0; index < original.link_count(); ++index) {
    const Link& link = original.links[index];
    flow[index] = link.kind == LinkKind::pipe ? mirrored[index] : link.capacity;
  }
  return flow;
}

}  // namespace ndcl
