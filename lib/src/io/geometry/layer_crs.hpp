#pragma once

#include <string>

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"

namespace ndcl::io {

struct CommonSystem {
  std::string crs;  ///< Empty for plane coordinates without a name.
  std::string length_unit;
  Metric metric;
};

/// Brings all features into the coordinate system of the first layer with lines. Throws InputError if there
/// is no way to it from some layer.
[[nodiscard]] CommonSystem unify_systems(Features& features, ReadContext& context);

}  // namespace ndcl::io
