#pragma once

// Solving on a Boost graph: property maps in, property maps out, keyed by the graph's own descriptors.
//
// The graph must list its vertices and edges; it needs no index maps. An edge of an undirected graph is a
// two-way arc. Indices in the returned Solution count in the order of `vertices(graph)` and `edges(graph)`.

#include <boost/container_hash/hash.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <concepts>
#include <cstddef>
#include <string>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"
#include "ndcl/solve.hpp"

namespace ndcl {
namespace detail {

template <class Graph>
using Vertex = typename boost::graph_traits<Graph>::vertex_descriptor;

template <class Graph>
using Edge = typename boost::graph_traits<Graph>::edge_descriptor;

template <class Graph>
concept VertexAndEdgeListGraph = requires(const Graph& graph) {
  vertices(graph);
  source(*edges(graph).first, graph);
};

/// Such as boost::static_property_map and boost::dummy_property_map.
template <class Map>
concept TakesAnyKey = std::is_void_v<typename boost::property_traits<Map>::key_type>;

template <class Map, class Key>
concept KeyedBy =
    TakesAnyKey<Map> || std::convertible_to<Key, typename boost::property_traits<Map>::key_type>;

template <class Map, class Key, class Value = double>
concept ReadableMap =
    KeyedBy<Map, Key> && std::convertible_to<typename boost::property_traits<Map>::value_type, Value>;

template <class Map, class Key>
concept WritableMap = KeyedBy<Map, Key> &&
    std::convertible_to<typename boost::property_traits<Map>::category, boost::writable_property_map_tag> &&
    !std::is_const_v<std::remove_reference_t<typename boost::property_traits<Map>::reference>>;

/// Flows need not be whole, so a map of integers would lose them silently.
template <class Map, class Key>
concept WritableRealMap = WritableMap<Map, Key> &&
    (TakesAnyKey<Map> || std::floating_point<typename boost::property_traits<Map>::value_type>);

}  // namespace detail

/// A problem on a graph, with any of the model's fields. Each setter reads its map at once, and a field that
/// is not set keeps its default. The graph's descriptors must stay valid until `solve` returns.
template <detail::VertexAndEdgeListGraph Graph>
class GraphProblem {
  using Vertex = detail::Vertex<Graph>;
  using Edge = detail::Edge<Graph>;

 public:
  explicit GraphProblem(const Graph& graph) {
    std::unordered_map<Vertex, std::size_t, boost::hash<Vertex>> index;
    for (const Vertex vertex : boost::make_iterator_range(vertices(graph))) {
      index.emplace(vertex, vertices_.size());
      draft_.nodes.push_back({.id = name_of(vertex, vertices_.size()), .site = Site{.capacity = 0}});
      vertices_.push_back(vertex);
    }
    for (const Edge edge : boost::make_iterator_range(edges(graph))) {
      draft_.arcs.push_back({.from = index.at(source(edge, graph)),
                             .to = index.at(target(edge, graph)),
                             .two_way = boost::is_undirected_graph<Graph>::value});
      edges_.push_back(edge);
    }
  }

  GraphProblem& demand(detail::ReadableMap<Vertex> auto map) {
    return read_vertices<double>(map, [](Node& node, double value) { node.demand = value; });
  }

  /// A penalty of `unlimited` means that the demand must be met.
  GraphProblem& penalty(detail::ReadableMap<Vertex> auto map) {
    return read_vertices<double>(map, [](Node& node, double value) {
      node.penalty = value;
      if (value == unlimited) node.penalty.reset();
    });
  }

  /// A prize of `unlimited` means none. A vertex may not have both a prize and a penalty.
  GraphProblem& prize(detail::ReadableMap<Vertex> auto map) {
    return read_vertices<double>(map, [](Node& node, double value) {
      node.prize = value;
      if (value == unlimited) node.prize.reset();
    });
  }

  /// A vertex is a candidate site unless its capacity is 0. On other vertices the fields of sites are
  /// ignored.
  GraphProblem& site_capacity(detail::ReadableMap<Vertex> auto map) { return read(map, &Site::capacity); }
  GraphProblem& open_cost(detail::ReadableMap<Vertex> auto map) { return read(map, &Site::open_cost); }
  GraphProblem& supply_cost(detail::ReadableMap<Vertex> auto map) { return read(map, &Site::supply_cost); }
  GraphProblem& site_status(detail::ReadableMap<Vertex, Status> auto map) { return read(map, &Site::status); }

  GraphProblem& fixed_cost(detail::ReadableMap<Edge> auto map) { return read(map, &Arc::fixed_cost); }
  GraphProblem& unit_cost(detail::ReadableMap<Edge> auto map) { return read(map, &Arc::unit_cost); }
  GraphProblem& arc_capacity(detail::ReadableMap<Edge> auto map) { return read(map, &Arc::capacity); }
  GraphProblem& arc_status(detail::ReadableMap<Edge, Status> auto map) { return read(map, &Arc::status); }
  GraphProblem& two_way(detail::ReadableMap<Edge, bool> auto map) { return read(map, &Arc::two_way); }

