#include "solve/whole_service.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/acyclic.hpp"
#include "graph/dijkstra.hpp"
#include "graph/network.hpp"

namespace ndcl {

void leave_out_wholly(const Problem& problem, Flow& flow) {
  std::vector<double> surplus(problem.node_count(), 0);
  std::vector<std::vector<int>> feeds(problem.node_count());
  for (int a = 0; a < problem.arc_count(); ++a) {
    const FlowArc& arc = problem.arcs[a];
    if (flow[a] == 0) continue;
    if (arc.can_feed()) feeds[arc.head].push_back(a);
    if (!arc.can_feed() && arc.unit == 0)
      surplus[arc.head] = arc.capacity - std::exchange(flow[a], arc.capacity);
  }
  for (const int node : cancel_cycles(problem, flow)) {
    for (const int a : feeds[node]) {
      const double amount = std::min(surplus[node], flow[a]);
      flow[a] -= amount;
      surplus[node] -= amount;
      surplus[problem.arcs[a].tail] += amount;
    }
  }
}

void reroute_as_forest(const Problem& problem, Flow& flow) {
  const Network network(problem);
  const Flow before = network.in_network_order(flow);
  DijkstraWorkspace workspace(network.node_count());
  std::vector<int> order;
  const auto note = [&](int node, double /*distance*/) {
    order.push_back(node);
    return false;
  };
  const auto length = [&](int a) {
    return before[a] > 0 && network.arc(a).can_feed() ? network.arc(a).unit : infinity;
  };
  workspace.start_at(root_node);
  dijkstra(network.forward_graph(), workspace, note, by_length(length));

  Flow after(network.arc_count(), 0);
  std::vector<double> needed(network.node_count(), 0);
  for (const auto& [node, demand, penalty_arc] : network.customers()) {
    const bool is_left_out =
        penalty_arc != no_arc && network.arc(penalty_arc).unit < workspace.distance_or(node, infinity);
    (is_left_out ? after[penalty_arc] : needed[node]) += demand;
  }
  for (int index = count_of(order) - 1; index > 0; --index) {
    const int feed = workspace.via(order[index]);
    needed[network.tail(feed)] += after[feed] = needed[order[index]];
  }
  flow = network.in_problem_order(after);
}

}  // namespace ndcl
