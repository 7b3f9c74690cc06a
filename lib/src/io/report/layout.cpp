#include "io/report/layout.hpp"

// Sparse stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2018): each term
// asks two nodes to lie as far apart as they are in the graph. Distances are known to a few pivots only.

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "io/geometry/crs.hpp"

namespace ndcl::io {
namespace {

struct Link {
  double length = 1;
};

using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Link>;

constexpr double unused_arc_length = 3;
constexpr int sweeps = 30;

Graph make_graph(const Instance& instance, const std::optional<Plan>& plan) {
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<Link> links;
  for (std::size_t index = 0; index < instance.arcs.size(); ++index) {
    const Arc& arc = instance.arcs[index];
    const Link link{!plan || plan->arcs[index].built ? 1 : unused_arc_length};
    ends.insert(ends.end(), {{arc.from, arc.to}, {arc.to, arc.from}});
    links.insert(links.end(), 2, link);
  }
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), links.begin(),
          instance.nodes.size()};
}

/// The step-th point of a sunflower pattern, whose points lie about 2 apart and never coincide.
Point sunflower(std::size_t step) {
  constexpr double golden_angle = 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);
  const auto turn = static_cast<double>(step);
  const double radius = std::sqrt(turn + 0.5);
  return {radius * std::cos(turn * golden_angle), radius * std::sin(turn * golden_angle)};
}

struct Pivot {
  std::size_t node = 0;
  std::vector<double> distance{};
};

/// Each pivot is the node farthest from the earlier ones.
std::vector<Pivot> choose_pivots(const Graph& graph) {
  constexpr std::size_t work_budget = 2'000'000;
  constexpr std::size_t edges_per_node_of_work = 8;  // An edge is only scanned; a node is also pulled.
  constexpr std::size_t fewest_pivots = 12;          // With fewer, the drawing folds over itself.
  constexpr std::size_t most_pivots = 400;
  const std::size_t count = num_vertices(graph);
  const std::size_t affordable = work_budget / (count + num_edges(graph) / edges_per_node_of_work);
  std::vector<Pivot> pivots(std::min(count, std::clamp(affordable, fewest_pivots, most_pivots)));
  std::vector<double> to_nearest(count, unlimited);
  const double between_pieces = std::sqrt(static_cast<double>(count)) + 1;
  for (Pivot& pivot : pivots) {
    pivot.node = static_cast<std::size_t>(std::ranges::max_element(to_nearest) - to_nearest.begin());
    pivot.distance.resize(count);
    boost::dijkstra_shortest_paths_no_color_map(graph, pivot.node, boost::dummy_property_map(),
                                                pivot.distance.data(), get(&Link::length, graph),
                                                get(boost::vertex_index, graph), std::less<>(), std::plus<>(),
                                                unlimited, 0.0, boost::default_dijkstra_visitor());
    std::ranges::replace(pivot.distance, unlimited, between_pieces);
    std::ranges::transform(to_nearest, pivot.distance, to_nearest.begin(),
                           [](double old, double next) { return std::min(old, next); });
  }
  return pivots;
}

/// Moves `point` towards lying `distance` from `anchor`. Far pairs weigh less.
void pull(Point& point, Point anchor, double distance, double step) {
  const double dx = point.x - anchor.x;
  const double dy = point.y - anchor.y;
  constexpr double nearest = 1e-9;  // Two points may coincide.
  const double actual = std::max(std::sqrt(dx * dx + dy * dy), nearest);
  const double share = std::min(step / (distance * distance), 1.0) * (actual - distance) / actual / 2;
  point = {point.x - share * dx, point.y - share * dy};
}

void pull_neighbours(const Graph& graph, std::size_t node, double step, std::vector<Point>& points) {
  std::optional<std::size_t> sibling;
  for (const auto& edge : boost::make_iterator_range(out_edges(node, graph))) {
    const std::size_t other = target(edge, graph);
    if (graph[edge].length == unused_arc_length || other == node) {
      continue;
    }
    pull(points[other], points[node], 1, step);
    // Leaves of one node are equally far from every pivot, and would else fall on one spot.
    if (sibling && *sibling != other) {
      constexpr double between_siblings = 1.5;
      pull(points[other], points[*sibling], between_siblings, step);
    }
    sibling = other;
  }
}

}  // namespace

std::vector<Point> lay_out(const Instance& instance, const std::optional<Plan>& plan) {
  const std::size_t count = instance.nodes.size();
  std::vector<Point> points(count);
  if (count == 0) {
    return points;
  }
  const Graph graph = make_graph(instance, plan);
  const std::vector<Pivot> pivots = choose_pivots(graph);
  for (std::size_t node = 0; node < count; ++node) {
    points[node] = sunflower(node);
  }

  const double diameter = std::max(std::ranges::max(pivots.front().distance), 1.0);
  const double first_step = diameter * diameter;
  constexpr double last_step = 0.1;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const double step = first_step * std::pow(last_step / first_step, sweep / (sweeps - 1.0));
    for (const Pivot& pivot : pivots) {
      for (std::size_t node = 0; node < count; ++node) {
        if (node != pivot.node) {
          pull(points[node], points[pivot.node], pivot.distance[node], step);
        }
      }
    }
    for (std::size_t node = 0; node < count; ++node) {
      pull_neighbours(graph, node, step, points);
    }
  }
  return points;
}

std::vector<Point> complete_positions(const Instance& instance) {
  const std::size_t count = instance.nodes.size();
  std::vector<Point> points(count);
  std::vector<bool> placed(count, false);
  std::vector<std::size_t> queue;
  const auto place = [&](std::size_t node, Point point) {
    points[node] = point;
    placed[node] = true;
    queue.push_back(node);
  };
  Extent extent;
  for (std::size_t node = 0; node < count; ++node) {
    if (const std::optional<Point>& position = instance.nodes[node].position) {
      place(node, *position);
      extent.add(*position);
    }
  }
  if (queue.size() == count) {
    return points;
  }

  const Graph graph = make_graph(instance, std::nullopt);
  constexpr double steps_between_nodes = 4;  // An added node stays nearer to its neighbour than others are.
  const double steps_across = steps_between_nodes * std::sqrt(static_cast<double>(count));
  const double spacing = extent.size() / steps_across;
  for (std::size_t next = 0; next != queue.size();) {
    const std::size_t node = queue[next++];
    std::size_t children = 0;
    for (const std::size_t other : boost::make_iterator_range(adjacent_vertices(node, graph))) {
      if (!placed[other]) {
        const Point offset = sunflower(++children);
        place(other, {points[node].x + spacing * offset.x, points[node].y + spacing * offset.y});
      }
    }
  }

  const auto per_row = static_cast<std::size_t>(steps_across);
  std::size_t strays = 0;
  for (std::size_t node = 0; node < count; ++node) {
    if (!placed[node]) {
      const std::size_t row = 2 + strays / per_row;
      points[node] = {extent.low.x + spacing * static_cast<double>(strays % per_row),
                      extent.low.y - spacing * static_cast<double>(row)};
      ++strays;
    }
  }
  return points;
}

}  // namespace ndcl::io
