#pragma once

// Short ways to write GeoJSON layers. In properties, ' stands for ".

#include <algorithm>

#include "io/planner/reading.hpp"
#include "ndcl/solve.hpp"
#include "support/union_find.hpp"

namespace ndcl::io {

inline std::string feature(const std::string& type, const std::string& coordinates,
                           std::string properties = {}) {
  std::ranges::replace(properties, '\'', '"');
  const std::string geometry =
      type.empty() ? "null" : R"({"type": ")" + type + R"(", "coordinates": )" + coordinates + '}';
  return R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": )" + geometry + '}';
}

inline std::string line(const std::string& coordinates, const std::string& properties = {}) {
  return feature("LineString", coordinates, properties);
}

inline std::string point(const std::string& id, const std::string& coordinates) {
  return feature("Point", coordinates, "'id': '" + id + "'");
}

inline std::string layer(const std::vector<std::string>& features, const std::string& crs = "EPSG:25832") {
  std::string text = R"({"type": "FeatureCollection", )";
  if (!crs.empty()) text += R"("crs": {"type": "name", "properties": {"name": ")" + crs + R"("}}, )";
  text += R"("features": [)";
  for (const std::string& item : features) text += (&item == features.data() ? "" : ",") + item;
  return text + "]}";
}

inline std::size_t pieces(const Instance& instance) {
  UnionFind groups(instance.nodes.size());
  std::size_t count = instance.nodes.size();
  for (const Arc& arc : instance.arcs) count -= groups.join(arc.from, arc.to) ? 1 : 0;
  return count;
}

inline std::string plant(const std::string& coordinates) {
  return feature("Point", coordinates, "'id': 'plant', 'open_cost': 5");
}

inline std::string home(const std::string& coordinates, const std::string& id = "home") {
  return feature("Point", coordinates, "'demand': 1, 'id': '" + id + "'");
}

/// -1 if there is no plan.
inline double optimum(const Instance& instance) {
  return solve(instance, {.gap = 0, .threads = 1}).cost.value_or(-1);
}

/// A fixture that reads layers at a price of 1 per length, and keeps the warnings.
class Layers : public testing::Test {
 protected:
  Instance read(const std::vector<std::string>& layers) {
    Instance instance = geojson(layers, options);
    warnings.clear();
    for (const Warning& warning : instance.warnings) warnings.push_back(warning.text);
    return instance;
  }

  double cost(const std::vector<std::string>& features) { return optimum(read({layer(features)})); }

  ReadOptions options{.fixed_cost_per_length = 1};
  std::vector<std::string> warnings;
};

}  // namespace ndcl::io
