#pragma once

#include <optional>
#include <vector>

#include "io/formats/json/json_document.hpp"
#include "io/geometry/geometry.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// A GeoJSON geometry, reduced to what a network needs: lines, or one place, or nothing.
struct Shape {
  std::vector<Polyline> lines{};
  std::optional<Point> centre{};  ///< Of a point, of several, or of a building's outline.
};

/// `geometry` may be null. Altitudes are dropped. Every vertex is added to `extent`.
[[nodiscard]] Shape read_shape(const JsonValue* geometry, const Place& place, Extent& extent);

}  // namespace ndcl::io
