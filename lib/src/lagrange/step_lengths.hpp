#pragma once

// How long the multipliers' steps are. Each factor is a share of what the row's multiplier may come to.
// Any positive values give valid bounds; these converged fastest on generated instances.

#include <algorithm>
#include <cmath>

namespace ndcl::step_length {

inline constexpr double link_share = 0.8;
/// Where only connection matters, new routes come slowly, and long steps would undo dual ascent meanwhile.
inline constexpr double connection_share = 0.15;
inline constexpr double site_share = 0.3;

inline constexpr double site_capacity = 0.2;   ///< Of the mean cost of as much flow.
inline constexpr double link_capacity = 0.02;  ///< Likewise.
inline constexpr double free_capacity = 0.2;   ///< Of the arc's fixed cost, while it is free.
inline constexpr double cut = 0.15;

/// Lengthens a row's steps while its violation will not go away: a tiny overflow can need a large price.
struct Boost {
  float factor = 1;
  float last_violation = 0;

  /// Returns by what the step is to be multiplied.
  double update(double violation, bool has_price) {
    const auto now = static_cast<float>(violation > 0 || has_price ? violation : 0);
    const float ratio = std::abs(last_violation) > 1e-9F ? now / last_violation : 0;
    const float before = factor;
    const bool persists = ratio > 0.85F && ratio < 1.18F;
    factor = std::clamp(factor * (persists ? 3 : 0.5F), 1.0F, 1000.0F);
    last_violation = now;
    return factor / before;
  }
};

}  // namespace ndcl::step_length
