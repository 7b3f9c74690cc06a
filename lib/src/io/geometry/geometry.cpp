#include "io/geometry/geometry.hpp"

#include <algorithm>
#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/srs/spheroid.hpp>
#include <cmath>
#include <numbers>
#include <tuple>

namespace ndcl::io {
namespace {

namespace bg = boost::geometry;

/// What the arithmetic of doubles leaves of a place: in metres on the globe, and relative to plane
/// coordinates.
constexpr double rounding_on_globe = 1e-6;
constexpr double relative_rounding = 1e-13;

/// In metres. A place that was saved to the millimetre has moved by less than this.
constexpr double rounding_in_files = 0.75e-3;

/// A map without a known unit is taken to be in metres, unless it is smaller than any town.
constexpr double smallest_town = 100;

/// Both are signed, and the area is doubled.
struct Moments {
  double area = 0;
  Point first{};
};

Moments moments_of(const Polyline& ring, Point origin) {
  Moments sum;
  for (std::size_t vertex = 0; vertex < ring.size(); ++vertex) {
    const Point next = ring[(vertex + 1) % ring.size()];
    const Point a{ring[vertex].x - origin.x, ring[vertex].y - origin.y};
    const Point b{next.x - origin.x, next.y - origin.y};
    const double cross = a.x * b.y - b.x * a.y;
    sum = {sum.area + cross, {sum.first.x + (a.x + b.x) * cross, sum.first.y + (a.y + b.y) * cross}};
  }
  return sum;
}

}  // namespace

Metric::Metric(bool geographic, const Extent& extent, std::optional<double> metres_per_unit)
    : geographic_(geographic),
      origin_(extent.middle()),
      scale_(geographic ? metres_per_degree(origin_.y) : Point{1, 1}),
      tolerance_(geographic
                     ? rounding_on_globe
                     : relative_rounding * (std::abs(origin_.x) + std::abs(origin_.y) + extent.size())),
      metre_(geographic        ? 1
             : metres_per_unit ? 1 / *metres_per_unit
                               : std::min(1.0, extent.size() / smallest_town)),
      // Degrees under the name of a system in metres must not melt into one place.
      noise_(std::max(tolerance_, rounding_in_files *
                                      (geographic ? 1 : std::min(metre_, extent.size() / smallest_town)))) {}

double Metric::distance(Point from, Point to) const {
  if (!geographic_) return std::hypot(to.x - from.x, to.y - from.y);
  // Boost's default formula, Andoyer's, loses its digits over the few metres of a service arc.
  using Vincenty = bg::formula::vincenty_inverse<double, true, false>;
  constexpr double degree = std::numbers::pi / 180;
  const double metres = Vincenty::apply(from.x * degree, from.y * degree, to.x * degree, to.y * degree,
                                        bg::srs::spheroid<double>())
                            .distance;
  // Two spellings of one place, such as longitudes 180 and -180, divide 0 by 0.
  return std::isnan(metres) ? 0 : metres;
}

double Metric::length(std::span<const Point> line) const {
  double sum = 0;
  for (std::size_t vertex = 1; vertex < line.size(); ++vertex)
    sum += distance(line[vertex - 1], line[vertex]);
  return sum;
}

double Metric::area(std::span<const Polygon> polygons) const {
  double sum = 0;
  for (const Polygon& rings : polygons) {
    const Point origin = rings.front().front();
    const Point scale = geographic_ ? metres_per_degree(origin.y) : Point{1, 1};
    for (const Polyline& ring : rings) {
      const double size = std::abs(moments_of(ring, origin).area) / 2 * scale.x * scale.y;
      sum += &ring == &rings.front() ? size : -size;
    }
  }
  return std::max(sum, 0.0);
}

void drop_repeats(Polyline& line) {
  line.erase(std::unique(line.begin(), line.end(), same_place), line.end());
  if (line.size() == 1) line.push_back(line.front());
}

Metric guess_metric(const Instance& instance, Extent extent) {
  for (const Node& node : instance.nodes) {
    if (node.position) extent.add(*node.position);
  }
  return {instance.crs.empty() ? extent.looks_like_degrees() : is_geographic(instance.crs, extent), extent};
}

void orient(Polyline& course, Point start, const Metric& metric) {
  if (metric.distance(start, course.back()) < metric.distance(start, course.front()))
    std::ranges::reverse(course);
}

// Boost's centroid wants valid rings of one orientation, which drawn buildings often are not.
Point centroid(std::span<const std::vector<Polyline>> polygons) {
  const Point origin = polygons.front().front().front();
  Extent extent;
  Point moment;
  double area = 0;
  for (const std::vector<Polyline>& rings : polygons) {
    for (const Polyline& ring : rings) {
      const auto [ring_area, ring_moment] = moments_of(ring, origin);
      for (const Point vertex : ring) extent.add(vertex);
      const double sign = (ring_area > 0) == (&ring == &rings.front()) ? 1 : -1;
      area += sign * ring_area;
      moment = {moment.x + sign * ring_moment.x, moment.y + sign * ring_moment.y};
    }
  }
  constexpr double sliver = 1e-9;  // Dividing by less would give only rounding.
  if (area <= sliver * extent.size() * extent.size()) return extent.middle();
  return {std::clamp(origin.x + moment.x / (3 * area), extent.low.x, extent.high.x),
          std::clamp(origin.y + moment.y / (3 * area), extent.low.y, extent.high.y)};
}

void insert_feet(std::span<Polyline> lines, std::vector<Foot*> feet, const Metric& metric) {
  std::erase_if(feet, [](const Foot* foot) { return !foot->is_inside(); });
  std::ranges::stable_sort(
      feet, {}, [](const Foot* foot) { return std::tuple(foot->line, foot->segment, foot->along); });
  for (auto next = feet.begin(); next != feet.end();) {
    const std::size_t line = (*next)->line;
    Polyline refined;
    for (std::size_t vertex = 0; vertex < lines[line].size(); ++vertex) {
      refined.push_back(lines[line][vertex]);
      for (; next != feet.end() && (*next)->line == line && (*next)->segment == vertex; ++next) {
        if (metric.flat_distance(refined.back(), (*next)->at) > metric.tolerance())
          refined.push_back((*next)->at);
        (*next)->at = refined.back();
      }
    }
    lines[line] = std::move(refined);
  }
}

}  // namespace ndcl::io
