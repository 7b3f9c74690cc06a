#pragma once

// Searching on the map, with Boost.Geometry's R-tree.

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "io/geometry/geometry.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// Says by its index whether a line takes part. An empty one takes all.
using LineFilter = std::function<bool(std::size_t)>;

/// The nearest places on two lines.
struct Gap {
  Foot from{};
  Foot to{};
};

/// An R-tree over the segments of some lines, which must stay as they are while it is used.
class SegmentIndex {
 public:
  SegmentIndex(std::span<const Polyline> lines, const Metric& metric, const LineFilter& takes = {});
  SegmentIndex(const SegmentIndex&) = delete;
  SegmentIndex& operator=(const SegmentIndex&) = delete;
  ~SegmentIndex();

  /// The feet on the `count` nearest segments, nearest first. Ties go to a vertex, then to the earlier line.
  [[nodiscard]] std::vector<Foot> nearest(Point point, unsigned count) const;

 private:
  struct Tree;
  std::span<const Polyline> lines_;
  const Metric* metric_;
  std::unique_ptr<Tree> tree_;
};

/// Finds the gaps between groups of lines, which must stay as they are while it is used.
class GapFinder {
 public:
  using Group = std::span<const std::size_t>;

  GapFinder(std::span<const Polyline> lines, const Metric& metric, const LineFilter& takes);
  GapFinder(const GapFinder&) = delete;
  GapFinder& operator=(const GapFinder&) = delete;
  ~GapFinder();

  /// From each group to the nearest line outside it, if there is any.
  [[nodiscard]] std::vector<std::optional<Gap>> shortest_gaps(std::span<const Group> groups,
                                                              Checkpoint& checkpoint) const;

 private:
  struct Tree;
  std::span<const Polyline> lines_;
  const Metric* metric_;
  std::unique_ptr<Tree> tree_;
};

struct Touch {
  std::size_t place = 0;
  Foot foot{};
};

/// Each place with each segment within `reach` of it that does not end in it, in the order of the segments.
[[nodiscard]] std::vector<Touch> find_touches(std::span<const Polyline> lines, std::span<const Point> places,
                                              double reach, const Metric& metric, Checkpoint& checkpoint,
                                              const LineFilter& takes = {});

}  // namespace ndcl::io
