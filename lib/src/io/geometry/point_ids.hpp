#pragma once

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"

namespace ndcl::io {

/// Gives every point an id: its property, else its feature's id if no other point has that, else "p1", "p2"
/// and so on. Where layers repeat each other's ids, they become "layer:id".
/// Leaves out, with a warning, features without geometry that can play no part in the network.
void settle_points(Features& features, ReadContext& context);

}  // namespace ndcl::io
