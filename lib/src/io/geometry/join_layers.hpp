#pragma once

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Brings the layers into one coordinate system, and builds the network that they show.
[[nodiscard]] Instance join_layers(Features features, ReadContext& context);

}  // namespace ndcl::io
