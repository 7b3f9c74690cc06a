#include "io/geometry/point_ids.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "model/text.hpp"

namespace ndcl::io {
namespace {

std::unordered_set<std::string_view> named_ends(const Features& features) {
  std::unordered_set<std::string_view> ends;
  for (const LineFeature& line : features.lines) {
    if (line.names_its_ends()) ends.insert({line.record.from, line.record.to});
  }
  return ends;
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
void make_up_ids(std::vector<PointFeature>& points, std::unordered_set<std::string_view> taken) {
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
                   const MessageHandler& on_message) {
  const auto first = std::ranges::find_if(points, applies);
  if (first == points.end()) return;
  const auto others = std::ranges::count_if(points, applies) - 1;
  report(on_message, Severity::warning,
         first->place.describe() + (first->node.id.empty() ? "" : " (" + quote(first->node.id) + ")") +
             ": it has no geometry and no line names it, so " + consequence +
             (others > 0 ? "; the same goes for " + std::to_string(others) + " more" : ""));
}

}  // namespace

void settle_points(Features& features, const MessageHandler& on_message) {
  std::vector<PointFeature>& points = features.points;
  adopt_feature_ids(points);
  std::unordered_set<std::string_view> ends = named_ends(features);
  const auto is_adrift = [&](const PointFeature& point) {
    return !point.node.position && point.auto_join && !ends.contains(point.node.id);
  };
  const auto is_idle = [&](const PointFeature& point) {
    return is_adrift(point) && point.node.demand == 0 && !point.node.site;
  };
  warn_of_first(points, is_idle, "it is left out", on_message);
  std::erase_if(points, is_idle);
  warn_of_first(points, is_adrift, "this customer or site is not joined to the network", on_message);
  make_up_ids(points, std::move(ends));
}

}  // namespace ndcl::io
