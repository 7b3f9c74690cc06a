#pragma once

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"

namespace ndcl::io {

/// Exporters save a closed street, such as a roundabout, as a polygon. One that has none of our fields, and
/// at which streets end from outside, becomes a line again.
void make_rings_of_streets(Features& features, const Metric& metric, ReadContext& context);

}  // namespace ndcl::io
