#pragma once

// Each rule keeps at least one optimal design, and returns how often it fired.
// All rest on this: costs are not negative, so some optimal flow has no cycle.
// A rule holds with prizes, with steps and in a radial network, unless it says otherwise.

#include "presolve/presolver.hpp"

namespace ndcl {

// Rules at one node. They hold under any costs and capacities.

/// An arc that could only send flow back where it came from, or nowhere, is removed.
int remove_dead_ends(Presolver& presolver, int node);

/// A node without demand that has two neighbours gives way to arcs that pass it. The root may be one of
/// them, unless the other arc has steps.
int merge_chain(Presolver& presolver, int node);

/// The only arc into a node with demand is paid for. If its flow is known, or meets no capacity or step, the
/// node joins its tail.
int absorb_only_way_in(Presolver& presolver, int node);

/// A leaf with a prize and one link moves to the link's tail, with its prize less the link's cost. If nothing
/// would be left of that, it is left out. A penalty does not move, since it may be paid in part.
int fold_prize(Presolver& presolver, int node);

// Rules over the whole network.

/// Arcs that no path from the root to a demand uses are removed.
int remove_unreachable(Presolver& presolver);

/// Of two arcs with the same ends, one without a limit or steps replaces one that is no cheaper in either
/// cost. In a radial network, a site does not replace a penalty.
int remove_dominated(Presolver& presolver);

/// What lies beyond a bridge, without a site or a penalty, becomes a piece of its own. The bridge is paid
/// for. Its demand then stands on both sides, so the pieces must be solved apart: together, their total could
/// outgrow exact sums, and the new source would hide a shortage of sites from the bound.
int cut_bridges(Presolver& presolver);

/// A bridge without a site beyond it loses the steps and the capacity that the demand there cannot reach.
int limit_dead_ends(Presolver& presolver);

/// A tree without a site is left out if its penalties and prizes could not pay for its links, even with the
/// cheapest supply.
int leave_out_unprofitable(Presolver& presolver);

/// A site is paid for if the other sites and penalties of its piece cannot cover the piece's demand.
int force_sites(Presolver& presolver);

/// A node whose own site is its cheapest supply takes all that it can from that, if the site is free or this
/// alone pays for it. Its demand and the site's capacity shrink by as much, which makes the bound stronger.
/// It is off in a radial network, where the site would have to be the only feed.
int serve_own_demand(Presolver& presolver);

/// A priced link out of a node that only the root feeds carries no more than that node gets. A capacity that
/// covers all that a leaf demands is lifted.
int tighten_capacities(Presolver& presolver);

/// A site supplies no more than its node demands and the links out of it carry. The sites' knapsack then sees
/// what narrow links leave of it.
int limit_sites_to_outlets(Presolver& presolver);

// Steiner rules. They hold only with one source, no unit costs, capacities, steps, penalties or prizes,
// and links that come in opposite pairs of one price. Otherwise they do nothing, nor in a radial network.

/// An edge is removed if a walk joins its ends in which no stretch between terminals is dearer.
int remove_long_edges(Presolver& presolver);

/// A terminal's cheapest edge is contracted if its second costs as much as going on to another terminal.
int contract_nearest(Presolver& presolver);

}  // namespace ndcl
