#pragma once

#include <vector>

#include "lagrange/relaxation.hpp"

namespace ndcl {

/// How much each arc is believed to belong to a good design: 1 for surely, 0 for no opinion, and below 0 for
/// an arc that must not be used.
using Guide = std::vector<float>;

/// The relaxation's averages. Its sites are those that the knapsack picked last, or else those with the
/// highest averages.
[[nodiscard]] Guide guide_by_averages(const Relaxation& relaxation, bool by_last_pick);

/// After dual ascent there are no averages yet, but the arcs that have been paid for in full join all
/// customers to sites.
[[nodiscard]] Guide guide_by_payments(const Relaxation& relaxation);

}  // namespace ndcl
