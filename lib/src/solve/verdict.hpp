#pragma once

#include "ndcl/solution.hpp"
#include "solve/search.hpp"
#include "solve/translation.hpp"

namespace ndcl {

/// What a search's result proves, in the user's terms: the checked design, the status, the bound and the
/// cause. A design within `gap` of the bound is optimal.
[[nodiscard]] Solution judge(const Translation& translation, SearchResult result, double gap,
                             const Deadline& deadline);

}  // namespace ndcl
