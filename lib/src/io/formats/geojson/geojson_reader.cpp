#include "io/formats/planner.hpp"
#include "io/geometry/features.hpp"
#include "io/geometry/layer_crs.hpp"
#include "io/geometry/network_builder.hpp"
#include "io/geometry/point_ids.hpp"

namespace ndcl::io {
namespace {

std::optional<std::size_t> common_max_sites(std::span<const Layer> layers) {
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

Instance read_geojson(std::span<const Source> layers, const ReadOptions& options) {
  Features features;
  Extent extent;
  for (const Source& source : layers) {
    read_layer(source, options, features);
    if (const Extent& added = features.layers.back().extent; !added.empty()) {
      extent.add(added.low);
      extent.add(added.high);
    }
  }
  if (features.lines.empty() && features.points.size() > 1) {
    report(options.on_message, Severity::warning,
           layers.front().name + ": no layer has lines, so there are no streets to build along");
  }
  std::string crs = common_crs(features.layers, options.on_message);
  std::string name = features.layers.front().name;
  const std::optional<std::size_t> max_sites = common_max_sites(features.layers);
  settle_points(features, options.on_message);

  Instance instance = build_network(std::move(features), Metric(is_geographic(crs, extent), extent), options);
  instance.name = std::move(name);
  instance.crs = std::move(crs);
  instance.max_sites = max_sites;
  return instance;
}

}  // namespace ndcl::io
