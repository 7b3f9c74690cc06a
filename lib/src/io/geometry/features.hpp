#pragma once

// The content of layers, before it is joined into a network.

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/geometry/shape.hpp"
#include "io/record.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// A point with this property set to false is joined only by the lines that name it.
inline constexpr std::string_view auto_join_property = "auto_join";

struct Layer {
  Layer(std::string_view file_name, LayerName layer_name, ReadContext& context)
      : file(file_name), name(std::move(layer_name)), records(context, name) {}

  std::string_view file;
  LayerName name;
  RecordReader records;
  std::string crs;
  std::string title;
  std::optional<std::size_t> max_sites;
  std::vector<Size> sizes;
  bool radial = false;
  bool is_sheet = false;
};

/// The features of one layer that share a coordinate system. Most layers have one such frame.
struct Frame {
  Layer* layer = nullptr;
  std::string crs{};
  Extent extent{};
  bool has_lines = false;
};

struct PointFeature {
  Node node{};
  std::string feature_id{};  ///< The id beside the properties, which often just counts a layer's features.
  bool auto_join = true;
  Place place{};
  std::size_t frame = 0;
  std::optional<double> demand_per_area{};
  std::vector<Polygon> outline{};  ///< Kept if its area is needed, or if it has none of our fields.
};

struct LineFeature {
  ArcRecord record{};
  std::vector<Polyline> parts{};  ///< Each has at least two vertices.
  Place place{};
  std::size_t frame = 0;

  [[nodiscard]] bool names_its_ends() const { return !record.from.empty() || !record.to.empty(); }
};

struct Features {
  std::deque<Layer> layers{};
  std::vector<Frame> frames{};
  std::vector<PointFeature> points{};
  std::vector<LineFeature> lines{};

  /// Adds a line or a point to the last layer. It may change `fields`.
  void add(std::vector<Field>& fields, Shape shape, std::string feature_id, const Place& place);

  [[nodiscard]] Layer& layer_of(const PointFeature& point) const { return *frames[point.frame].layer; }
};

}  // namespace ndcl::io
