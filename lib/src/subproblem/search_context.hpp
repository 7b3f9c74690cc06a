#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "graph/size_thresholds.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// What the open nodes of all the trees of one solve may hold. Beyond it, they are searched depth first.
struct TreeMemory {
  std::size_t limit = std::size_t{600} << 20U;  ///< It leaves a laptop room for a large network beside it.
  std::atomic<std::size_t> used = 0;
};

/// What every search of one solve shares.
struct SearchContext {
  const Deadline& deadline;
  TreeMemory& memory;
  std::uint64_t seed = 1;
  bool presolve = true;
  SizeThresholds thresholds{};
};

}  // namespace ndcl
