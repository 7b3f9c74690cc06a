#include "exact/pseudocosts.hpp"

#include <algorithm>

namespace ndcl {

double GainHistory::distance(int arc, Choice choice, double mean) const {
  if (choice == Choice::built) return std::max(1 - mean, 1e-3);
  // Even a trickle may have no cheap way around a pipe.
  return std::max(mean, network_.arc(arc).kind == LinkKind::pipe ? 0.05 : 1e-3);
}

GainHistory::Forecast GainHistory::forecast(int arc, Choice choice, double mean) const {
  constexpr double prior_weight = 0.05;
  const std::scoped_lock lock(mutex_);
  const Link& link = network_.arc(arc);
  const int side = choice == Choice::built ? 1 : 0;
  const Average& all = by_kind_[link.kind == LinkKind::pipe ? 0 : 1][side];
  const Average& own = by_arc_[arc][side];
  const double usual = link.fixed * (all.distance > 0 ? all.gain / all.distance : 0.2);
  const double rate = (own.gain + prior_weight * usual) / (own.distance + prior_weight);
  return {rate * distance(arc, choice, mean), own.samples};
}

void GainHistory::learn(int arc, Choice choice, double mean, double gain, bool was_cut_short) {
  constexpr double memory = 0.9;
  if (was_cut_short) gain = std::max(gain, forecast(arc, choice, mean).gain);
  const std::scoped_lock lock(mutex_);
  const Link& link = network_.arc(arc);
  const int side = choice == Choice::built ? 1 : 0;
  const double moved = distance(arc, choice, mean);
  // Most of a huge gain comes from the cuts that followed, and would make trickles look worth a branch.
  const double usual_gain = link.kind == LinkKind::pipe ? std::min(gain, link.fixed * moved) : gain;
  if (gains_include_cuts_) gain = std::min(gain, 3 * usual_gain);
  Average& own = by_arc_[arc][side];
  own = {memory * own.gain + gain, memory * own.distance + moved, own.samples + 1};
  Average& all = by_kind_[link.kind == LinkKind::pipe ? 0 : 1][side];
  all.gain += gains_include_cuts_ ? usual_gain : gain;
  all.distance += moved * link.fixed;
}

}  // namespace ndcl
