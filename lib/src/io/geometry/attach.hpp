#pragma once

// Decides how each point joins the lines.

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "io/geometry/geometry.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// The drawn lines. Streets join wherever they share a vertex; the named lines after them join only the two
/// nodes that their `from` and `to` name.
struct Courses {
  std::vector<Polyline> lines{};
  std::vector<bool> is_closed{};
  std::size_t street_count = 0;
};

struct Attachment {
  std::optional<std::size_t> twin{};  ///< An earlier point at the same place, which it joins at no cost.
  std::optional<Foot> foot{};         ///< Or else a vertex of a line.
  bool on_line = false;               ///< The point is that vertex, and needs no service arc.
  bool cuts_named_lines = false;      ///< No line names the point, so it may join such lines along their way.
};

/// One attachment for each position; a point without one gets none. `named_pairs` are the points that named
/// lines join. The feet become vertices of every line that passes through them.
[[nodiscard]] std::vector<Attachment> attach_points(
    const std::vector<std::optional<Point>>& positions,
    const std::vector<std::pair<std::size_t, std::size_t>>& named_pairs, Courses& courses,
    const Metric& metric, Checkpoint& checkpoint);

}  // namespace ndcl::io
