#pragma once

// Each rule keeps at least one optimal design, and returns how often it fired.
// All rest on this: costs are not negative, so some optimal flow has no cycle.

#include "presolve/presolver.hpp"

namespace ndcl {

// Rules at one node. They hold under any costs and capacities.

/// An arc that could only send flow back where it came from, or nowhere, is removed.
int remove_dead_ends(Presolver& presolver, int node);

/// A node without demand that has two neighbours gives way to arcs that pass it. The root may be one of
/// them.
int merge_chain(Presolver& presolver, int node);

/// The only arc into a node with demand is paid for. If its capacity cannot bind, the node joins its tail.
int absorb_only_way_in(Presolver& presolver, int node);

// Rules over the whole network.

/// Arcs that no path from the root to a demand uses are removed.
int remove_unreachable(Presolver& presolver);

/// Of two arcs with the same ends, one without a limit replaces one that is no cheaper in either cost.
int remove_dominated(Presolver& presolver);

/// What lies beyond a bridge, without a site or a penalty, becomes a piece of its own. The bridge is paid
/// for. Its demand then stands on both sides, so the pieces must be solved apart: together, their total could
/// outgrow exact sums, and the new source would hide a shortage of sites from the bound.
int cut_bridges(Presolver& presolver);

/// A site is paid for if the other sites and penalties of its piece cannot cover the piece's demand.
int force_sites(Presolver& presolver);

/// A node whose own site is its cheapest supply takes all that it can from that, if the site is free or this
/// alone pays for it. Its demand and the site's capacity shrink by as much, which makes the bound stronger.
int serve_own_demand(Presolver& presolver);

/// A priced link out of a node that only the root feeds carries no more than that node gets. A capacity that
/// covers all that a leaf demands is lifted.
int tighten_capacities(Presolver& presolver);

// Steiner rules. They hold only with one source, no unit costs, capacities or penalties, and links that
// come in opposite pairs of one price. Otherwise they do nothing.

/// An edge is removed if a walk joins its ends in which no stretch between terminals is dearer.
int remove_long_edges(Presolver& presolver);

/// A terminal's cheapest edge is contracted if its second costs as much as going on to another terminal.
int contract_nearest(Presolver& presolver);

}  // namespace ndcl
