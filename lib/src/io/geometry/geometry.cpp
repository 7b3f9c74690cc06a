#include "io/geometry/geometry.hpp"

#include <algorithm>
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/srs/spheroid.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <cmath>
#include <numbers>
#include <tuple>

namespace ndcl::io {
namespace {

namespace bg = boost::geometry;

using FlatPoint = bg::model::point<double, 2, bg::cs::cartesian>;
using FlatSegment = bg::model::segment<FlatPoint>;

struct SegmentId {
  std::size_t line = 0;
  std::size_t segment = 0;
};

using Entry = std::pair<FlatSegment, SegmentId>;

FlatPoint flat(const Metric& metric, Point point) {
  const Point flattened = metric.flatten(point);
  return {flattened.x, flattened.y};
}

Foot foot_on(const Polyline& line, SegmentId id, Point point, const Metric& metric) {
  const Point start = line[id.segment];
  const Point end = line[id.segment + 1];
  const Point a = metric.flatten(start);
  const Point b = metric.flatten(end);
  const Point p = metric.flatten(point);
  const double length = std::hypot(b.x - a.x, b.y - a.y);
  const double run = length > 0 ? ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / length : 0;

  Foot foot{id.line, id.segment, 0, start};
  if (run > length / 2 && run >= length - metric.tolerance()) {
    foot.along = 1;
    foot.at = end;
  } else if (run > metric.tolerance()) {
    foot.along = run / length;
    foot.at = {std::lerp(start.x, end.x, foot.along), std::lerp(start.y, end.y, foot.along)};
  }
  const Point f = metric.flatten(foot.at);
  foot.distance = std::hypot(p.x - f.x, p.y - f.y);
  return foot;
}

bool is_inside(const Foot& foot) {
  return foot.along > 0 && foot.along < 1;
}

}  // namespace

Metric::Metric(bool geographic, const Extent& extent)
    : geographic_(geographic),
      origin_(extent.middle()),
      scale_(geographic ? metres_per_degree(origin_.y) : Point{1, 1}),
      tolerance_(geographic ? 1e-6 : 1e-13 * (std::abs(origin_.x) + std::abs(origin_.y) + extent.size())) {}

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
      Point ring_moment;
      double ring_area = 0;
      for (std::size_t vertex = 0; vertex < ring.size(); ++vertex) {
        const Point next = ring[(vertex + 1) % ring.size()];
        const Point a{ring[vertex].x - origin.x, ring[vertex].y - origin.y};
        const Point b{next.x - origin.x, next.y - origin.y};
        const double cross = a.x * b.y - b.x * a.y;
        ring_area += cross;
        ring_moment = {ring_moment.x + (a.x + b.x) * cross, ring_moment.y + (a.y + b.y) * cross};
        extent.add(next);
      }
      const double sign = (ring_area > 0) == (&ring == &rings.front()) ? 1 : -1;
      area += sign * ring_area;
      moment = {moment.x + sign * ring_moment.x, moment.y + sign * ring_moment.y};
    }
  }
  if (area <= 1e-9 * extent.size() * extent.size()) return extent.middle();
  return {std::clamp(origin.x + moment.x / (3 * area), extent.low.x, extent.high.x),
          std::clamp(origin.y + moment.y / (3 * area), extent.low.y, extent.high.y)};
}

struct SegmentIndex::Tree {
  bg::index::rtree<Entry, bg::index::linear<8>> rtree;
};

SegmentIndex::SegmentIndex(std::span<const Polyline> lines, const Metric& metric)
    : lines_(lines), metric_(&metric) {
  std::vector<Entry> entries;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    for (std::size_t segment = 0; segment + 1 < lines[line].size(); ++segment) {
      entries.push_back(
          {{flat(metric, lines[line][segment]), flat(metric, lines[line][segment + 1])}, {line, segment}});
    }
  }
  // No search can pass over copies of one segment, so only the earliest is kept.
  const auto ends_of = [](const Entry& entry) {
    const auto& [start, end] = entry.first;
    return std::tuple(bg::get<0>(start), bg::get<1>(start), bg::get<0>(end), bg::get<1>(end));
  };
  std::ranges::stable_sort(entries, {}, ends_of);
  const auto is_copy = [&](const Entry& left, const Entry& right) { return ends_of(left) == ends_of(right); };
  entries.erase(std::unique(entries.begin(), entries.end(), is_copy), entries.end());
  tree_ = std::make_unique<Tree>(Tree{{entries.begin(), entries.end()}});
}

SegmentIndex::~SegmentIndex() = default;

std::vector<Foot> SegmentIndex::nearest(Point point, unsigned count) const {
  std::vector<Entry> found;
  found.reserve(count);
  tree_->rtree.query(bg::index::nearest(flat(*metric_, point), count), std::back_inserter(found));
  std::vector<Foot> feet;
  feet.reserve(found.size());
  for (const auto& [segment, id] : found) feet.push_back(foot_on(lines_[id.line], id, point, *metric_));
  std::ranges::sort(feet, {}, [](const Foot& foot) {
    return std::tuple(foot.distance, is_inside(foot), foot.line, foot.segment);
  });
  return feet;
}

void insert_feet(std::span<Polyline> lines, std::vector<Foot*> feet, const Metric& metric) {
  std::erase_if(feet, [](const Foot* foot) { return !is_inside(*foot); });
  std::ranges::stable_sort(
      feet, {}, [](const Foot* foot) { return std::tuple(foot->line, foot->segment, foot->along); });
  for (auto next = feet.begin(); next != feet.end();) {
    const std::size_t line = (*next)->line;
    Polyline refined;
    for (std::size_t vertex = 0; vertex < lines[line].size(); ++vertex) {
      refined.push_back(lines[line][vertex]);
      for (; next != feet.end() && (*next)->line == line && (*next)->segment == vertex; ++next) {
        const Point last = metric.flatten(refined.back());
        const Point here = metric.flatten((*next)->at);
        if (std::hypot(here.x - last.x, here.y - last.y) > metric.tolerance()) refined.push_back((*next)->at);
        (*next)->at = refined.back();
      }
    }
    lines[line] = std::move(refined);
  }
}

}  // namespace ndcl::io
