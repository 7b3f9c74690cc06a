#include "exact/pseudocosts.hpp"

#include <algorithm>

#include "exact/tree_parameters.hpp"

namespace ndcl {

double Pseudocosts::worth(int a) const {
  const double least = network_.has_rivals(a) ? tree_parameters.least_feed_worth * cost_per_customer_ : 0;
  return std::max(least, network_.arc(a).fixed) + (network_.counts_as_site(a) ? limit_multiplier_ : 0);
}

double Pseudocosts::distance(int a, Fixing fixing, double average) const {
  if (fixing == Fixing::built) return std::max(1 - average, tree_parameters.least_distance);

  return std::max(average,
                  !is_site(a) ? tree_parameters.least_link_distance : tree_parameters.least_distance);
}

Pseudocosts::Forecast Pseudocosts::forecast(int a, Fixing fixing, double average) const {
  const std::scoped_lock lock(mutex_);
  const int side = fixing == Fixing::built ? 1 : 0;
  const Average& all = by_kind_[is_site(a) ? 1 : 0][side];
  const Average& own = by_arc_[a][side];
  const double usual = worth(a) * (all.distance > 0 ? all.gain / all.distance : tree_parameters.first_rate);
  const double rate =
      (own.gain + tree_parameters.prior_weight * usual) / (own.distance + tree_parameters.prior_weight);
  return {rate * distance(a, fixing, average), own.samples};
}

void Pseudocosts::learn(int a, Fixing fixing, double average, double gain, bool was_cut_short) {
  if (was_cut_short) gain = std::max(gain, forecast(a, fixing, average).gain);
  const std::scoped_lock lock(mutex_);
  const int side = fixing == Fixing::built ? 1 : 0;
  const double moved = distance(a, fixing, average);

  const double usual_gain = !is_site(a) ? std::min(gain, worth(a) * moved) : gain;
  if (gains_include_cuts_) gain = std::min(gain, tree_parameters.most_gain_with_cuts * usual_gain);
  Average& own = by_arc_[a][side];
  own = {tree_parameters.memory * own.gain + gain, tree_parameters.memory * own.distance + moved,
         own.samples + 1};
  Average& all = by_kind_[is_site(a) ? 1 : 0][side];
  all.gain += gains_include_cuts_ ? usual_gain : gain;
  all.distance += moved * worth(a);
}

}  // namespace ndcl
