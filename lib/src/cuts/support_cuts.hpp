#pragma once

#include "lagrange/cut.hpp"
#include "lagrange/relaxation.hpp"

namespace ndcl {

/// Rows that hold because a built arc carries flow, and that the averaged y violates: an arc and its twin are
/// not both built; an arc's tail is fed from elsewhere; and its head has a demand or passes the flow on.
/// They keep the relaxation from meeting a dicut with an arc that leads nowhere. They hold with prizes, sizes
/// and radiality.
[[nodiscard]] CutList find_support_cuts(const Relaxation& relaxation);

}  // namespace ndcl
