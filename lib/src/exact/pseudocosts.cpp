#include "exact/pseudocosts.hpp"

#include <algorithm>

namespace ndcl {

double Pseudocosts::distance(int a, Fixing fixing, double average) const {
  if (fixing == Fixing::built) return std::max(1 - average, 1e-3);
  // Even a trickle may have no cheap way around a link.
  return std::max(average, network_.arc(a).kind == ArcKind::link ? 0.05 : 1e-3);
}

Pseudocosts::Forecast Pseudocosts::forecast(int a, Fixing fixing, double average) const {
  constexpr double prior_weight = 0.05;
  const std::scoped_lock lock(mutex_);
  const FlowArc& arc = network_.arc(a);
  const int side = fixing == Fixing::built ? 1 : 0;
  const Average& all = by_kind_[arc.kind == ArcKind::link ? 0 : 1][side];
  const Average& own = by_arc_[a][side];
  const double usual = arc.fixed * (all.distance > 0 ? all.gain / all.distance : 0.2);
  const double rate = (own.gain + prior_weight * usual) / (own.distance + prior_weight);
  return {rate * distance(a, fixing, average), own.samples};
}

void Pseudocosts::learn(int a, Fixing fixing, double average, double gain, bool was_cut_short) {
  constexpr double memory = 0.9;
  if (was_cut_short) gain = std::max(gain, forecast(a, fixing, average).gain);
  const std::scoped_lock lock(mutex_);
  const FlowArc& arc = network_.arc(a);
  const int side = fixing == Fixing::built ? 1 : 0;
  const double moved = distance(a, fixing, average);
  // Most of a huge gain comes from the cuts that followed, and would make trickles look worth a branch.
  const double usual_gain = arc.kind == ArcKind::link ? std::min(gain, arc.fixed * moved) : gain;
  if (gains_include_cuts_) gain = std::min(gain, 3 * usual_gain);
  Average& own = by_arc_[a][side];
  own = {memory * own.gain + gain, memory * own.distance + moved, own.samples + 1};
  Average& all = by_kind_[arc.kind == ArcKind::link ? 0 : 1][side];
  all.gain += gains_include_cuts_ ? usual_gain : gain;
  all.distance += moved * arc.fixed;
}

}  // namespace ndcl
