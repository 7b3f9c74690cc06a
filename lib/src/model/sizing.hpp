#pragma once

#include "ndcl/instance.hpp"

namespace ndcl {

/// Whether the arc needs a size to carry flow.
[[nodiscard]] inline bool takes_size(const Instance& instance, const Arc& arc) {
  return !instance.sizes.empty() && arc.status == Status::free && arc.length.value_or(0) > 0;
}

}  // namespace ndcl
