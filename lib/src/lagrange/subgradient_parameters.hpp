#pragma once

#include "graph/network.hpp"

namespace ndcl {

/// Any positive values give valid bounds. These converged fastest on generated instances.
inline constexpr struct SubgradientParameters {
  // Step lengths, as shares of what a row's multiplier may come to.
  double link_step = 0.8;
  /// Where only connection matters, new paths come slowly, and long steps would undo dual ascent meanwhile.
  double connection_step = 0.15;
  double site_step = 0.3;
  double site_capacity_step = 0.2;   ///< Of the mean cost of as much flow.
  double link_capacity_step = 0.02;  ///< Likewise.
  double free_capacity_step = 0.2;   ///< Of the arc's fixed cost, while it is free.
  double cut_step = 0.15;
  double load_cut_step = 0.3;
  double flow_cover_step = 0.4;
  double least_scale = 1e-9;  ///< Of a customer's cost, so that no step length is zero.

  double least_site_worth = 0.3;   ///< Likewise, for a site that counts towards the limit.
  double least_feed_worth = 0.1;   ///< Likewise, for a feed that has rivals.
  double site_worth_weight = 0.2;  ///< Of the limit's multiplier in its running average, at each evaluation.

  /// A capacity below this many demands gets shorter steps, or one customer could swamp its row.
  double customers_in_full_row = 3;
  /// The customers on an arc share its step length. Beyond about this many, steps shrink no further.
  double most_sharers = 100;

  /// A customer with less of its flow on an arc, and no multiplier, is no sharer.
  double least_sharing = 0.01;

  /// The pace is the share of a step that the multipliers take. Each evaluation changes it by one of these
  /// factors, as the bound has fallen or risen.
  double slowing = 0.6;
  double quickening = 1.25;
  double least_pace = 0.1;
  /// A tiny overflow can need a large multiplier. While a capacity's violation stays within these ratios of
  /// the last one, its step length grows; otherwise it falls back.
  float persistent_from = 0.85F;
  float persistent_to = 1.18F;
  float boost_growth = 3;
  float boost_decay = 0.5F;
  float most_boost = 1000;
  float notable_boost = 4;        ///< From here on, a slow bound does not count as stalled.
  float least_violation = 1e-9F;  ///< Less is rounding.

  /// Extra curvature for y, as a share of its step length. Without it, an arc with no active row would jump.
  double damping = 0.3;
  /// A linking row this near to being active, in step lengths, resists a fall of y too.
  double nearly_active = 0.05;
  double nearly_active_cut = 0.1;  ///< Likewise, for a cut on a link with sizes.
  /// In step lengths: the cost that a feed without one is given while nothing pays for it.
  double idle_pull = 0.02;
  double newton_tolerance = 0.01;  ///< A smaller change of y wakes few cuts, and needs no second Newton step.
  double least_average = 1e-9;     ///< Less counts as zero.
  double full_weight = 1 - 1e-12;  ///< A path with this much has all.
  double lost_weight = 0.001;      ///< If more is missing, a path was closed; less is the rounding of floats.
  /// An arc for which nothing is paid is left alone for this many steps, and one nearer to its cost for
  /// fewer.
  double most_skipped_updates = 8;

  /// With more, a step waits for memory. It then fetches each customer's data ahead, and keeps fewer paths.
  int customers_in_cache = 1500;
  int path_patience = 4;  ///< For how many evaluations a path without weight is kept.
  int path_patience_beyond_cache = 1;
  int longest_sleep = 3;  ///< In steps. Such a path sleeps one for each of those evaluations.
  int cut_patience = 10;  ///< For how many steps a cut without a multiplier is kept.
} subgradient_parameters;

[[nodiscard]] inline bool exceeds_cache(const Network& network) {
  return count_of(network.customers()) > subgradient_parameters.customers_in_cache;
}

[[nodiscard]] inline int path_patience(const Network& network) {
  return exceeds_cache(network) ? subgradient_parameters.path_patience_beyond_cache
                                : subgradient_parameters.path_patience;
}

}  // namespace ndcl
