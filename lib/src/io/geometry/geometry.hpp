#pragma once

// Measuring and searching on the map. Only geometry.cpp includes Boost.Geometry, which is slow to compile.

#include <boost/container_hash/hash.hpp>
#include <cstddef>
#include <memory>
#include <span>
#include <unordered_map>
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

/// Distances in metres on the WGS 84 ellipsoid for longitude and latitude, and else in the plane.
class Metric {
 public:
  Metric(bool geographic, const Extent& extent);

  [[nodiscard]] double distance(Point from, Point to) const;
  [[nodiscard]] double length(std::span<const Point> line) const;

  /// Onto a plane that keeps distances near the middle of the extent: good for finding what is nearest.
  [[nodiscard]] Point flatten(Point point) const {
    return {(point.x - origin_.x) * scale_.x, (point.y - origin_.y) * scale_.y};
  }

  /// Places that are closer than this differ by rounding only.
  [[nodiscard]] double tolerance() const { return tolerance_; }

  [[nodiscard]] bool geographic() const { return geographic_; }

 private:
  bool geographic_;
  Point origin_;
  Point scale_;
  double tolerance_;
};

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
};

/// An R-tree over the segments of some lines, which must stay as they are while it is used.
class SegmentIndex {
 public:
  SegmentIndex(std::span<const Polyline> lines, const Metric& metric);
  SegmentIndex(const SegmentIndex&) = delete;
  SegmentIndex& operator=(const SegmentIndex&) = delete;
  ~SegmentIndex();

  /// The feet on the `count` nearest segments, nearest first. Ties go to a vertex, then to the earlier line.
  [[nodiscard]] std::vector<Foot> nearest(Point point, unsigned count) const;

 private:
  struct Tree;
  std::span<const Polyline> lines_;
  const Metric* metric_;
  std::unique_ptr<Tree> tree_;
};

/// Makes each foot a vertex of its line. Feet that differ by rounding only are moved onto one vertex.
void insert_feet(std::span<Polyline> lines, std::vector<Foot*> feet, const Metric& metric);

}  // namespace ndcl::io
