#pragma once

namespace ndcl {

inline constexpr struct TreeParameters {
  /// The work between two returns to the caller: this share of all so far, but at most about a tenth of a
  /// second.
  double slice_share = 0.2;
  double longest_slice = 1e6;
  /// A dive goes on while its bound is within this share of the gap above the least one. Dives find designs.
  double dive_within = 0.4;

  // Branching.
  double barely_fractional = 1e-4;  ///< Sites this near to 0 or 1 are candidates only if none is further.
  double site_bonus = 30;  ///< On their gains. Settled sites also make cuts stronger and flows exact.
  int few_sites = 4;       ///< So few free sites are settled first, even if their averages are whole.
  /// Of the gap. It lets the product of two gains rank one-sided branches.
  double least_counted_gain = 0.003;
  int most_missed_probes = 3;    ///< In a row without a better candidate; then the pseudocosts decide.
  double most_counted_gain = 3;  ///< In gaps. Beyond the cutoff, the size of a gain says little.

  // Pseudocosts.
  double least_distance = 1e-3;       ///< That a branch moves an average, so that rates stay finite.
  double least_link_distance = 0.05;  ///< Even a trickle may have no cheap way around a closed link.
  double first_rate = 0.2;            ///< Of the fixed cost, until some gain has been seen.
  /// Of a customer's cost. It stands in for the fixed cost of a feed with rivals.
  double least_feed_worth = 0.3;
  double prior_weight = 0.05;  ///< Of the rate of all arcs, in units of distance, against an arc's own.
  double memory = 0.9;         ///< Old gains fade, because deep nodes differ from the root.
  /// In usual gains. Most of a huge one comes from the cuts that followed, and would make trickles look worth
  /// a branch.
  double most_gain_with_cuts = 3;
} tree_parameters;

}  // namespace ndcl
