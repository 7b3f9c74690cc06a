#include "io/geometry/snap.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "io/geometry/spatial_index.hpp"
#include "support/union_find.hpp"

namespace ndcl::io {
namespace {

// Looking at a few neighbours only keeps the work linear, however large the distance.
constexpr unsigned neighbours = 8;

/// The ends of such a line are near each other because it is short, not because there is a gap.
bool is_short(const Polyline& line, double distance, const Metric& metric) {
  return metric.length(line) <= 2 * distance;
}

std::size_t join_ends(std::span<Polyline> lines, double distance, const Metric& metric,
                      Checkpoint& checkpoint) {
  PlaceList list = ends_of(lines);
  PlaceMap<std::size_t>& number_of = list.numbers;
  std::vector<Polyline> ends;  // Each a segment without length, which the index can hold.
  for (const Point end : list.places) ends.push_back({end, end});

  std::vector<std::tuple<double, std::size_t, std::size_t>> gaps;
  const SegmentIndex index(ends, metric);
  for (std::size_t end = 0; end < ends.size(); ++end, checkpoint.tick()) {
    for (const Foot& other : index.nearest(ends[end].front(), neighbours)) {
      if (other.line != end && other.distance <= distance + metric.tolerance()) {
        gaps.emplace_back(other.distance, std::min(end, other.line), std::max(end, other.line));
      }
    }
  }
  std::ranges::sort(gaps);

  UnionFind linked(ends.size());
  for (const Polyline& line : lines) {
    if (is_short(line, distance, metric)) linked.join(number_of[line.front()], number_of[line.back()]);
  }
  UnionFind merged(ends.size());
  std::size_t closed = 0;
  for (const auto& [gap, first, second] : gaps) {
    if (linked.join(first, second) && merged.join(first, second)) ++closed;
  }

  std::vector<Point> target(ends.size());
  for (std::size_t end = ends.size(); end-- > 0;) target[merged.leader(end)] = ends[end].front();
  for (Polyline& line : lines) {
    for (Point* end : {&line.front(), &line.back()}) *end = target[merged.leader(number_of[*end])];
  }
  return closed;
}

/// The ends from which lines lead in one direction only, however many of them lie on top of each other.
PlaceSet loose_ends(std::span<const Polyline> lines, const Metric& metric) {
  PlaceMap<Point> next_from;
  PlaceSet loose;
  for (const Polyline& line : lines) {
    for (const auto& [end, next] : {std::pair{line.front(), line[1]}, {line.back(), line[line.size() - 2]}}) {
      const auto [first, is_new] = next_from.try_emplace(end, next);
      const double one = metric.flat_distance(end, first->second);
      const double other = metric.flat_distance(end, next);
      const bool runs_along =
          metric.flat_distance(first->second, next) <= std::abs(one - other) + metric.tolerance();
      if (is_new) loose.insert(end);
      if (!runs_along) loose.erase(end);
    }
  }
  for (const Polyline& line : lines) {
    for (std::size_t vertex = 1; vertex + 1 < line.size(); ++vertex) loose.erase(line[vertex]);
  }
  return loose;
}

bool ends_at(const Polyline& line, Point place) {
  return same_place(line.front(), place) || same_place(line.back(), place);
}

std::size_t join_loose_ends_to_lines(std::span<Polyline> lines, double distance, const Metric& metric,
                                     Checkpoint& checkpoint) {
  struct Move {
    std::size_t line;
    bool at_front;
    Foot foot;
  };
  std::vector<Move> moves;
  PlaceSet moved_ends;
  const PlaceSet loose = loose_ends(lines, metric);
  const SegmentIndex index(lines, metric);
  for (std::size_t line = 0; line < lines.size(); ++line, checkpoint.tick()) {
    for (const bool at_front : {true, false}) {
      const Point end = at_front ? lines[line].front() : lines[line].back();
      const Point other_end = at_front ? lines[line].back() : lines[line].front();
      if (!loose.contains(end) || (!loose.contains(other_end) && is_short(lines[line], distance, metric)))
        continue;
      const std::vector<Foot> feet = index.nearest(end, neighbours);
      const auto foot =
          std::ranges::find_if(feet, [&](const Foot& near) { return !ends_at(lines[near.line], end); });
      if (foot == feet.end() || foot->distance > distance + metric.tolerance()) continue;
      moves.push_back({line, at_front, *foot});
      moved_ends.insert(end);
    }
  }

  std::vector<Foot*> feet(moves.size());
  std::ranges::transform(moves, feet.begin(), [](Move& move) { return &move.foot; });
  insert_feet(lines, feet, metric);
  PlaceSet reached;
  for (const Move& move : moves) reached.insert(move.foot.at);
  for (const auto& [line, at_front, foot] : moves) {
    Polyline& moved = lines[line];
    Point& end = at_front ? moved.front() : moved.back();
    if (reached.contains(end)) {
      // Another end has just come to this one, so it stays, and the line grows.
      moved.insert(at_front ? moved.begin() : moved.end(), foot.at);
    } else {
      end = foot.at;
    }
  }
  return moved_ends.size();
}

/// Tells whether two places are a short walk apart along the lines.
class Walks {
 public:
  Walks(std::span<const Polyline> lines, const Metric& metric) : metric_(&metric) {
    for (const Polyline& line : lines) {
      for (std::size_t vertex = 1; vertex < line.size(); ++vertex) {
        steps_.emplace(line[vertex - 1], line[vertex]);
        steps_.emplace(line[vertex], line[vertex - 1]);
      }
    }
  }

