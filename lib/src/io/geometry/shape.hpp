#pragma once

// A feature's geometry, and its two well-known spellings. GDAL is not needed for them, so that sheets and
// tables in memory are read without it.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/geometry/geometry.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// The parts of a geometry by their kind, without altitudes.
struct Shape {
  std::vector<Point> points{};
  std::vector<Polyline> lines{};
  std::vector<Polygon> polygons{};
  std::string crs{};  ///< If the geometry names one of its own.
};

/// Both throw InputError for a broken or a curved geometry. Coordinates are not checked.
[[nodiscard]] Shape parse_wkb(std::string_view bytes, const Place& place);

/// Also takes the forms of PostGIS: "SRID=4326;POINT(9 48)", and well-known binary in hexadecimal.
[[nodiscard]] Shape parse_wkt(std::string_view text, const Place& place);

/// Whether it starts as `parse_wkt` expects.
[[nodiscard]] bool looks_like_wkt(std::string_view text);

[[nodiscard]] std::string to_wkb(Point point);
[[nodiscard]] std::string to_wkb(std::span<const Point> line);

/// Throws InputError for a coordinate beyond the limit, a line of one position, or lines mixed with other
/// parts. Drops empty parts, and adds every vertex to `extent`.
void check_shape(Shape& shape, const Place& place, Extent& extent);

}  // namespace ndcl::io
