#pragma once

#include <vector>

#include <boost/graph/breadth_first_search.hpp>
#include <boost/pending/queue.hpp>
#include <boost/property_map/property_map.hpp>

namespace ndcl {

/// By vertex: whether a path of the graph leads there from one of the sources.
template <class Graph>
std::vector<bool> reachable_from(const Graph& graph, int vertex_count, const std::vector<int>& sources) {
  std::vector<boost::default_color_type> colours(vertex_count, boost::white_color);
  boost::queue<int> queue;
  boost::breadth_first_visit(
      graph, sources.begin(), sources.end(), queue, boost::default_bfs_visitor(),
      boost::make_iterator_property_map(colours.data(), boost::identity_property_map()));
  std::vector<bool> is_reached(vertex_count);
  for (int vertex = 0; vertex < vertex_count; ++vertex)
    is_reached[vertex] = colours[vertex] != boost::white_color;
  return is_reached;
}

}  // namespace ndcl
