#pragma once

#include <cstdint>

#include "ndcl/instance.hpp"

namespace ndcl::test {

/// What `random_instance` may use. A feature that is on appears in some instances, and one that is off in
/// none.
struct RandomShape {
  int min_nodes = 2;
  int max_nodes = 8;      ///< `enumerate_optimum` takes about a millisecond up to 10 nodes.
  double extra_arcs = 1;  ///< The most arcs beyond a spanning tree, for each node.

  bool several_sites = true;  ///< Otherwise there is one at most.
  bool site_capacities = true;
  bool open_costs = true;
  bool supply_costs = true;
  bool max_sites = true;
  bool penalties = true;
  bool fixed_costs = true;
  bool unit_costs = true;
  bool arc_capacities = true;
  bool one_way_arcs = true;
  bool statuses = true;   ///< Sites and arcs that are forced open or closed.
  bool fractions = true;  ///< Tenths, thirds and arbitrary costs. Otherwise every number is an integer.

  bool prizes = true;
  bool sizes = true;
  bool radial = true;

  /// Loops, parallel arcs, separate pieces, zero capacities, no demand and no sites.
  bool awkward = true;
};

/// A valid instance, the same for the same arguments. Zero costs, ties and exact fits are common. With every
/// feature on, about five in six are feasible.
[[nodiscard]] Instance random_instance(std::uint64_t seed, const RandomShape& shape = {});

}  // namespace ndcl::test
