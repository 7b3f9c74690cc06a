#include "io/geometry/weld.hpp"

#include "support/union_find.hpp"

namespace ndcl::io {
namespace {

using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// Where each place moves if these pairs become one. A pair that a tiny segment already links stays apart.
PlaceMap<Point> merge_places(std::span<const Polyline> lines, PlaceList list, const Pairs& pairs,
                             const Metric& metric) {
  Pairs tiny_segments;
  for (const Polyline& line : lines) {
    for (std::size_t vertex = 1; vertex < line.size(); ++vertex) {
      if (metric.flat_distance(line[vertex - 1], line[vertex]) > 2 * metric.noise()) continue;
      tiny_segments.emplace_back(list.add(line[vertex - 1]), list.add(line[vertex]));
    }
  }
  UnionFind linked(list.places.size());
  UnionFind merged(list.places.size());
  for (const auto& [first, second] : tiny_segments) linked.join(first, second);
  for (const auto& [first, second] : pairs) {
    if (linked.join(first, second)) merged.join(first, second);
  }
  PlaceMap<Point> moves;
  for (std::size_t place = 0; place < list.places.size(); ++place) {
    if (merged.leader(place) != place) moves.emplace(list.places[place], list.places[merged.leader(place)]);
  }
  return moves;
}

void move_place(Point& place, const PlaceMap<Point>& moves) {
  if (const auto found = moves.find(place); found != moves.end()) place = found->second;
}

/// The places are vertices of some lines already. Returns where those that moved have gone.
PlaceMap<Point> weld(std::span<Polyline> lines, PlaceList list, const Metric& metric, Checkpoint& checkpoint,
                     const LineFilter& takes) {
  Pairs same;
  std::vector<Foot> inside;
  for (auto [place, foot] : find_touches(lines, list.places, metric.noise(), metric, checkpoint, takes)) {
    foot.at = list.places[place];
    const Point vertex = lines[foot.line][foot.segment + (2 * foot.along > 1 ? 1 : 0)];
    if (!foot.is_inside() || metric.flat_distance(foot.at, vertex) <= metric.noise()) {
      same.emplace_back(place, list.add(vertex));
    } else {
      inside.push_back(foot);
    }
  }
  PlaceMap<Point> moves =
      same.empty() ? PlaceMap<Point>() : merge_places(lines, std::move(list), same, metric);
  std::vector<Foot*> feet;
  for (Foot& foot : inside) {
    move_place(foot.at, moves);
    feet.push_back(&foot);
  }
  insert_feet(lines, std::move(feet), metric);
  if (moves.empty()) return moves;
  for (Polyline& line : lines) {
    for (Point& vertex : line) move_place(vertex, moves);
    drop_repeats(line);
  }
  return moves;
}

}  // namespace

void weld_ends(std::span<Polyline> lines, const Metric& metric, Checkpoint& checkpoint) {
  weld(lines, ends_of(lines), metric, checkpoint, {});
}

void weld_feet(std::span<Polyline> lines, const std::vector<Foot*>& feet, const Metric& metric,
               Checkpoint& checkpoint, const LineFilter& takes) {
  insert_feet(lines, feet, metric);
  PlaceList list;
  for (const Foot* foot : feet) list.add(foot->at);
  const PlaceMap<Point> moves = weld(lines, std::move(list), metric, checkpoint, takes);
  for (Foot* foot : feet) move_place(foot->at, moves);
}

}  // namespace ndcl::io
