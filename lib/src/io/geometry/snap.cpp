#include "io/geometry/snap.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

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
  PlaceMap<std::size_t> number_of;
  std::vector<Polyline> ends;  // Each a segment without length, which the index can hold.
  for (const Polyline& line : lines) {
    for (const Point end : {line.front(), line.back()}) {
      if (number_of.try_emplace(end, ends.size()).second) ends.push_back({end, end});
    }
  }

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

std::size_t join_loose_ends_to_lines(std::span<Polyline> lines, double distance, const Metric& metric,
                                     Checkpoint& checkpoint) {
  PlaceMap<std::size_t> uses;
  for (const Polyline& line : lines) {
    for (const Point vertex : line) ++uses[vertex];
  }

  struct Move {
    std::size_t line;
    bool at_front;
    Foot foot;
  };
  std::vector<Move> moves;
  const SegmentIndex index(lines, metric);
  for (std::size_t line = 0; line < lines.size(); ++line, checkpoint.tick()) {
    for (const bool at_front : {true, false}) {
      const Point end = at_front ? lines[line].front() : lines[line].back();
      const Point other_end = at_front ? lines[line].back() : lines[line].front();
      if (uses[end] > 1 || (uses[other_end] > 1 && is_short(lines[line], distance, metric))) continue;
      const std::vector<Foot> feet = index.nearest(end, neighbours);
      const auto foot = std::ranges::find_if(feet, [&](const Foot& near) { return near.line != line; });
      if (foot != feet.end() && foot->distance <= distance + metric.tolerance()) {
        moves.push_back({line, at_front, *foot});
      }
    }
  }

  std::vector<Foot*> feet(moves.size());
  std::ranges::transform(moves, feet.begin(), [](Move& move) { return &move.foot; });
  insert_feet(lines, feet, metric);
  for (const Move& move : moves) uses[move.foot.at] = 2;
  for (const auto& [line, at_front, foot] : moves) {
    Polyline& moved = lines[line];
    Point& end = at_front ? moved.front() : moved.back();
    if (uses[end] == 1) {
      end = foot.at;
    } else {
      // Another end has just come to this one, so it stays, and the line grows.
      moved.insert(at_front ? moved.begin() : moved.end(), foot.at);
    }
  }
  return moves.size();
}

}  // namespace

std::size_t snap_ends(std::span<Polyline> lines, double distance, const Metric& metric,
                      Checkpoint& checkpoint) {
  const std::size_t closed = join_ends(lines, distance, metric, checkpoint);
  return closed + join_loose_ends_to_lines(lines, distance, metric, checkpoint);
}

}  // namespace ndcl::io
