#pragma once

// The shapes of generated networks, before they get costs, sites and customers.

#include <cstddef>
#include <vector>

#include "ndcl/instance.hpp"
#include "support/random.hpp"

namespace ndcl {

struct NodePair {
  int from = 0;
  int to = 0;
  double length = 0;
};

/// A connected network without loops or parallel links. If the layout has no room for as many links as were
/// asked for, it has all that fit.
struct Sketch {
  std::vector<Point> points;
  std::vector<NodePair> links;

  /// Every node once. Cut into equal runs, each run is a district that gets one site.
  std::vector<int> tour;
};

/// Random points in a square of side 10, with a short spanning tree and then the shortest other links.
[[nodiscard]] Sketch scatter_points(int nodes, std::size_t links, Random& random);

/// A planar, irregular grid of streets with blocks of about 100 metres, and compact districts.
[[nodiscard]] Sketch lay_out_streets(int nodes, std::size_t links, int districts, Random& random);

/// A value that is not negative, to so many parts of one. It avoids libm, which differs between systems.
[[nodiscard]] inline double rounded(double value, double parts) {
  const auto halves = static_cast<long long>(2 * value * parts);
  const long long nearest = (halves + 1) / 2;
  return static_cast<double>(nearest) / parts;
}

}  // namespace ndcl
