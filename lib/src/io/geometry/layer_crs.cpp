#include "io/geometry/layer_crs.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace ndcl::io {
namespace {

std::string describe_range(const Extent& extent) {
  return "x from " + number_text(extent.low.x) + " to " + number_text(extent.high.x) + ", y from " +
         number_text(extent.low.y) + " to " + number_text(extent.high.y);
}

bool lies_near(const Extent& inner, const Extent& outer) {
  const double reach = outer.size();
  return inner.low.x >= outer.low.x - reach && inner.high.x <= outer.high.x + reach &&
         inner.low.y >= outer.low.y - reach && inner.high.y <= outer.high.y + reach;
}

struct System {
  const Frame* layer = nullptr;
  std::string crs{};  ///< Stated or assumed. Empty for plane coordinates without a name.

  [[nodiscard]] bool geographic() const { return is_geographic(crs, layer->extent); }

  [[nodiscard]] std::string describe() const {
    if (!layer->crs.empty()) return quote(canonical_crs(crs));
    return crs.empty() ? "plane coordinates (no crs; " + describe_range(layer->extent) + ")"
                       : "longitude and latitude (no crs)";
  }
};

void require_same(const System& first, const System& second) {
  const bool one_is_nameless = first.crs.empty() || second.crs.empty();
  const bool agree = one_is_nameless ? !first.geographic() && !second.geographic()
                                     : canonical_crs(first.crs) == canonical_crs(second.crs);
  if (agree) return;
  Place{second.layer->layer->file}.fail("the layer is in " + second.describe() + ", but " +
                                        std::string(first.layer->layer->file) + " is in " + first.describe() +
                                        "; export all layers in one coordinate system");
}

}  // namespace

std::string common_crs(std::span<const Frame> layers, const MessageHandler& on_message) {
  // A few sites near the origin of a local grid fit the range of degrees by chance.
  const auto is_part_of_local_grid = [&](const Frame& layer) {
    return std::ranges::any_of(layers, [&](const Frame& other) {
      return other.crs.empty() && !other.extent.fits_degrees() && lies_near(layer.extent, other.extent);
    });
  };

  System common;
  for (const Frame& layer : layers) {
    if (layer.extent.empty()) continue;
    System system{&layer, layer.crs};
    if (layer.crs.empty() && layer.extent.fits_degrees() && !is_part_of_local_grid(layer)) system.crs = wgs84;
    if (canonical_crs(system.crs) == canonical_crs(wgs84) && !system.geographic()) {
      Place{layer.layer->file}.fail("crs is " + quote(layer.crs) + ", but the coordinates (" +
                                    describe_range(layer.extent) +
                                    ") are not longitude and latitude, in that order");
    }
    if (common.layer != nullptr) require_same(common, system);
    if (common.crs.empty()) common = system;
  }

  if (common.layer == nullptr) return {};
  const std::string file(common.layer->layer->file);
  if (common.crs.empty()) {
    report(on_message, Severity::note,
           file +
               ": there is no crs, and the coordinates are not longitude and latitude: lengths are in their "
               "units");
  } else if (const std::string name = canonical_crs(common.crs);
             name == "EPSG:3857" || name == "EPSG:900913") {
    report(on_message, Severity::warning,
           file +
               ": Web Mercator overstates measured lengths, by half at latitude 48; export the layers in a "
               "local system, or in longitude and latitude");
  }
  return common.crs;
}

}  // namespace ndcl::io