  /// The vertices that are reached without leaving the circle of this radius.
  [[nodiscard]] PlaceSet around(Point start, double radius) const {
    PlaceSet reached{start};
    for (std::vector<Point> open{start}; !open.empty();) {
      const auto [first, last] = steps_.equal_range(open.back());
      open.pop_back();
      for (auto step = first; step != last; ++step) {
        const Point next = step->second;
        if (metric_->flat_distance(start, next) <= radius && reached.insert(next).second)
          open.push_back(next);
      }
    }
    return reached;
  }

 private:
  const Metric* metric_;
  std::unordered_multimap<Point, Point, PlaceHash, PlaceEqual> steps_;
};

}  // namespace

std::vector<NearMiss> find_near_misses(std::span<const Polyline> lines, double reach, const Metric& metric,
                                       Checkpoint& checkpoint) {
  // A line that overshoots its junction, or forks at a sharp angle, is joined to what it is near.
  constexpr double detour = 5;
  const PlaceSet loose = loose_ends(lines, metric);
  std::vector<Point> ends = ends_of(lines).places;
  std::erase_if(ends, [&](Point end) { return !loose.contains(end); });
  std::vector<Touch> touches = find_touches(lines, ends, reach, metric, checkpoint);
  std::erase_if(touches,
                [&](const Touch& touch) { return ends_at(lines[touch.foot.line], ends[touch.place]); });
  if (touches.empty()) return {};
  std::ranges::stable_sort(touches, {},
                           [](const Touch& touch) { return std::pair(touch.place, touch.foot.distance); });

  const Walks walks(lines, metric);
  std::vector<NearMiss> misses;
  PlaceSet counted;
  for (std::size_t next = 0; next < touches.size(); ++next, checkpoint.tick()) {
    const auto& [end, foot] = touches[next];
    if (next > 0 && touches[next - 1].place == end) continue;
    const PlaceSet near = walks.around(ends[end], detour * reach);
    const Polyline& other = lines[foot.line];
    if (near.contains(other[foot.segment]) || near.contains(other[foot.segment + 1])) continue;
    // Two ends that miss each other are one gap.
    if (!counted.contains(foot.at)) misses.push_back({ends[end], foot.distance});
    counted.insert(ends[end]);
  }
  return misses;
}

std::size_t snap_ends(std::span<Polyline> lines, double distance, const Metric& metric,
                      Checkpoint& checkpoint) {
  const std::size_t closed = join_ends(lines, distance, metric, checkpoint);
  return closed + join_loose_ends_to_lines(lines, distance, metric, checkpoint);
}

}  // namespace ndcl::io
