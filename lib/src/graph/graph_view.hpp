#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>

namespace ndcl {

struct Ends {
  int source;
  int target;
};

/// Shows adjacency lists as a Boost IncidenceGraph, without a copy. Vertices and edges are numbers:
/// `edges_of(vertex)` is a range of them that outlives the call, and `ends_of(edge)` gives an edge's Ends.
template <class EdgesOf, class EndsOf>
class GraphView {
 public:
  using vertex_descriptor = int;
  using edge_descriptor = int;
  using out_edge_iterator = decltype(std::declval<const std::invoke_result_t<EdgesOf, int>&>().begin());
  using degree_size_type = std::size_t;
  using directed_category = boost::directed_tag;
  using edge_parallel_category = boost::allow_parallel_edge_tag;
  using traversal_category = boost::incidence_graph_tag;

  GraphView(EdgesOf edges_of, EndsOf ends_of) : edges_of_(edges_of), ends_of_(ends_of) {}

  friend std::pair<out_edge_iterator, out_edge_iterator> out_edges(int vertex, const GraphView& graph) {
    const auto& edges = graph.edges_of_(vertex);
    return {edges.begin(), edges.end()};
  }
  friend std::size_t out_degree(int vertex, const GraphView& graph) { return graph.edges_of_(vertex).size(); }
  friend int source(int edge, const GraphView& graph) { return graph.ends_of_(edge).source; }
  friend int target(int edge, const GraphView& graph) { return graph.ends_of_(edge).target; }
  friend int get(boost::edge_index_t /*property*/, const GraphView& /*graph*/, int edge) { return edge; }

 private:
  EdgesOf edges_of_;
  EndsOf ends_of_;
};

}  // namespace ndcl
