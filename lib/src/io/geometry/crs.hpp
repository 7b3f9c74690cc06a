#pragma once

// Coordinate systems, as far as their names and the coordinates tell.

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Longitude and latitude on WGS 84: GeoJSON's default.
inline constexpr std::string_view wgs84 = "urn:ogc:def:crs:OGC:1.3:CRS84";

/// The smallest box around some points.
struct Extent {
  Point low{unlimited, unlimited};
  Point high{-unlimited, -unlimited};

  void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }

  void add(const Extent& other) {
    if (other.empty()) return;
    add(other.low);
    add(other.high);
  }

  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] double width() const { return empty() ? 0 : high.x - low.x; }
  [[nodiscard]] double height() const { return empty() ? 0 : high.y - low.y; }
  [[nodiscard]] double size() const { return std::max(width(), height()); }
  [[nodiscard]] Point middle() const {
    return empty() ? Point{} : Point{low.x + width() / 2, low.y + height() / 2};
  }
  [[nodiscard]] bool fits_degrees() const {
    return low.x >= -180 && high.x <= 180 && low.y >= -90 && high.y <= 90;
  }

  /// Without a coordinate system to go by: no other map is under a unit wide, and several from the origin.
  [[nodiscard]] bool looks_like_degrees() const {
    constexpr double several = 5;
    return !empty() && fits_degrees() && size() < 1 && std::hypot(middle().x, middle().y) > several;
  }
};

/// One spelling for each system: "EPSG:25832" for its URN and its URL too, and "EPSG:4326" for CRS84. Of a
/// system with heights, it is that of the horizontal part.
[[nodiscard]] std::string canonical_crs(std::string_view name);

/// Whether coordinates within this extent are longitude and latitude in the named system. It asks PROJ
/// only if they could be.
[[nodiscard]] bool is_geographic(std::string_view crs, const Extent& extent);

/// The metres that one degree of longitude (x) and of latitude (y) span at this latitude.
[[nodiscard]] Point metres_per_degree(double latitude);

}  // namespace ndcl::io
