#include "lagrange/link_subproblem.hpp"

#include <algorithm>

namespace ndcl {
namespace {

/// Returns the sum of the best upgrades. Their new reduced costs take the link as built.
double choose_size(const Restriction::Ladder& ladder, std::vector<double>& reduced_cost) {
  int chosen = ladder.first;
  double best = 0;
  double sum = 0;
  for (int upgrade = ladder.first; upgrade < ladder.last; ++upgrade) {
    reduced_cost[upgrade] = sum += reduced_cost[upgrade];
    if (sum >= best) continue;
    best = sum;
    chosen = upgrade + 1;
  }
  double best_below = 0;
  for (int upgrade = ladder.first; upgrade < chosen; ++upgrade) {
    const double own = reduced_cost[upgrade];
    reduced_cost[upgrade] = best - best_below;
    best_below = std::min(best_below, own);
  }
  double best_above = infinity;
  for (int upgrade = ladder.last - 1; upgrade >= chosen; --upgrade) {
    best_above = std::min(best_above, reduced_cost[upgrade]);
    reduced_cost[upgrade] = best_above - best;
  }
  return best;
}

/// Returns the node's term, but for the part that stays in its best link's reduced cost.
double choose_feed(const Restriction& restriction, int node, std::vector<double>& reduced_cost) {
  int chosen = no_arc;
  double best = 0;
  double second = 0;
  bool has_site = false;
  restriction.for_each_free_feed(node, [&](int a) {
    if (restriction.network().tail(a) == root_node) {
      has_site = true;
      return;
    }
    second = std::min(second, std::max(best, reduced_cost[a]));
    chosen = reduced_cost[a] < best ? a : chosen;
    best = std::min(best, reduced_cost[a]);
  });
  if (has_site) second = best;
  restriction.for_each_free_feed(node, [&](int a) { reduced_cost[a] -= a == chosen ? second : best; });
  return second;
}

}  // namespace

double solve_link_subproblem(const Restriction& restriction, std::vector<double>& reduced_cost) {
  double value = 0;
  for (const Restriction::Ladder& ladder : restriction.ladders())
    (restriction.is_free(ladder.link) ? reduced_cost[ladder.link] : value) +=
        choose_size(ladder, reduced_cost);
  for (const int node : restriction.contested_nodes()) value += choose_feed(restriction, node, reduced_cost);
  // In this order, `min` passes on a NaN.
  for (const int a : restriction.free_links()) value += std::min(reduced_cost[a], 0.0);

  for (const auto& [link, first, last] : restriction.ladders()) {
    if (!restriction.is_free(link)) continue;
    for (int upgrade = first; upgrade < last; ++upgrade)
      reduced_cost[upgrade] = std::max(0.0, reduced_cost[upgrade]) + std::max(0.0, reduced_cost[link]);
  }
  return value;
}

}  // namespace ndcl
