#pragma once

// Signs in the drawn lines that a layer is not what it seems.

#include <span>

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"

namespace ndcl::io {

/// Of a `length` that is far from the drawn one.
void warn_of_stated_lengths(const Features& features, const Metric& metric, ReadContext& context);

/// Of a line that lies far from the points that its `from` and `to` name.
void warn_of_far_ends(const LineFeature& line, const Polyline& course, Point from, Point to,
                      const Metric& metric, ReadContext& context);

/// Of streets that nearly meet, with the `--snap` that would join them.
void warn_of_near_misses(std::span<const Polyline> streets, const Features& features, const Metric& metric,
                         ReadContext& context);

}  // namespace ndcl::io
