#pragma once

// Measuring on the map. No header includes Boost.Geometry, which is slow to compile.

#include <boost/container_hash/hash.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "io/geometry/crs.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

using Polyline = std::vector<Point>;
using Polygon = std::vector<Polyline>;  ///< The outer ring, and then the holes.

[[nodiscard]] inline bool same_place(Point left, Point right) {
  return left.x == right.x && left.y == right.y;
}

struct PlaceHash {
  std::size_t operator()(Point point) const { return boost::hash_value(std::pair{point.x, point.y}); }
};

struct PlaceEqual {
  bool operator()(Point left, Point right) const { return same_place(left, right); }
};

template <class Value>
using PlaceMap = std::unordered_map<Point, Value, PlaceHash, PlaceEqual>;
using PlaceSet = std::unordered_set<Point, PlaceHash, PlaceEqual>;

/// Numbers different places in the order in which they come.
struct PlaceList {
  std::vector<Point> places{};
  PlaceMap<std::size_t> numbers{};

  std::size_t add(Point place) {
    const auto [entry, is_new] = numbers.try_emplace(place, places.size());
    if (is_new) places.push_back(place);
    return entry->second;
  }
};

[[nodiscard]] inline PlaceList ends_of(std::span<const Polyline> lines) {
  PlaceList ends;
  for (const Polyline& line : lines) {
    for (const Point end : {line.front(), line.back()}) ends.add(end);
  }
  return ends;
}

/// Distances in metres on the WGS 84 ellipsoid for longitude and latitude, and else in the plane.
class Metric {
 public:
  Metric(bool geographic, const Extent& extent, std::optional<double> metres_per_unit = {});

  [[nodiscard]] double distance(Point from, Point to) const;
  [[nodiscard]] double length(std::span<const Point> line) const;
  [[nodiscard]] double area(std::span<const Polygon> polygons) const;

  /// Onto a plane that keeps distances near the middle of the extent: good for finding what is nearest.
  [[nodiscard]] Point flatten(Point point) const {
    return {(point.x - origin_.x) * scale_.x, (point.y - origin_.y) * scale_.y};
  }

  [[nodiscard]] double flat_distance(Point from, Point to) const {
    return std::hypot(flatten(to).x - flatten(from).x, flatten(to).y - flatten(from).y);
  }

  /// Places that are closer than this differ by the rounding of arithmetic only.
  [[nodiscard]] double tolerance() const { return tolerance_; }

  /// Places that are closer than this differ by the rounding of a file's digits, or of a reprojection.
  [[nodiscard]] double noise() const { return noise_; }

  /// So many metres as a length on this map.
  [[nodiscard]] double metres(double count) const { return count * metre_; }

  [[nodiscard]] bool geographic() const { return geographic_; }

 private:
  bool geographic_;
  Point origin_;
  Point scale_;
  double tolerance_;
  double metre_;
  double noise_;
};

/// A vertex that follows itself would count as shared. A line without length keeps two.
void drop_repeats(Polyline& line);

/// For the positions of an instance that was not made from layers, with any further places in `extent`.
[[nodiscard]] Metric guess_metric(const Instance& instance, Extent extent = {});

/// Turns the course round if it ends nearer to `start` than it begins.
void orient(Polyline& course, Point start, const Metric& metric);

/// The centre of the area of polygons. Rings may run either way.
[[nodiscard]] Point centroid(std::span<const Polygon> polygons);

/// The place on a line that is nearest to some point.
struct Foot {
  std::size_t line = 0;
  std::size_t segment = 0;  ///< It runs from this vertex to the next.
  double along = 0;         ///< From 0 to 1. At either end, `at` is exactly that vertex.
  Point at{};
  double distance = 0;

  [[nodiscard]] bool is_inside() const { return along > 0 && along < 1; }
};

/// Makes each foot a vertex of its line. Feet that differ by rounding only are moved onto one vertex.
void insert_feet(std::span<Polyline> lines, std::vector<Foot*> feet, const Metric& metric);

}  // namespace ndcl::io
