#pragma once

// An arc of infinite length is absent, and a node out of reach is at infinity.

#include <algorithm>
#include <vector>

#include "graph/dijkstra.hpp"
#include "graph/network.hpp"

namespace ndcl {

inline constexpr int nodes_in_a_block = 1 << 15;  ///< Their arcs fit the last cache, and few lie on a border.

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

/// The same, but it may ask for a length more than once. A search from all sites at once misses the cache at
/// every node of a huge network. So each block of nodes, which are numbered by place, is searched in turn,
/// and a last search passes on what leads back into earlier blocks.
template <class Length>
void distances_from_root_by_blocks(const Network& network, DijkstraWorkspace& workspace, Length length,
                                   std::vector<double>& distances, int block = nodes_in_a_block) {
  if (network.node_count() <= block) return distances_from_root(network, workspace, length, distances);
  distances.assign(network.node_count(), infinity);
  distances[root_node] = 0;
  const auto offer = [&](int a) {
    const double reach = distances[network.tail(a)] + length(a);
    if (reach < distances[network.arc(a).head]) workspace.offer(network.arc(a).head, reach, a);
  };
  const auto search_below = [&](int end) {
    dijkstra(network.forward_graph(), workspace, record_in(distances),
             [&](int a, int, int to, double distance) {
               const double reach = to < end ? distance + length(a) : infinity;
               return reach < distances[to] ? reach : infinity;
             });
  };
  std::vector<int> leading_back;
  for (int first = 1; first < network.node_count(); first += block) {
    const int end = std::min(first + block, network.node_count());
    workspace.clear();
    for (int node = first; node < end; ++node) {
      for (const int a : network.arcs_into(node)) {
        if (network.tail(a) < first) offer(a);
        if (network.tail(a) >= end) leading_back.push_back(a);
      }
    }
    search_below(end);
  }
  workspace.clear();
  for (const int a : leading_back) offer(a);
  search_below(network.node_count());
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
