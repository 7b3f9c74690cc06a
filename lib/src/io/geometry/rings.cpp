#include "io/geometry/rings.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "io/geometry/spatial_index.hpp"

namespace ndcl::io {
namespace {

/// By the number of times that a ray from the place crosses the ring.
bool encloses(const Polyline& ring, Point place) {
  bool is_inside = false;
  for (std::size_t vertex = 1; vertex < ring.size(); ++vertex) {
    const Point a = ring[vertex - 1];
    const Point b = ring[vertex];
    if ((a.y > place.y) == (b.y > place.y)) continue;
    if (place.x < std::lerp(a.x, b.x, (place.y - a.y) / (b.y - a.y))) is_inside = !is_inside;
  }
  return is_inside;
}

struct StreetEnds {
  std::vector<Point> ends{};
  std::vector<Point> insets{};  ///< For each end, a place on its line that is clear of it.
};

StreetEnds street_ends(const Features& features, double clearance, const Metric& metric) {
  StreetEnds found;
  for (const LineFeature& line : features.lines) {
    for (const Polyline& part : line.names_its_ends() ? std::span<const Polyline>() : line.parts) {
      for (const auto& [end, next] :
           {std::pair{part.front(), part[1]}, {part.back(), part[part.size() - 2]}}) {
        const double share = std::min(1.0, clearance / metric.flat_distance(end, next));
        found.ends.push_back(end);
        found.insets.push_back({std::lerp(end.x, next.x, share), std::lerp(end.y, next.y, share)});
      }
    }
  }
  return found;
}

/// The ends on each ring, by their index.
std::vector<std::vector<std::size_t>> ends_on(std::span<const Polyline> rings, std::span<const Point> ends,
                                              double reach, const Metric& metric, Checkpoint& checkpoint) {
  std::vector<std::vector<std::size_t>> found(rings.size());
  for (const Touch& touch : find_touches(rings, ends, reach, metric, checkpoint)) {
    found[touch.foot.line].push_back(touch.place);
  }
  std::unordered_multimap<Point, std::size_t, PlaceHash, PlaceEqual> ends_at;
  for (std::size_t end = 0; end < ends.size(); ++end) ends_at.emplace(ends[end], end);
  for (std::size_t ring = 0; ring < rings.size(); ++ring) {
    for (const Point vertex : rings[ring]) {
      for (auto [next, last] = ends_at.equal_range(vertex); next != last; ++next)
        found[ring].push_back(next->second);
    }
    std::ranges::sort(found[ring]);
    found[ring].erase(std::unique(found[ring].begin(), found[ring].end()), found[ring].end());
  }
  return found;
}

LineFeature as_line(PointFeature& polygon, Polyline ring, Layer& layer) {
  std::vector<Field> fields;
  for (const Attribute& own : polygon.node.attributes) {
    fields.push_back({own.name, own.is_json ? Field::Kind::literal : Field::Kind::text, own.value});
  }
  LineFeature line{layer.records.arc(fields, polygon.place), {std::move(ring)}, polygon.place, polygon.frame};
  line.record.arc.two_way = line.record.arc.two_way || !line.record.has_two_way;
  line.record.arc.id = polygon.node.id.empty() ? polygon.feature_id : polygon.node.id;
  return line;
}

}  // namespace

void make_rings_of_streets(Features& features, const Metric& metric, ReadContext& context) {
  std::unordered_set<std::string> named;
  for (const LineFeature& line : features.lines) {
    if (line.names_its_ends()) named.insert({line.record.from, line.record.to});
  }
  std::vector<Polyline> rings;
  std::vector<PointFeature*> owners;
  for (PointFeature& point : features.points) {
    if (point.outline.size() != 1 || point.demand_per_area || !point.auto_join) continue;
    if (named.contains(point.node.id) || named.contains(point.feature_id)) continue;
    Polyline& ring = rings.emplace_back(std::move(point.outline.front().front()));
    ring.push_back(ring.front());
    drop_repeats(ring);
    owners.push_back(&point);
  }
  if (rings.empty()) return;

  const double reach = std::max(metric.noise(), context.options.snap);
  const auto [ends, insets] = street_ends(features, 2 * reach + metric.noise(), metric);
  Checkpoint checkpoint(context.options);
  const auto touching = ends_on(rings, ends, reach, metric, checkpoint);
  std::vector<bool> is_street(features.points.size(), false);
  for (std::size_t ring = 0; ring < rings.size(); ++ring) {
    PlaceSet approaches;
    std::size_t from_inside = 0;
    for (const std::size_t end : touching[ring]) {
      if (encloses(rings[ring], insets[end])) {
        ++from_inside;
      } else {
        approaches.insert(ends[end]);
      }
    }
    // Streets that were clipped to a district's border end on it too, but from inside.
    if (approaches.size() < 2 || approaches.size() <= from_inside) continue;
    PointFeature& polygon = *owners[ring];
    features.lines.push_back(as_line(polygon, std::move(rings[ring]), features.layer_of(polygon)));
    is_street[static_cast<std::size_t>(&polygon - features.points.data())] = true;
  }
  std::erase_if(features.points, [&](const PointFeature& point) {
    return is_street[static_cast<std::size_t>(&point - features.points.data())];
  });
}

}  // namespace ndcl::io
