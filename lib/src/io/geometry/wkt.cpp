// Well-known text. Boost.Geometry's reader must be told the type and the dimensions beforehand.

#include <algorithm>
#include <charconv>

#include "io/geometry/shape.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

constexpr std::string_view srid_prefix = "srid=";

bool is_hexadecimal_wkb(std::string_view text) {
  constexpr std::size_t shortest = 18;  // An empty line.
  return text.size() >= shortest && text.size() % 2 == 0 &&
         (text.starts_with("00") || text.starts_with("01")) &&
         text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

std::string from_hexadecimal(std::string_view text) {
  std::string bytes;
  for (; !text.empty(); text.remove_prefix(2)) {
    unsigned byte = 0;
    std::from_chars(text.data(), text.data() + 2, byte, 16);
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

class WktReader {
 public:
  WktReader(std::string_view text, const Place& place) : text_(text), rest_(text), place_(&place) {}

  Shape read() && {
    if (to_lower(rest_.substr(0, srid_prefix.size())) == srid_prefix) {
      rest_.remove_prefix(srid_prefix.size());
      if (const std::string_view code = word(); code != "0") shape_.crs = "EPSG:" + std::string(code);
      expect(';');
    }
    add(0);
    if (!trim(rest_).empty()) fail("nothing");
    return std::move(shape_);
  }

 private:
  void add(std::size_t depth) {
    require_at_most(depth, limits::max_nesting, "levels of geometries", *place_);
    std::string type = to_lower(word());
    while (type.ends_with('z') || type.ends_with('m')) type.pop_back();
    if (const std::string_view before = rest_; !is_one_of(word(), {"z", "m", "zm"})) rest_ = before;
    if (type == "geometrycollection") return list([&] { add(depth + 1); });
    // The points of a MULTIPOINT may come with brackets or without.
    if (type == "multipoint") return list([&] { add_point(); });
    if (type.starts_with("multi")) return list([&] { add_single(type.substr(type.find('i') + 1)); });
    add_single(type);
  }

  void add_single(std::string_view type) {
    if (type == "point") {
      list([&] { add_point(); });
    } else if (type == "linestring") {
      shape_.lines.push_back(positions());
    } else if (type == "polygon") {
      Polygon& rings = shape_.polygons.emplace_back();
      list([&] { rings.push_back(positions()); });
    } else {
      place_->fail("the geometry is " + quote(text_) +
                   ", but only points, straight lines and polygons can be read");
    }
  }

  void add_point() {
    const bool has_brackets = accept('(');
    shape_.points.push_back(position());
    if (has_brackets) expect(')');
  }

  Polyline positions() {
    Polyline line;
    list([&] { line.push_back(position()); });
    return line;
  }

  Point position() {
    const Point point{number(), number()};
    for (int extra = 0; extra < 2 && !rest_.empty() && !is_next(',') && !is_next(')'); ++extra) number();
    return point;
  }

  double number() {
    const std::string_view before = rest_;
    if (const std::optional<double> value = parse_plain_number(word())) return *value;
    rest_ = before;
    fail("a number");
  }

  template <class Read>
  void list(const Read& read_item) {
    const std::string_view before = rest_;
    if (equals_ignoring_case(word(), "empty")) return;
    rest_ = before;
    expect('(');
    do read_item();
    while (accept(','));
    expect(')');
  }

  std::string_view word() {
    rest_ = trim(rest_);
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(" \t\r\n(),;"));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool is_next(char mark) { return (rest_ = trim(rest_)).starts_with(mark); }

  bool accept(char mark) {
    const bool found = is_next(mark);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  void expect(char mark) {
    if (!accept(mark)) fail(quote({&mark, 1}));
  }

  [[noreturn]] void fail(const std::string& expected) const {
    place_->fail("the geometry is " + quote(text_) + ", but " + expected + " belongs " +
                 (trim(rest_).empty() ? "at its end; is it cut off?" : "before " + quote(trim(rest_))));
  }

  std::string_view text_;
  std::string_view rest_;
  const Place* place_;
  Shape shape_;
};

}  // namespace

Shape parse_wkt(std::string_view text, const Place& place) {
  text = trim(text);
  return is_hexadecimal_wkb(text) ? parse_wkb(from_hexadecimal(text), place) : WktReader(text, place).read();
}

bool looks_like_wkt(std::string_view text) {
  text = trim(text);
  std::string type = fold_name(text.substr(0, text.find('(')));
  if (type.starts_with(srid_prefix) || is_hexadecimal_wkb(text)) return true;
  if (text.find('(') == std::string_view::npos && !type.ends_with("empty")) return false;
  const auto types = {"point",          "linestring",   "polygon", "multi", "geometrycollection",
                      "circularstring", "compoundcurve"};
  return std::ranges::any_of(types, [&](std::string_view known) { return type.starts_with(known); });
}

}  // namespace ndcl::io
