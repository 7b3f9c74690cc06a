// Well-known binary, in the dialects of ISO and of PostGIS.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "io/geometry/shape.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

enum WkbType : std::uint32_t { wkb_point = 1, wkb_line, wkb_polygon, wkb_collection = 7 };

constexpr bool is_little_endian = std::endian::native == std::endian::little;

class WkbReader {
 public:
  WkbReader(std::string_view bytes, const Place& place) : rest_(bytes), place_(&place) {}

  Shape read() && {
    add(0);
    return std::move(shape_);
  }

 private:
  void add(std::size_t depth) {
    require_at_most(depth, limits::max_nesting, "levels of geometries", *place_);
    const WkbType type = read_header();
    if (type == wkb_point) {
      // An empty point has no spelling but this.
      if (const Point at = position(); !std::isnan(at.x) || !std::isnan(at.y)) shape_.points.push_back(at);
    } else if (type == wkb_line) {
      shape_.lines.push_back(positions());
    } else if (type == wkb_polygon) {
      Polygon& rings = shape_.polygons.emplace_back();
      for (auto count = take<std::uint32_t>(); count > 0; --count) rings.push_back(positions());
    } else {
      for (auto count = take<std::uint32_t>(); count > 0; --count) add(depth + 1);
    }
  }

  WkbType read_header() {
    // PostGIS marks altitudes, measures and a coordinate system in the top bits, and ISO in the thousands.
    constexpr std::uint32_t has_z = 1U << 31U;
    constexpr std::uint32_t has_m = 1U << 30U;
    constexpr std::uint32_t has_srid = 1U << 29U;
    constexpr std::uint32_t iso_step = 1000;
    const auto order = take<std::uint8_t>();
    swaps_ = (order == 1) != is_little_endian;
    const auto word = take<std::uint32_t>();
    const std::uint32_t code = word & (has_srid - 1);
    const std::uint32_t type = code % iso_step;
    if (order > 1 || type < wkb_point || type > wkb_collection || code / iso_step > 3) {
      place_->fail("the geometry's type is " + std::to_string(code) +
                   ", but only points, straight lines and polygons can be read");
    }
    extra_ordinates_ = std::popcount(word & (has_z | has_m)) + std::popcount(code / iso_step);
    if (const auto srid = (word & has_srid) != 0 ? take<std::uint32_t>() : 0)
      shape_.crs = "EPSG:" + std::to_string(srid);
    return static_cast<WkbType>(type);
  }

  template <class Number>
  Number take() {
    std::array<char, sizeof(Number)> bytes{};
    if (rest_.size() < bytes.size()) place_->fail("the geometry is cut off, or is not well-known binary");
    rest_.remove_prefix(rest_.copy(bytes.data(), bytes.size()));
    if (swaps_) std::ranges::reverse(bytes);
    return std::bit_cast<Number>(bytes);
  }

  Point position() {
    const Point point{take<double>(), take<double>()};
    for (int extra = 0; extra < extra_ordinates_; ++extra) take<double>();
    return point;
  }

  Polyline positions() {
    const auto count = take<std::uint32_t>();
    Polyline line;
    line.reserve(std::min<std::size_t>(count, rest_.size() / sizeof(Point)));
    while (line.size() < count) line.push_back(position());
    return line;
  }

  std::string_view rest_;
  const Place* place_;
  bool swaps_ = false;
  int extra_ordinates_ = 0;
  Shape shape_;
};

template <class... Numbers>
void append_bytes(std::string& out, Numbers... numbers) {
  (out.append(std::bit_cast<std::array<char, sizeof numbers>>(numbers).data(), sizeof numbers), ...);
}

}  // namespace

Shape parse_wkb(std::string_view bytes, const Place& place) {
  return WkbReader(bytes, place).read();
}

std::string to_wkb(Point point) {
  std::string out;
  append_bytes(out, is_little_endian, wkb_point, point.x, point.y);
  return out;
}

std::string to_wkb(std::span<const Point> line) {
  std::string out;
  append_bytes(out, is_little_endian, wkb_line, static_cast<std::uint32_t>(line.size()));
  for (const Point point : line) append_bytes(out, point.x, point.y);
  return out;
}

}  // namespace ndcl::io
