#include "io/geometry/join_layers.hpp"

#include <algorithm>

#include "io/geometry/layer_crs.hpp"
#include "io/geometry/network_builder.hpp"
#include "io/geometry/point_ids.hpp"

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
  Extent extent;
  for (const Frame& frame : features.frames) {
    if (frame.extent.empty()) continue;
    extent.add(frame.extent.low);
    extent.add(frame.extent.high);
  }
  std::string crs = common_crs(features.frames, context.options.on_message);
  std::string name = first.title;
  const std::optional<std::size_t> max_sites = common_max_sites(features.layers);
  settle_points(features, context.options.on_message);

  Instance instance = build_network(std::move(features), Metric(is_geographic(crs, extent), extent), context);
  instance.name = std::move(name);
  instance.crs = std::move(crs);
  instance.max_sites = max_sites;
  return instance;
}

}  // namespace ndcl::io
