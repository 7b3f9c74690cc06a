#pragma once

#include "graph/network.hpp"
#include "lagrange/warm_start.hpp"
#include "support/deadline.hpp"

namespace ndcl {

struct Ascent {
  WarmStart point;
  double work = 0;
};

/// Multipliers to start from, by dual ascent after Wong, with unit costs as in Balakrishnan, Magnanti and
/// Wong.
///
/// Each customer grows a ball, and pays for the arcs into it out of their fixed costs, until it meets a site.
/// In each round a ball may grow only while few arcs enter it, so that cheap growth comes first.
[[nodiscard]] Ascent dual_ascent(const Network& network, const Fixings& fixings, const Deadline& deadline);

}  // namespace ndcl
