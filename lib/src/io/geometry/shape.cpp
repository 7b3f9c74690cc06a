#include "io/geometry/shape.hpp"

#include <cmath>

#include "model/limits.hpp"
#include "model/text.hpp"

namespace ndcl::io {

void check_shape(Shape& shape, const Place& place, Extent& extent) {
  const auto check = [&](std::span<Point> points) {
    for (Point& point : points) {
      for (double* coordinate : {&point.x, &point.y}) {
        if (!(std::abs(*coordinate) <= limits::max_magnitude)) {
          place.fail("a coordinate is " + number_text(*coordinate) + ", but it must be a number within " +
                     number_text(limits::max_magnitude) + " of 0");
        }
        *coordinate += 0.0;  // Drops the sign of -0.
      }
      extent.add(point);
    }
  };
  const auto is_empty = [](const auto& part) { return part.empty(); };
  check(shape.points);
  std::erase_if(shape.lines, is_empty);
  for (Polyline& line : shape.lines) {
    check(line);
    if (line.size() > 1) continue;
    place.fail("a line is only " + number_text(line[0].x) + ' ' + number_text(line[0].y) +
               ", but it needs at least two positions");
  }
  for (Polygon& polygon : shape.polygons) {
    std::erase_if(polygon, is_empty);
    for (Polyline& ring : polygon) check(ring);
  }
  std::erase_if(shape.polygons, is_empty);
  if (!shape.lines.empty() && !(shape.polygons.empty() && shape.points.empty())) {
    place.fail("the GeometryCollection mixes lines with points or polygons, so it is neither arc nor node");
  }
}

}  // namespace ndcl::io
