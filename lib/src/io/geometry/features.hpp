#pragma once

// The content of GeoJSON layers, before it is joined into a network.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/geometry/geometry.hpp"
#include "io/record.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// A point with this property set to false is joined only by the lines that name it.
inline constexpr std::string_view auto_join_property = "auto_join";

struct PointFeature {
  Node node{};
  std::string feature_id{};  ///< The id beside the properties, which often just counts a layer's features.
  bool auto_join = true;
  Place place{};
};

struct LineFeature {
  ArcRecord record{};
  std::vector<Polyline> parts{};  ///< Each has at least two vertices.
  Place place{};

  [[nodiscard]] bool names_its_ends() const { return !record.from.empty() || !record.to.empty(); }
};

struct Layer {
  std::string_view file{};
  std::string name{};
  std::string crs{};
  std::optional<std::size_t> max_sites{};
  Extent extent{};
};

struct Features {
  std::vector<Layer> layers{};
  std::vector<PointFeature> points{};
  std::vector<LineFeature> lines{};
};

/// Adds one file's layer and features. They point into `source`.
void read_layer(const Source& source, const ReadOptions& options, Features& features);

}  // namespace ndcl::io
