#pragma once

// Reading a network takes many times the time and memory of counting it, so large files are counted first.

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "io/columns.hpp"
#include "io/geometry/shape.hpp"
#include "model/limits.hpp"

namespace ndcl::io {

/// The nodes, junctions and arcs that one instance's files have at least, in bounded memory. Each method
/// throws InputError once a limit is passed.
class Tally {
 public:
  explicit Tally(const ReadOptions& options, std::size_t max_nodes = limits::max_nodes,
                 std::size_t max_arcs = limits::max_arcs);

  /// The file that the next items are from.
  void start_file(std::string name);
  void finish_file();

  /// Adds those that a file lists.
  void add_nodes(std::size_t count);
  void add_arcs(std::size_t count);
  void require_room_for_arcs(std::size_t count) const;
  void add_feature(const Shape& shape);

  /// A line gets a junction at each end, and at each vertex that it shares. Its arc is not added here, only
  /// those that it gains by being cut. A vertex is a position, or the id of a node of OpenStreetMap.
  void add_vertex(Point position);
  void add_vertex(std::uint64_t id);
  void end_line();
  void add_lines(const Shape& shape);

  /// Whether the column is `from` or `to`. A line that names its ends makes no junctions.
  [[nodiscard]] bool names_an_end(std::string_view column);

  [[nodiscard]] Checkpoint& checkpoint() { return checkpoint_; }

 private:
  struct Vertex {
    std::uint64_t hash = 0;
    bool is_end = false;
  };

  void enqueue(Vertex vertex);
  void enter_queued();
  [[noreturn]] void refuse(std::string_view items, std::size_t limit) const;

  Columns columns_;
  Checkpoint checkpoint_;
  bool counts_junctions_;
  std::size_t max_nodes_;
  std::size_t max_arcs_;
  std::string file_;
  std::size_t files_ = 0;
  std::size_t nodes_ = 0;
  std::size_t arcs_ = 0;
  std::size_t junctions_ = 0;

  Vertex last_;  ///< It waits until it is known whether its line ends there.
  /// A hash set with open addressing: one with a node for each entry would not fit beside a large file. The
  /// lowest bit marks a junction.
  std::vector<std::uint64_t> slots_;
  std::size_t filled_ = 0;
  /// The slots of this many vertices are fetched from memory at once.
  static constexpr std::size_t batch = 32;
  std::array<Vertex, batch> queue_{};
  std::size_t queued_ = 0;
};

/// A fault is left to the reader, which knows its place.
[[nodiscard]] Shape shape_or_nothing(Shape (*parse)(std::string_view, const Place&), std::string_view text);

// These pass over whatever they do not understand, which the reader will report.
void tally_geojson(std::string_view text, Tally& tally);
void tally_kml(std::string_view text, Tally& tally);
void tally_osm_xml(std::string_view text, Tally& tally);
void tally_osm_pbf(std::string_view bytes, Tally& tally);

}  // namespace ndcl::io
