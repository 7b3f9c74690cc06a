#include "io/geometry/layer_crs.hpp"

#include <algorithm>
#include <cmath>

#include "io/geometry/proj.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

using Kind = CrsFacts::Kind;

/// National systems stay far below this error in lengths, and those of a continent just below it.
constexpr double tolerable_distortion = 0.02;

std::string describe_range(const Extent& extent) {
  return "x from " + number_text(extent.low.x) + " to " + number_text(extent.high.x) + ", y from " +
         number_text(extent.low.y) + " to " + number_text(extent.high.y);
}

bool lies_near(const Extent& inner, const Extent& outer) {
  const double reach = outer.size();
  return inner.low.x >= outer.low.x - reach && inner.high.x <= outer.high.x + reach &&
         inner.low.y >= outer.low.y - reach && inner.high.y <= outer.high.y + reach;
}

template <class Visit>
void for_each_vertex(Features& features, std::size_t frame, const Visit& visit) {
  for (PointFeature& point : features.points) {
    if (point.frame != frame || !point.node.position) continue;
    visit(*point.node.position, point.place);
    for (Polygon& polygon : point.outline) {
      for (Polyline& ring : polygon)
        std::ranges::for_each(ring, [&](Point& vertex) { visit(vertex, point.place); });
    }
  }
  for (LineFeature& line : features.lines) {
    if (line.frame != frame) continue;
    for (Polyline& part : line.parts)
      std::ranges::for_each(part, [&](Point& vertex) { visit(vertex, line.place); });
  }
}

/// A frame with its coordinate system, as stated or assumed.
struct System {
  std::size_t index = 0;
  const Frame* frame = nullptr;
  std::string crs{};
  CrsFacts facts{};

  [[nodiscard]] bool is_plane() const { return facts.kind == Kind::plane || facts.kind == Kind::unknown; }
  [[nodiscard]] std::string file() const { return std::string(frame->layer->file); }

  [[nodiscard]] std::string describe() const {
    if (!frame->crs.empty()) return quote(canonical_crs(crs));
    return is_plane() ? "plane coordinates (no crs; " + describe_range(frame->extent) + ")"
                      : "longitude and latitude (no crs)";
  }
};

class Unifier {
 public:
  Unifier(Features& features, ReadContext& context) : features_(&features), context_(&context) {}

  CommonSystem run() {
    for (std::size_t index = 0; index < features_->frames.size(); ++index) {
      const Frame& frame = features_->frames[index];
      if (!frame.extent.empty()) systems_.push_back({index, &frame, frame.crs, facts_of(frame)});
    }
    if (systems_.empty()) return {{}, {}, Metric(false, {})};
    for (System& system : systems_) {
      if (system.crs.empty()) assume_crs(system);
      require_fit(system);
    }
    const auto with_lines =
        std::ranges::find_if(systems_, [](const System& next) { return next.frame->has_lines; });
    System target = with_lines != systems_.end() ? *with_lines : systems_.front();
    if (target.facts.kind == Kind::other_angles) take_as_wgs84(target);
    Extent extent;
    for (const System& system : systems_) extent.add(bring_into(target, system));
    warn_of_lengths(target);
    return {target.crs, target.facts.unit, Metric(!target.is_plane(), extent, target.facts.metres_per_unit)};
  }

 private:
  CrsFacts facts_of(const Frame& frame) {
    CrsFacts facts = proj_.describe(frame.crs);
    if (facts.kind == Kind::degrees || facts.kind == Kind::other_angles || frame.crs.empty()) return facts;
    const bool looks_like_degrees = frame.extent.looks_like_degrees();
    const std::string file = std::string(frame.layer->file) + ": crs is " + quote(frame.crs);
    if (facts.kind == Kind::unknown && looks_like_degrees && !Proj::is_installed()) {
      context_->warn(file + ", and is taken for degrees, as the coordinates look so; to be sure, " +
                     std::string(proj_remedy));
      return proj_.describe(wgs84);
    }
    if (looks_like_degrees) {
      context_->warn_once("degrees", [&] {
        return file + ", but the coordinates (" + describe_range(frame.extent) +
               ") look like degrees, so lengths come out far too short; if they are, set the crs to "
               "EPSG:4326";
      });
    }
    return facts;
  }

  void take_as_wgs84(System& system) {
    system.crs = wgs84;
    system.facts = proj_.describe(wgs84);
  }

