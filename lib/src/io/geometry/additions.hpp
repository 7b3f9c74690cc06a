#pragma once

// What the options change in a finished network, whatever it was read from.

#include "io/read_context.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Makes every arc two-way. Of two arcs that are each other's reverse and otherwise alike, the first stays.
void make_two_way(Instance& instance);

/// Links each piece that has customers but no site to the nearest piece with either, until it has a site.
/// Without any site, all customers end up in one piece.
void connect_pieces(Instance& instance, ReadContext& context);

/// Adds candidate sites on the streets of the pieces with customers. Along the streets, no two are closer
/// than `spacing`, and no place is much farther than that from one.
void add_candidate_sites(Instance& instance, double spacing, ReadContext& context);

}  // namespace ndcl::io
