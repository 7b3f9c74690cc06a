#pragma once

// The one Dijkstra search, for any Boost IncidenceGraph with numbered vertices and an edge_index.
// Boost's own allocates a label for every vertex on each call, and most of our searches settle only a few.

#include <algorithm>
#include <cmath>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>

#include "graph/dijkstra_workspace.hpp"

namespace ndcl {

/// What `extend` may return for an edge, to pass over it and all later edges of the same vertex.
inline constexpr double skip_remaining_edges = -infinity;

/// Searches from the vertices that `workspace` has been offered, and leaves its labels there.
///
/// `is_goal(vertex, distance)` sees each vertex as it is settled. If it returns true, the search ends and
/// returns that vertex; otherwise the result is `DijkstraWorkspace::none`.
/// `extend(edge_index, source, target, distance)` gives the target's distance by that edge, or infinity.
template <class Graph, class IsGoal, class Extend>
int dijkstra(const Graph& graph, DijkstraWorkspace& workspace, const IsGoal& is_goal, const Extend& extend) {
  using Vertex = typename boost::graph_traits<Graph>::vertex_descriptor;
  for (int vertex = workspace.settle(); vertex != DijkstraWorkspace::none; vertex = workspace.settle()) {
    const double distance = workspace.distance(vertex);
    if (is_goal(vertex, distance)) return vertex;
    for (auto [edge, end] = out_edges(static_cast<Vertex>(vertex), graph); edge != end; ++edge) {
      const auto index = static_cast<int>(get(boost::edge_index, graph, *edge));
      const auto next = static_cast<int>(target(*edge, graph));
      const double reach = extend(index, vertex, next, distance);
      if (reach == infinity) continue;
      if (reach == skip_remaining_edges) break;
      workspace.offer(next, reach, index);
    }
  }
  return DijkstraWorkspace::none;
}

/// Extends by `length(edge_index)`, which is at least zero. An edge of infinite length is absent.
template <class Length>
auto by_length(Length length) {
  return
      [length](int edge, int /*source*/, int /*target*/, double distance) { return distance + length(edge); };
}

/// `length + to - from`, or zero if that is only the rounding error of the two potentials.
inline double reduced_length(double length, double to, double from) {
  constexpr double rounding_error = 1e-14;
  const double reduced = length + to - from;
  return std::abs(reduced) <= rounding_error * (std::abs(to) + std::abs(from)) ? 0 : reduced;
}

/// Extends by lengths that are reduced by `potential(vertex)`, a consistent estimate of the way still to go.
/// That admits negative lengths, and leads the search to its goal as in A*.
template <class Length, class Potential>
auto by_length(Length length, Potential potential) {
  return [length, potential](int edge, int source, int target, double distance) {
    const double plain = length(edge);
    if (plain == infinity) return infinity;
    return distance + std::max(0.0, reduced_length(plain, potential(target), potential(source)));
  };
}

}  // namespace ndcl
