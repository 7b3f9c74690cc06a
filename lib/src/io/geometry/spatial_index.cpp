#include "io/geometry/spatial_index.hpp"

#include <algorithm>
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <cmath>
#include <tuple>

namespace ndcl::io {
namespace {

namespace bg = boost::geometry;

using Packing = bg::index::linear<8>;  // Small nodes suit queries for a few neighbours.
using FlatPoint = bg::model::point<double, 2, bg::cs::cartesian>;
using FlatSegment = bg::model::segment<FlatPoint>;

struct SegmentId {
  std::size_t line = 0;
  std::size_t segment = 0;

  bool operator==(const SegmentId&) const = default;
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

Entry entry_of(std::span<const Polyline> lines, SegmentId id, const Metric& metric) {
  return {{flat(metric, lines[id.line][id.segment]), flat(metric, lines[id.line][id.segment + 1])}, id};
}

bg::model::box<FlatPoint> box_around(const FlatSegment& segment, double margin) {
  const auto [left, right] = std::minmax({bg::get<0, 0>(segment), bg::get<1, 0>(segment)});
  const auto [low, high] = std::minmax({bg::get<0, 1>(segment), bg::get<1, 1>(segment)});
  return {{left - margin, low - margin}, {right + margin, high + margin}};
}

std::vector<Entry> distinct_entries(std::span<const Polyline> lines, const Metric& metric,
                                    const LineFilter& takes) {
  std::vector<Entry> entries;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    if (takes && !takes(line)) continue;
    for (std::size_t segment = 0; segment + 1 < lines[line].size(); ++segment) {
      entries.push_back(entry_of(lines, {line, segment}, metric));
    }
  }
  // No search can pass over copies of one segment, so only the earliest is kept.
  const auto corners_of = [](const Entry& entry) {
    const auto& [start, end] = entry.first;
    return std::tuple(bg::get<0>(start), bg::get<1>(start), bg::get<0>(end), bg::get<1>(end));
  };
  std::ranges::stable_sort(entries, {}, corners_of);
  const auto is_copy = [&](const Entry& left, const Entry& right) {
    return corners_of(left) == corners_of(right);
  };
  entries.erase(std::unique(entries.begin(), entries.end(), is_copy), entries.end());
  return entries;
}

/// Segments that do not cross are nearest at one of their four ends.
Gap gap_between(std::span<const Polyline> lines, SegmentId own, SegmentId other, const Metric& metric) {
  const Point a = lines[own.line][own.segment];
  const Point b = lines[own.line][own.segment + 1];
  const Point c = lines[other.line][other.segment];
  const Point d = lines[other.line][other.segment + 1];
  const auto onto = [&](SegmentId id, Point point) { return foot_on(lines[id.line], id, point, metric); };
  std::vector<Point> starts{a, b, onto(own, c).at, onto(own, d).at};
  const double turn = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  if (const double t = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / turn; t > 0 && t < 1) {
    starts.push_back({std::lerp(a.x, b.x, t), std::lerp(a.y, b.y, t)});
  }
  const Point start = std::ranges::min(starts, {}, [&](Point point) { return onto(other, point).distance; });
  return {onto(own, start), onto(other, start)};
}

}  // namespace

struct SegmentIndex::Tree {
  bg::index::rtree<Entry, Packing> rtree;
};

SegmentIndex::SegmentIndex(std::span<const Polyline> lines, const Metric& metric, const LineFilter& takes)
    : lines_(lines), metric_(&metric) {
  const std::vector<Entry> entries = distinct_entries(lines, metric, takes);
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
    return std::tuple(foot.distance, foot.is_inside(), foot.line, foot.segment);
  });
  return feet;
}

struct GapFinder::Tree {
  /// With a least size of 1, a removal never has a node's other entries inserted anew.
  bg::index::rtree<Entry, bg::index::linear<Packing::max_elements, 1>> rtree;
};

