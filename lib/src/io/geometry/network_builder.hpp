#pragma once

#include <string_view>

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// The id of a service arc is this, followed by the id of its point.
inline constexpr std::string_view service_arc_prefix = "service to ";

[[nodiscard]] inline bool is_service_arc(const Arc& arc) {
  return arc.id.starts_with(service_arc_prefix);
}

/// Joins features, whose points all have ids, into nodes and arcs. The points come first among the nodes, and
/// then the junctions "j1", "j2" and so on. The pieces of the lines come first among the arcs, in the
/// features' order, and then the arcs that attach the points.
[[nodiscard]] Instance build_network(Features features, const Metric& metric, ReadContext& context);

}  // namespace ndcl::io
