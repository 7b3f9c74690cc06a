#pragma once

// Searches share their time by counting work, never seconds, so that a run repeats exactly. The unit is one
// node settled by Dijkstra's algorithm. The weights are rough ratios of running times; they steer how the
// time is shared, and no bound depends on them.

namespace ndcl::work {

// For each arc of a pass over arrays.
inline constexpr double arc_cleared = 0.02;
inline constexpr double arc_rated = 0.03;
inline constexpr double arc_summed = 0.05;
inline constexpr double arc_updated = 0.1;
inline constexpr double arc_updated_twice = 0.2;
inline constexpr double arc_loaded = 0.3;
inline constexpr double arc_presolved = 3;

// Within searches.
inline constexpr double arc_scanned = 0.09;
inline constexpr double residual_arc_scanned = 0.1;
inline constexpr double arc_withdrawn = 0.6;
inline constexpr double node_reset = 0.03;
inline constexpr double node_in_ball = 3;  ///< Dual ascent also counts and pays the arcs into it.
inline constexpr double label_settled = 4;
inline constexpr double local_move = 10;  ///< The least that one costs, so that idle moves use up a turn too.

// The relaxation.
inline constexpr double multiplier_in_search = 0.15;
inline constexpr double multiplier_stepped = 0.1;
inline constexpr double multiplier_loaded = 0.3;
inline constexpr double customer_stepped = 0.3;
inline constexpr double path_compared = 0.1;
inline constexpr double path_reweighed = 0.4;
inline constexpr double path_entry_summed = 0.045;
inline constexpr double path_entry_compared = 0.04;
inline constexpr double path_entry_reweighed = 0.2;
inline constexpr double path_arc_loaded = 0.5;
inline constexpr double link_priced = 0.3;
inline constexpr double knapsack_item = 2;
inline constexpr double capacity_row_stepped = 0.3;

// Where sites and customers are paired directly.
inline constexpr double pair_visited = 0.02;
inline constexpr double site_scanned = 0.01;
inline constexpr double site_ranked = 0.5;

// Cuts.
inline constexpr double cut_term_priced = 0.05;
inline constexpr double cut_term_stepped = 0.07;
inline constexpr double cut_term_built = 0.3;
inline constexpr double set_member_listed = 0.5;
inline constexpr double set_neighbour_rated = 0.1;

}  // namespace ndcl::work