  void assume_crs(System& system) {
    const Extent& extent = system.frame->extent;
    const auto is_beside = [&](const System& other) {
      return other.is_plane() && lies_near(extent, other.frame->extent);
    };
    const auto is_named_plane = [](const System& other) {
      return other.is_plane() && !other.frame->crs.empty();
    };
    auto host = std::ranges::find_if(
        systems_, [&](const System& other) { return is_named_plane(other) && is_beside(other); });
    if (extent.fits_degrees() && host == systems_.end()) {
      // A few sites near the origin of a local grid fit the range of degrees by chance.
      const auto is_local_grid = [&](const System& other) {
        return !other.frame->extent.fits_degrees() && is_beside(other);
      };
      if (std::ranges::none_of(systems_, is_local_grid)) return take_as_wgs84(system);
    }
    if (host == systems_.end()) host = std::ranges::find_if(systems_, is_named_plane);
    if (host == systems_.end()) return;
    system.crs = host->crs;
    system.facts = host->facts;
  }

  static void require_fit(const System& system) {
    if (system.facts.kind != Kind::degrees || system.frame->extent.fits_degrees()) return;
    Place{system.frame->layer->file}.fail("crs is " + quote(system.crs) + ", but the coordinates (" +
                                          describe_range(system.frame->extent) +
                                          ") are not longitude and latitude, in that order");
  }

  /// Returns the frame's extent there.
  Extent bring_into(const System& target, const System& system) {
    if (canonical_crs(system.crs) == canonical_crs(target.crs)) return system.frame->extent;
    std::vector<Point> places;
    for_each_vertex(*features_, system.index, [&](Point vertex, const Place&) { places.push_back(vertex); });
    if (!proj_.reproject(places, system.crs, target.crs)) {
      const bool lacks_proj = !system.crs.empty() && !target.crs.empty() && !Proj::is_installed();
      Place{system.frame->layer->file}.fail(
          "the layer is in " + system.describe() + ", but " + target.file() + " is in " + target.describe() +
          "; " + (lacks_proj ? std::string(proj_remedy) : "give each a known crs") +
          ", or export all layers in one system");
    }
    Extent extent;
    auto image = places.begin();
    for_each_vertex(*features_, system.index, [&](Point& vertex, const Place& place) {
      if (!std::isfinite(image->x) || !std::isfinite(image->y)) {
        place.fail("the position " + number_text(vertex.x) + ' ' + number_text(vertex.y) + " in " +
                   system.describe() + " lies outside " + target.describe() + "; is the layer's crs right?");
      }
      extent.add(vertex = *image++);
    });
    return extent;
  }

  void warn_of_lengths(const System& target) {
    const Extent& extent = target.frame->extent;
    const std::string name = canonical_crs(target.crs);
    const std::string remedy = "; export the streets in a local system, or in longitude and latitude";
    if (target.crs.empty()) {
      context_->note(target.file() +
                     ": there is no crs, and the coordinates are not longitude and latitude: lengths are in "
                     "their units");
    } else if (name == "EPSG:3857" || name == "EPSG:900913") {
      context_->warn(target.file() + ": Web Mercator overstates measured lengths, by half at latitude 48" +
                     remedy);
    } else if (target.facts.kind == Kind::unknown) {
      context_->note(target.file() + ": the crs " + quote(name) +
                     " is not known, so lengths are in its units" +
                     (Proj::is_installed() ? "" : "; to look it up, " + std::string(proj_remedy)));
    } else if (target.facts.kind == Kind::plane) {
      if (extent.looks_like_degrees()) return;  // That has been said, and the place is not where it seems.
      const double scale = proj_.scale_at(target.crs, extent.middle()).value_or(1);
      if (!(std::abs(scale - 1) > tolerable_distortion)) return;
      context_->warn(target.file() + ": in " + quote(target.facts.title) + ", lengths here measure up to " +
                     rounded_text(scale) + " times the true ones" + remedy);
    } else if (target.frame->crs.empty() && extent.size() > 1 && has_only_whole_numbers(target)) {
      context_->warn(
          target.file() + ": there is no crs, so the coordinates (" + describe_range(extent) +
          R"() are taken as degrees, though they look like a local grid; if they are one, add "crs": "local")");
    }
  }

  bool has_only_whole_numbers(const System& system) {
    bool are_whole = true;
    for_each_vertex(*features_, system.index, [&](Point vertex, const Place&) {
      are_whole = are_whole && vertex.x == std::round(vertex.x) && vertex.y == std::round(vertex.y);
    });
    return are_whole;
  }

  Features* features_;
  ReadContext* context_;
  Proj proj_;
  std::vector<System> systems_;
};

}  // namespace

CommonSystem unify_systems(Features& features, ReadContext& context) {
  return Unifier(features, context).run();
}

}  // namespace ndcl::io
