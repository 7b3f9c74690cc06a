#pragma once

// What a map shows. The page and the picture draw the same scene.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/report/plan.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

struct Scene {
  /// The longer side of the drawing. The origin is at the top left, and y points down.
  static constexpr double span = 1000;

  static constexpr std::string_view unused_colour = "#bcc3cb";
  static constexpr std::string_view neutral_colour = "#66707c";
  static constexpr std::string_view unserved_colour = "#d11a2a";
  static constexpr std::string_view left_out_colour = "#cfa3a6";
  static constexpr std::string_view warning_colour = "#e600c8";

  /// A customer is `unserved` in part, or `left_out` altogether. Those may be most, so they lie underneath.
  enum class Symbol { junction, customer, unserved, unused_site, open_site, left_out };

  struct Marker {
    Point at{};
    Symbol symbol = Symbol::junction;
    std::string_view colour{};
  };

  struct Stroke {
    std::size_t arc = 0;
    std::vector<Point> course{};
    std::string_view colour{};
    double width = 1;  ///< In pixels, from 1 to 6. It grows with the size, or without sizes with the flow.
    std::optional<std::size_t> size{};  ///< An index into `sizes`.
  };

  struct SizeStyle {
    std::string id{};
    double width = 1;
    std::string_view colour{};
  };

  double width = 0;
  double height = 0;
  double symbol_size = 1;  ///< The factor, at most 1, that keeps symbols apart when the whole map shows.
  double customer_radius =
      3;  ///< In pixels. In a small network it is large enough to show on the widest arc.
  std::optional<double> length_per_unit{};  ///< For a scale bar, if the coordinates tell.
  std::string length_unit{};
  bool laid_out = false;           ///< The positions are ours, and mean nothing.
  std::vector<Marker> markers{};   ///< One for each node.
  std::vector<Stroke> strokes{};   ///< In drawing order: thin ones first.
  std::vector<SizeStyle> sizes{};  ///< Those that the plan uses, smallest first.
  std::vector<Point> warned{};     ///< The places that the warnings point to.
};

[[nodiscard]] Scene make_scene(const Instance& instance, const std::optional<Plan>& plan);

}  // namespace ndcl::io
