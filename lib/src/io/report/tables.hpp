#pragma once

#include <optional>

#include "io/report/plan.hpp"
#include "io/report/sheet.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {

/// Every node and arc. `with_shapes` adds their geometry, if any node has a position.
[[nodiscard]] Tables make_tables(const Instance& instance, const std::optional<Plan>& plan,
                                 Positions positions, bool with_shapes);

}  // namespace ndcl::io