  /// Only an edge of positive length takes a size.
  GraphProblem& length(detail::ReadableMap<Edge> auto map) {
    for (std::size_t at = 0; at < edges_.size(); ++at)
      draft_.arcs[at].length = static_cast<double>(get(map, edges_[at]));
    return *this;
  }

  GraphProblem& sizes(std::vector<Size> price_list) {
    draft_.sizes = std::move(price_list);
    return *this;
  }

  GraphProblem& radial(bool is_radial = true) {
    draft_.radial = is_radial;
    return *this;
  }

  GraphProblem& max_sites(std::size_t count) {
    draft_.max_sites = count;
    return *this;
  }

  /// The problem for the plain interface. A node's id is its vertex if that is an integer, and else its
  /// index.
  [[nodiscard]] Instance instance() const {
    Instance result = draft_;
    for (Node& node : result.nodes)
      if (node.site->capacity == 0) node.site.reset();
    return result;
  }

  /// Writes each edge's flow, and whether each vertex is an open site; without a design, 0 and false. A flow
  /// is negative if it runs from the target to the source of the edge, as `edges(graph)` gives it.
  Solution solve(detail::WritableRealMap<Edge> auto flow, detail::WritableMap<Vertex> auto is_open,
                 const SolveOptions& options = {}) const {
    Solution solution = ndcl::solve(instance(), options);
    for (const Edge& edge : edges_) write(flow, edge, 0.0);
    for (const Vertex& vertex : vertices_) write(is_open, vertex, false);
    for (const ArcFlow& row : solution.arcs)
      write(flow, edges_[row.arc], row.reversed ? -row.flow : row.flow);
    for (const SiteSupply& row : solution.sites) write(is_open, vertices_[row.node], true);
    return solution;
  }

  /// Writes the id of each edge's size in a solution of this problem, or an empty text if it has none.
  void write_sizes(const Solution& solution, detail::WritableMap<Edge> auto size_id) const {
    for (const Edge& edge : edges_) put(size_id, edge, std::string());
    for (const ArcFlow& row : solution.arcs)
      if (row.size) put(size_id, edges_.at(row.arc), draft_.sizes.at(*row.size).id);
  }

 private:
  static std::string name_of([[maybe_unused]] const Vertex& vertex, [[maybe_unused]] std::size_t index) {
    if constexpr (std::integral<Vertex>)
      return std::to_string(vertex);
    else
      return std::to_string(index);
  }

  template <class Map, class Key, class Value>
  static void write(Map& map, const Key& key, Value value) {
    put(map, key, static_cast<typename boost::property_traits<Map>::value_type>(value));
  }

  template <class Value, class Map, class Setter>
  GraphProblem& read_vertices(const Map& map, Setter set) {
    for (std::size_t at = 0; at < vertices_.size(); ++at)
      set(draft_.nodes[at], static_cast<Value>(get(map, vertices_[at])));
    return *this;
  }

  template <class Map, class Value>
  GraphProblem& read(const Map& map, Value Site::*field) {
    return read_vertices<Value>(map, [field](Node& node, Value value) { (*node.site).*field = value; });
  }

  template <class Map, class Value>
  GraphProblem& read(const Map& map, Value Arc::*field) {
    for (std::size_t at = 0; at < edges_.size(); ++at)
      draft_.arcs[at].*field = static_cast<Value>(get(map, edges_[at]));
    return *this;
  }

  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  Instance draft_;  ///< Every node has a site here, so that the setters can come in any order.
};

/// Solves the basic model in one call. The maps are those of GraphProblem, which has the other fields too.
template <detail::VertexAndEdgeListGraph Graph>
Solution design_network(const Graph& graph, detail::ReadableMap<detail::Vertex<Graph>> auto demand,
                        detail::ReadableMap<detail::Vertex<Graph>> auto site_capacity,
                        detail::ReadableMap<detail::Vertex<Graph>> auto open_cost,
                        detail::ReadableMap<detail::Edge<Graph>> auto fixed_cost,
                        detail::ReadableMap<detail::Edge<Graph>> auto unit_cost,
                        detail::WritableRealMap<detail::Edge<Graph>> auto flow,
                        detail::WritableMap<detail::Vertex<Graph>> auto is_open,
                        const SolveOptions& options = {}) {
  return GraphProblem<Graph>(graph)
      .demand(demand)
      .site_capacity(site_capacity)
      .open_cost(open_cost)
      .fixed_cost(fixed_cost)
      .unit_cost(unit_cost)
      .solve(flow, is_open, options);
}

}  // namespace ndcl
