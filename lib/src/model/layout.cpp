#include "model/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace ndcl {
namespace {

constexpr double square_side = 10;
constexpr double block_metres = 100;

/// A possible link. Those of low rank are taken first.
struct Candidate {
  double rank = 0;
  int from = 0;
  int to = 0;
};

double distance(const Point& first, const Point& second) {
  const double dx = first.x - second.x;
  const double dy = first.y - second.y;
  return std::sqrt(dx * dx + dy * dy);
}

std::vector<int> first_integers(int count) {
  std::vector<int> integers(count);
  std::iota(integers.begin(), integers.end(), 0);
  return integers;
}

/// Kruskal's spanning tree, and then the best of the other candidates. Empty if they are not connected.
std::vector<NodePair> choose_links(const std::vector<Point>& points, std::vector<Candidate> candidates,
                                   std::size_t count) {
  // A total order, since the order of ties would differ between standard libraries.
  std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
    return std::tie(a.rank, a.from, a.to) < std::tie(b.rank, b.from, b.to);
  });
  std::vector<int> leader = first_integers(static_cast<int>(points.size()));
  const auto piece_of = [&leader](int node) {
    while (leader[node] != node) node = leader[node] = leader[leader[node]];
    return node;
  };
  std::size_t pieces = points.size();
  std::size_t spare = count - (points.size() - 1);
  std::vector<NodePair> links;
  for (const auto& [rank, from, to] : candidates) {
    const int first = piece_of(from);
    const int second = piece_of(to);
    if (first == second && spare == 0) continue;
    --(first == second ? spare : pieces);
    leader[first] = second;
    links.push_back({from, to, distance(points[from], points[to])});
  }
  if (pieces > 1) return {};
  std::sort(links.begin(), links.end(), [](const NodePair& a, const NodePair& b) {
    return std::tie(a.from, a.to) < std::tie(b.from, b.to);
  });
  return links;
}

/// The pairs of points within the radius, found through a grid of cells at least that wide.
std::vector<Candidate> near_pairs(const std::vector<Point>& points, double radius) {
  const int side = std::max(1, static_cast<int>(square_side / radius));
  const auto cell_of = [side](double at) {
    return std::min(side - 1, static_cast<int>(at / square_side * side));
  };
  std::vector<std::vector<int>> cells(side * side);
  std::vector<Candidate> pairs;
  for (int node = 0; node < std::ssize(points); ++node) {
    const int column = cell_of(points[node].x);
    const int row = cell_of(points[node].y);
    for (int y = std::max(0, row - 1); y <= std::min(side - 1, row + 1); ++y) {
      for (int x = std::max(0, column - 1); x <= std::min(side - 1, column + 1); ++x) {
        for (const int other : cells[y * side + x]) {
          const double length = distance(points[node], points[other]);
          if (length <= radius) pairs.push_back({length, other, node});
        }
      }
    }
    cells[row * side + column].push_back(node);
  }
  return pairs;
}

/// The sides of each block in random order, and one diagonal, which is usually ranked after them.
std::vector<Candidate> possible_streets(int nodes, int side, Random& random) {
  std::vector<Candidate> streets;
  for (int node = 0; node < nodes; ++node) {
    const bool has_east = node % side + 1 < side && node + 1 < nodes;
    if (has_east) streets.push_back({random.uniform(), node, node + 1});
    if (node + side < nodes) streets.push_back({random.uniform(), node, node + side});
    if (has_east && node + side + 1 < nodes) {
      const int slant = random.below(2);
      streets.push_back({random.uniform(0.6, 2), node + slant, node + side + 1 - slant});
    }
  }
  return streets;
}

/// Sweeps to and fro along bands of rows that are as high as a square district.
std::vector<int> sweep_bands(int nodes, int side, int districts) {
  const int rows = (nodes + side - 1) / side;
  const int bands = std::clamp(static_cast<int>(rounded(std::sqrt(districts), 1)), 1, rows);
  std::vector<int> tour;
  for (int band = 0; band < bands; ++band) {
    for (int step = 0; step < side; ++step) {
      const int column = band % 2 == 0 ? step : side - 1 - step;
      for (int row = band * rows / bands; row < (band + 1) * rows / bands; ++row)
        if (row * side + column < nodes) tour.push_back(row * side + column);
    }
  }
  return tour;
}

}  // namespace

Sketch scatter_points(int nodes, std::size_t links, Random& random) {
  Sketch sketch;
  for (int node = 0; node < nodes; ++node)
    sketch.points.push_back(
        {rounded(random.uniform(0, square_side), 1e4), rounded(random.uniform(0, square_side), 1e4)});

  // The first radius nearly always gives enough pairs and connects them. The last takes in the whole square.
  const double neighbours = 2.5 * static_cast<double>(links) / nodes + 14;
  double radius = square_side * std::sqrt(neighbours / (3.0 * nodes));
  do {
    sketch.links = choose_links(sketch.points, near_pairs(sketch.points, radius), links);
    radius *= 1.25;
  } while (sketch.links.size() < links && radius < 2.5 * square_side);
  sketch.tour = first_integers(nodes);
  return sketch;
}

Sketch lay_out_streets(int nodes, std::size_t links, int districts, Random& random) {
  int side = static_cast<int>(std::sqrt(nodes));
  if (side * side < nodes) ++side;

  // A corner that moves by less than a quarter of a block leaves each block convex, so no streets cross.
  const auto near = [&random](int line) {
    return rounded((line + random.uniform(0.26, 0.74)) * block_metres, 10);
  };
  Sketch sketch;
  for (int node = 0; node < nodes; ++node) sketch.points.push_back({near(node % side), near(node / side)});
  sketch.links = choose_links(sketch.points, possible_streets(nodes, side, random), links);
  sketch.tour = sweep_bands(nodes, side, districts);
  return sketch;
}

}  // namespace ndcl
