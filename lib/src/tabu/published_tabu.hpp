#pragma once

// The two algorithms of Rolla, Mateus and Cruz. docs/method.md says what we chose where they are silent.

#include <functional>

#include "heuristics/incumbent.hpp"
#include "ndcl/solution.hpp"
#include "subproblem/search_context.hpp"

namespace ndcl {

/// Offers each configuration's design to the incumbent, and calls `on_gain` after a better one.
/// The second algorithm is the first with `forbid_cycles`.
Counters run_published_tabu(Incumbent& incumbent, bool forbid_cycles, const SearchContext& context,
                            const std::function<void()>& on_gain);

}  // namespace ndcl
