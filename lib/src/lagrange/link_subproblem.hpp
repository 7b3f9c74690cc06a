#pragma once

// The links' term of the Lagrangean function: the cheapest choice of free links and upgrades, by their
// reduced costs.
//
//   - A plain link or a prize is built if its reduced cost is negative.
//   - A link with sizes takes its best one: the least sum over its first few upgrades.
//   - In a radial network, a node takes its best feed, if any. A site there is left to the SiteSubproblem,
//   and
//     is charged for the link that it would displace.

#include <vector>

#include "lagrange/restriction.hpp"

namespace ndcl {

/// It replaces the reduced cost of each free link and upgrade by what the other choice would add at least:
/// above zero for building it, and below zero for closing it. For a plain link that is the same.
[[nodiscard]] double solve_link_subproblem(const Restriction& restriction, std::vector<double>& reduced_cost);

}  // namespace ndcl
