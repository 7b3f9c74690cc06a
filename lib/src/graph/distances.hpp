#pragma once

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "graph/network.hpp"

namespace ndcl {

/// Distances from the root. An arc of infinite length is absent, and a node out of reach is at infinity.
template <class Length>
void distances_from_root(const Network& network, DijkstraWorkspace& workspace, Length length,
                         std::vector<double>& distance) {
  distance.assign(network.node_count(), infinity);
  workspace.clear();
  workspace.offer(root_node, 0, no_arc);
  for (int node = workspace.settle(); node != DijkstraWorkspace::none; node = workspace.settle()) {
    distance[node] = workspace.distance(node);
    for (const int a : network.arcs_from(node)) {
      const double reach = distance[node] + length(a);
      if (reach < infinity) workspace.offer(network.arc(a).head, reach, a);
    }
  }
}

/// Distances to the nearest node that has a demand.
template <class Length>
void distances_to_customers(const Network& network, DijkstraWorkspace& workspace, Length length,
                            std::vector<double>& distance) {
  distance.assign(network.node_count(), infinity);
  workspace.clear();
  for (const Customer& customer : network.customers()) workspace.offer(customer.node, 0, no_arc);
  for (int node = workspace.settle(); node != DijkstraWorkspace::none; node = workspace.settle()) {
    distance[node] = workspace.distance(node);
    for (const int a : network.arcs_into(node)) {
      const double reach = distance[node] + length(a);
      if (reach < infinity) workspace.offer(network.tail(a), reach, a);
    }
  }
}

}  // namespace ndcl
