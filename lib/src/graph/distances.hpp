#pragma once

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "graph/network.hpp"

namespace ndcl {

/// Distances from the root. An arc of infinite length is absent, and a node out of reach is at infinity.
template <class Length>
void distances_from_root(const Network& network, Frontier& frontier, Length length,
                         std::vector<double>& distance) {
  distance.assign(network.node_count(), infinity);
  frontier.clear();
  frontier.offer(root_node, 0, no_arc);
  for (int node = frontier.settle(); node != Frontier::none; node = frontier.settle()) {
    distance[node] = frontier.distance(node);
    for (const int a : network.arcs_from(node)) {
      const double reach = distance[node] + length(a);
      if (reach < infinity) frontier.offer(network.arc(a).head, reach, a);
    }
  }
}

/// Distances to the nearest node that has a demand.
template <class Length>
void distances_to_customers(const Network& network, Frontier& frontier, Length length,
                            std::vector<double>& distance) {
  distance.assign(network.node_count(), infinity);
  frontier.clear();
  for (const Customer& customer : network.customers()) frontier.offer(customer.node, 0, no_arc);
  for (int node = frontier.settle(); node != Frontier::none; node = frontier.settle()) {
    distance[node] = frontier.distance(node);
    for (const int a : network.arcs_into(node)) {
      const double reach = distance[node] + length(a);
      if (reach < infinity) frontier.offer(network.tail(a), reach, a);
    }
  }
}

}  // namespace ndcl
