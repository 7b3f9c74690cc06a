#pragma once

#include "graph/network.hpp"
#include "lagrange/customer_loop.hpp"
#include "lagrange/warm_start.hpp"
#include "support/deadline.hpp"

namespace ndcl {

struct Ascent {
  WarmStart point;
  double work = 0;
  double estimate = 0;  ///< Of the bound, but for the arcs that are fixed as built.
};

/// Multipliers to start from, by dual ascent after Wong, with unit costs as in Balakrishnan, Magnanti and
/// Wong.
///
/// Each customer grows a ball, and pays for the arcs into it out of their fixed costs, until it meets a site.
/// In each round a ball may grow only while few arcs enter it, so that cheap growth comes first. Under a site
/// limit, it tries a few multipliers for that, scaled by `typical_cost`.
[[nodiscard]] Ascent dual_ascent(const Network& network, const Fixings& fixings, double typical_cost,
                                 CustomerLoop& customers, const Deadline& deadline);

}  // namespace ndcl
