#pragma once

namespace ndcl {

/// The sizes from which the solver works differently. Tests lower them, so that those paths meet enumeration.
struct SizeThresholds {
  /// Beyond this, heuristics give up a little quality to keep their searches local.
  int large_network_nodes = 400;
  /// In a smaller network, a neighbourhood would be most of it, and the tree search does that job.
  int nodes_for_neighbourhoods = 150;
  /// The design's nodes in a neighbourhood: a few districts, which the solver still takes in milliseconds.
  int smallest_neighbourhood = 75;
  int largest_neighbourhood = 225;
  /// A region's arrays fit a core's cache. A network of several regions is improved in one at a time.
  int nodes_in_a_region = 3000;
  int nodes_for_regions = 9000;
  /// Below this, waking the other threads for a step costs more than they save.
  int customers_for_threads = 64;
  /// The work for which the bound runs alone. Most small problems are proved before another search would have
  /// paid.
  double head_start = 1e5;
  /// The work of a root and its tree, a fifth of a second or so, after which the root tries rounding cuts.
  double work_before_rounding_cuts = 3e6;
};

}  // namespace ndcl
