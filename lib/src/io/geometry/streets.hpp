#pragma once

// The arcs of a finished network as lines on the map, on which more can be placed.

#include <cstddef>
#include <optional>
#include <vector>

#include "io/geometry/geometry.hpp"
#include "io/source.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// For each node, the first node of its piece: the nodes that arcs join, whichever way they run.
[[nodiscard]] std::vector<std::size_t> find_pieces(const Instance& instance);

/// Its geometry, or else the straight line between its ends; empty if one of them has no position.
[[nodiscard]] Polyline course_of(const Instance& instance, const Arc& arc);

class Streets {
 public:
  struct Ends {
    std::size_t from = 0;
    std::size_t to = 0;
    std::optional<std::size_t> arc{};  ///< None for a node that no street reaches, which stands as a point.
  };

  /// Takes the arcs that have a course, but for closed ones and service arcs.
  explicit Streets(Instance& instance);

  /// Returns a node for each foot. Within an arc that is a new junction, where all arcs that coincide are
  /// cut. The first part of a cut arc keeps its index. Call it once.
  std::vector<std::size_t> cut(std::vector<Foot> feet, Checkpoint& checkpoint);

  /// An id that no node had: the letter and the next number.
  [[nodiscard]] std::string new_id(char letter);

  Metric metric;
  std::vector<Polyline> lines;
  std::vector<Ends> ends;

 private:
  void cut_line(std::size_t line, PlaceMap<std::optional<std::size_t>>& junctions);

  Instance* instance_;
  std::unordered_map<char, std::size_t> last_number_;
};

}  // namespace ndcl::io
