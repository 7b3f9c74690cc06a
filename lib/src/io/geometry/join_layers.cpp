#include "io/geometry/join_layers.hpp"

#include <algorithm>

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

std::vector<Size> common_sizes(const std::deque<Layer>& layers) {
  const auto are_equal = [](const Size& one, const Size& other) {
    return one.id == other.id && one.capacity == other.capacity &&
           one.cost_per_length == other.cost_per_length;
  };
  std::vector<Size> sizes;
  for (const Layer& layer : layers) {
    if (layer.sizes.empty()) continue;
    if (!sizes.empty() && !std::ranges::is_permutation(sizes, layer.sizes, are_equal))
      Place{layer.file}.fail("its sizes differ from those of an earlier layer; keep one price list");
    sizes = layer.sizes;
  }
  return sizes;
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
  std::vector<Size> sizes = common_sizes(features.layers);
  const bool radial = std::ranges::any_of(features.layers, &Layer::radial);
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
  instance.sizes = std::move(sizes);
  instance.radial = radial;
  return instance;
}

}  // namespace ndcl::io
