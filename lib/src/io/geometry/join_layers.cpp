#include "io/geometry/join_layers.hpp"

#include "io/geometry/layer_checks.hpp"
#include "io/geometry/layer_crs.hpp"
#include "io/geometry/network_builder.hpp"
#include "io/geometry/point_ids.hpp"
#include "io/geometry/rings.hpp"

namespace ndcl::io {
namespace {

std::optional<std::size_t> common_max_sites(const std::deque<Layer>& layers) {
  std::optional<std::size_t> limit;
  for (const Layer& layer : layers) {
    if (!layer.max_sites) continue;
    if (limit && limit != layer.max_sites) {
      Place{layer.file}.fail("max_sites is " + std::to_string(*layer.max_sites) +
                             ", but an earlier layer says " + std::to_string(*limit));
    }
    limit = layer.max_sites;
  }
  return limit;
}

}  // namespace

Instance join_layers(Features features, ReadContext& context) {
  const Layer& first = features.layers.front();
  if (features.lines.empty() && features.points.size() > 1) {
    context.warn(std::string(first.file) + ": no layer has lines, so there are no streets to build along");
  }
  const auto [crs, length_unit, metric] = unify_systems(features, context);
  std::string name = first.title;
  const std::optional<std::size_t> max_sites = common_max_sites(features.layers);
  for (PointFeature& point : features.points) {
    if (point.demand_per_area) point.node.demand = *point.demand_per_area * metric.area(point.outline);
  }
  make_rings_of_streets(features, metric, context);
  settle_points(features, context);
  warn_of_stated_lengths(features, metric, context);
  for (const Frame& frame : features.frames) {
    if (frame.has_lines) context.street_layers.push_back(frame.layer->name);
  }

  Instance instance = build_network(std::move(features), metric, context);
  instance.name = std::move(name);
  instance.crs = crs;
  instance.length_unit = length_unit;
  instance.max_sites = max_sites;
  return instance;
}

}  // namespace ndcl::io
