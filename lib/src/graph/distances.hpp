#pragma once

// An arc of infinite length is absent, and a node out of reach is at infinity.

#include <vector>

#include "graph/dijkstra.hpp"
#include "graph/network.hpp"

namespace ndcl {

/// For a search without a goal, which notes every distance.
inline auto record_in(std::vector<double>& distances) {
  return [&distances](int node, double distance) {
    distances[node] = distance;
    return false;
  };
}

template <class Length>
void distances_from_root(const Network& network, DijkstraWorkspace& workspace, Length length,
                         std::vector<double>& distances) {
  distances.assign(network.node_count(), infinity);
  workspace.start_at(root_node);
  dijkstra(network.forward_graph(), workspace, record_in(distances), by_length(length));
}

/// Distances to the nearest node that has a demand.
template <class Length>
void distances_to_customers(const Network& network, DijkstraWorkspace& workspace, Length length,
                            std::vector<double>& distances) {
  distances.assign(network.node_count(), infinity);
  workspace.clear();
  for (const Customer& customer : network.customers()) workspace.offer(customer.node, 0, no_arc);
  dijkstra(network.reversed_graph(), workspace, record_in(distances), by_length(length));
}

}  // namespace ndcl
