#include "io/geometry/point_ids.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "io/values.hpp"

namespace ndcl::io {
namespace {

using Ids = std::unordered_set<std::string_view>;

Ids named_ends(const Features& features) {
  Ids ends;
  for (const LineFeature& line : features.lines) {
    if (line.names_its_ends())
      ends.insert({without_zero_fraction(line.record.from), without_zero_fraction(line.record.to)});
  }
  return ends;
}

/// A repeat stays, to be refused, if a line names the id or if it looks like a layer that was given twice.
void qualify_repeated_ids(Features& features, const Ids& ends, ReadContext& context) {
  if (features.layers.size() < 2) return;
  std::unordered_map<std::string_view, const PointFeature*> first_with;
  std::unordered_set<const Layer*> layers;
  std::string example;
  for (const PointFeature& point : features.points) {
    if (point.node.id.empty()) continue;
    const PointFeature& first = *first_with.try_emplace(point.node.id, &point).first->second;
    const Layer& layer = features.layer_of(point);
    if (&features.layer_of(first) == &layer) continue;
    const bool is_copy = point.node.position && first.node.position &&
                         same_place(*point.node.position, *first.node.position) &&
                         (point.node.demand > 0) == (first.node.demand > 0) &&
                         point.node.site.has_value() == first.node.site.has_value();
    if (is_copy || ends.contains(without_zero_fraction(point.node.id))) return;
    layers.insert({&layer, &features.layer_of(first)});
    if (example.empty()) example = layer.name.name + ':' + point.node.id;
  }
  if (layers.empty()) return;
  for (PointFeature& point : features.points) {
    const Layer& layer = features.layer_of(point);
    if (point.node.id.empty() || !layers.contains(&layer) ||
        ends.contains(without_zero_fraction(point.node.id)))
      continue;
    point.node.id.insert(0, layer.name.name + ':');
  }
  context.note("several layers have the same ids, so each gets its layer's name in front, as in " +
               quote(example));
}

void adopt_feature_ids(std::vector<PointFeature>& points) {
  if (std::ranges::all_of(points, &std::string::empty, &PointFeature::feature_id)) return;
  std::unordered_map<std::string, std::size_t> uses;
  for (const PointFeature& point : points) ++uses[point.node.id.empty() ? point.feature_id : point.node.id];
  for (PointFeature& point : points) {
    if (point.node.id.empty() && uses[point.feature_id] == 1) point.node.id = point.feature_id;
  }
}

// A made-up id never matches a `from` or `to`, so that an unknown one is still reported.
void make_up_ids(std::vector<PointFeature>& points, Ids taken) {
  if (std::ranges::none_of(points, [](const PointFeature& point) { return point.node.id.empty(); })) return;
  for (const PointFeature& point : points) {
    if (!point.node.id.empty()) taken.insert(point.node.id);
  }
  std::size_t number = 0;
  for (PointFeature& point : points) {
    while (point.node.id.empty()) {
      std::string id = 'p' + std::to_string(++number);
      if (!taken.contains(id)) point.node.id = std::move(id);
    }
  }
}

template <class Condition>
void warn_of_first(const std::vector<PointFeature>& points, Condition applies, const std::string& consequence,
                   ReadContext& context) {
  const auto first = std::ranges::find_if(points, applies);
  if (first == points.end()) return;
  context.warn(first->place.describe() + (first->node.id.empty() ? "" : " (" + quote(first->node.id) + ")") +
               ": it has no geometry and no line names it, so " + consequence +
               and_more(static_cast<std::size_t>(std::ranges::count_if(points, applies))));
}

}  // namespace

void settle_points(Features& features, ReadContext& context) {
  std::vector<PointFeature>& points = features.points;
  Ids ends = named_ends(features);
  qualify_repeated_ids(features, ends, context);
  adopt_feature_ids(points);
  const auto is_named = [&](const PointFeature& point) {
    return ends.contains(without_zero_fraction(point.node.id));
  };
  // Without streets, the rows of sheets say all that is joined, whatever else lies at the same place.
  if (std::ranges::all_of(features.lines, &LineFeature::names_its_ends)) {
    for (PointFeature& point : points)
      point.auto_join = point.auto_join && !(features.layer_of(point).is_sheet && is_named(point));
  }
  const auto is_adrift = [&](const PointFeature& point) {
    return !point.node.position && point.auto_join && !is_named(point);
  };
  const auto is_idle = [&](const PointFeature& point) {
    return is_adrift(point) && point.node.demand == 0 && !point.node.site;
  };
  warn_of_first(points, is_idle, "it is left out", context);
  std::erase_if(points, is_idle);
  warn_of_first(points, is_adrift, "this customer or site is not joined to the network", context);
  make_up_ids(points, std::move(ends));
}

}  // namespace ndcl::io
