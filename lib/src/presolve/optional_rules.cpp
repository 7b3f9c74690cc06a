#include <algorithm>
#include <vector>

#include "graph/distances.hpp"
#include "presolve/rules.hpp"

namespace ndcl {
namespace {

/// By node: the least that a unit of flow can cost there.
std::vector<double> least_prices(const Presolver& presolver) {
  std::vector<double> prices(presolver.node_count(), infinity);
  DijkstraWorkspace workspace(presolver.node_count());
  workspace.start_at(root_node);
  dijkstra(presolver.forward_graph(), workspace, record_in(prices),
           by_length([&](int a) { return presolver.arc(a).can_feed() ? presolver.arc(a).unit : infinity; }));
  return prices;
}

/// The most that serving a node's own demand can save at this price. Infinite unless all may go unserved.
double own_gain(const Presolver& presolver, int node, double price) {
  double optional = 0;
  double gain = 0;
  for (const int a : presolver.into(node)) {
    const FlowArc& arc = presolver.arc(a);
    if (arc.can_feed()) continue;
    optional += arc.capacity;
    gain += std::max(0.0, arc.cost_at(arc.capacity) - arc.capacity * price);
  }
  return optional == presolver.demand(node) ? gain : infinity;
}

/// Its one link in, if it has no other feed, or `no_arc`.
int only_link_into(const Presolver& presolver, int node) {
  int only = no_arc;
  for (const int a : presolver.into(node)) {
    if (!presolver.arc(a).can_feed()) continue;
    if (only != no_arc || presolver.arc(a).kind != ArcKind::link) return no_arc;
    only = a;
  }
  return only;
}

void leave_out(Presolver& presolver, int top) {
  std::vector<int> nodes{top};
  while (!nodes.empty()) {
    const int node = nodes.back();
    nodes.pop_back();
    for (const int a : presolver.from(node)) nodes.push_back(presolver.arc(a).head);
    for (const int a : presolver.into(node)) {
      if (!presolver.arc(a).can_feed()) presolver.pay_penalty(a);
    }
    presolver.remove_arcs_at(node);
  }
}

}  // namespace

int leave_out_unprofitable(Presolver& presolver) {
  if (std::ranges::all_of(presolver.from(root_node), [&](int a) { return presolver.arc(a).can_feed(); }))
    return 0;
  const std::vector<double> prices = least_prices(presolver);
  std::vector<double> gain(presolver.node_count(), 0);
  std::vector<int> unvalued(presolver.node_count(), 0);
  std::vector<int> leaves;
  for (int node = 1; node < presolver.node_count(); ++node) {
    unvalued[node] = count_of(presolver.from(node));
    if (unvalued[node] == 0) leaves.push_back(node);
  }
  int left_out = 0;
  while (!leaves.empty()) {
    const int node = leaves.back();
    leaves.pop_back();
    const int link = only_link_into(presolver, node);
    if (link == no_arc) continue;
    const int tail = presolver.arc(link).tail;
    const double net = gain[node] + own_gain(presolver, node, prices[node]) - presolver.arc(link).fixed;
    if (net <= 0) {
      leave_out(presolver, node);
      ++left_out;
    } else {
      gain[tail] += net;
    }
    if (--unvalued[tail] == 0) leaves.push_back(tail);
  }
  return left_out;
}

}  // namespace ndcl
