#pragma once

// From rows of any carrier to nodes and arcs.

#include <span>

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"
#include "io/rows.hpp"

namespace ndcl::io {

/// Whether the rows have shapes, or columns that give them.
[[nodiscard]] bool has_geometry(const Rows& rows, const ReadOptions& options);

/// Reads lists of nodes and of arcs between them, in any order.
[[nodiscard]] Instance read_lists(std::span<const Rows> sheets, ReadContext& context);

/// Adds the rows as a layer.
void read_layer(const Rows& rows, ReadContext& context, Features& features);

}  // namespace ndcl::io