GapFinder::GapFinder(std::span<const Polyline> lines, const Metric& metric, const LineFilter& takes)
    : lines_(lines), metric_(&metric) {
  const std::vector<Entry> entries = distinct_entries(lines, metric, takes);
  tree_ = std::make_unique<Tree>(Tree{{entries.begin(), entries.end()}});
}

GapFinder::~GapFinder() = default;

// Left in the tree, a group's own segments would all be nearer than any other, and be passed again and again.
// Putting them back would spoil the tree: insertion goes by area, which segments in a row do not have. So
// each group leaves for good, and searches those after it; a second pass, backwards, searches those before
// it.
std::vector<std::optional<Gap>> GapFinder::shortest_gaps(std::span<const Group> groups,
                                                         Checkpoint& checkpoint) const {
  std::vector<std::optional<Gap>> gaps(groups.size());
  std::vector<std::size_t> found_at(groups.size());  // Ties go to the group's earlier segment.
  std::vector<Entry> own;
  for (const bool backwards : {false, true}) {
    auto others = tree_->rtree;
    for (std::size_t step = 0; step < groups.size(); ++step) {
      const std::size_t group = backwards ? groups.size() - 1 - step : step;
      own.clear();
      for (const std::size_t line : groups[group]) {
        for (std::size_t segment = 0; segment + 1 < lines_[line].size(); ++segment, checkpoint.tick())
          others.remove(own.emplace_back(entry_of(lines_, {line, segment}, *metric_)));
      }
      std::optional<Gap>& shortest = gaps[group];
      for (std::size_t index = 0; index < own.size() && !others.empty(); ++index, checkpoint.tick()) {
        const auto& [segment, id] = own[index];
        // Comparing boxes takes a fraction of the time of a search for the nearest.
        if (shortest && others.qbegin(bg::index::intersects(
                            box_around(segment, shortest->to.distance + metric_->noise()))) == others.qend())
          continue;
        Entry other;
        others.query(bg::index::nearest(segment, 1), &other);
        const Gap gap = gap_between(lines_, id, other.second, *metric_);
        if (shortest && std::pair(gap.to.distance, index) > std::pair(shortest->to.distance, found_at[group]))
          continue;
        shortest = gap;
        found_at[group] = index;
      }
    }
  }
  return gaps;
}

// The places are indexed, not the segments: the boxes of long lines that fan out from one site all overlap.
std::vector<Touch> find_touches(std::span<const Polyline> lines, std::span<const Point> places, double reach,
                                const Metric& metric, Checkpoint& checkpoint, const LineFilter& takes) {
  using Spot = std::pair<bg::model::box<FlatPoint>, std::size_t>;
  std::vector<Spot> spots;
  spots.reserve(places.size());
  for (const Point place : places) {
    const Point at = metric.flatten(place);
    spots.push_back({{{at.x - reach, at.y - reach}, {at.x + reach, at.y + reach}}, spots.size()});
  }
  const bg::index::rtree<Spot, Packing> tree(spots.begin(), spots.end());

  std::vector<Touch> touches;
  for (std::size_t line = 0; line < lines.size() && !places.empty(); ++line) {
    if (takes && !takes(line)) continue;
    for (std::size_t segment = 0; segment + 1 < lines[line].size(); ++segment, checkpoint.tick()) {
      spots.clear();
      tree.query(bg::index::intersects(entry_of(lines, {line, segment}, metric).first),
                 std::back_inserter(spots));
      std::ranges::sort(spots, {}, &Spot::second);
      for (const auto& [box, place] : spots) {
        const Point at = places[place];
        if (same_place(at, lines[line][segment]) || same_place(at, lines[line][segment + 1])) continue;
        const Foot foot = foot_on(lines[line], {line, segment}, at, metric);
        if (foot.distance <= reach) touches.push_back({place, foot});
      }
    }
  }
  return touches;
}

}  // namespace ndcl::io
