#include "lagrange/path_oracle.hpp"

#include <algorithm>

namespace ndcl {

Router::Router(const Network& network, const Roads& roads)
    : network_(network),
      roads_(roads),
      workspace_(network.node_count()),
      labelled_(network, roads),
      own_price_(network.arc_count(), 0),
      slot_(network.arc_count(), no_arc) {}

void Router::explore(const Commodity& commodity, double& limit) {
  const double demand = commodity.demand;
  const Roads::Length* const length = roads_.length.data();
  const double* const from_root = roads_.from_root.data();
  const double* const own_price = own_price_.data();
  int start = no_arc;
  int scanned = 0;
  workspace_.clear();
  workspace_.offer(commodity.node, demand * from_root[commodity.node], no_arc);
  for (int node = workspace_.settle(); node != DijkstraWorkspace::none; node = workspace_.settle()) {
    const double distance = workspace_.distance(node);
    if (distance >= limit) break;
    const double here = from_root[node];
    for (const int a : network_.arcs_into(node)) {
      ++scanned;
      const int tail = network_.tail(a);
      const double reach = distance + demand * (from_root[tail] + length[a].priced - here) + own_price[a];
      if (reach >= limit) {
        if (distance + demand * (length[a].unit - here) >= limit) break;
        continue;
      }
      if (roads_.rank[tail] < commodity.rank) {
        start = a;
        limit = reach;
      } else {
        workspace_.offer(tail, reach, a);
      }
    }
  }
  scanned_ += 0.6 * scanned;
  for (int a = start; a != no_arc; a = workspace_.via(network_.arc(a).head)) path_.push_back(a);
}

double Router::cheapest_known(const Commodity& commodity, std::span<const CapacityRow> rows) const {
  double known = infinity;
  for (const Route& route : commodity.routes) {
    double cost = route.cost;
    for (int step = route.shares; step < route.rows; ++step)
      cost += commodity.shares[commodity.steps[step]].price;
    for (int step = route.rows; step < route.arcs; ++step) {
      const int row = commodity.steps[step];
      const int mixed = row - count_of(rows);
      cost +=
          commodity.demand * (mixed < 0 ? rows[row].price * rows[row].inverse : -roads_.mixed.price[mixed]);
    }
    known = std::min(known, cost);
  }
  return known;
}

void Router::search(Commodity& commodity, std::span<const CapacityRow> rows) {
  drop_idle(commodity);
  // A route that a mixed dicut counts earns its price. The search charges that to all other routes instead.
  const RowMask mixed =
      is_in_mixed_rows(commodity) ? roads_.mixed.inside[commodity.node] & roads_.mixed.priced : RowMask();
  const double rebate = commodity.demand * roads_.mixed.price_of(mixed);
  // Only a path that beats the known routes is news, and that limit keeps the search small.
  const double known = (cheapest_known(commodity, rows) + rebate) * (1 - 1e-12);
  double limit = std::min(known, commodity.penalty);
  path_.clear();
  for (const Share& share : commodity.shares) own_price_[share.arc] = share.price;
  if (!mixed.any()) {
    explore(commodity, limit);
  } else {
    labelled_.search(commodity, mixed, own_price_, limit, path_);
  }
  for (const Share& share : commodity.shares) own_price_[share.arc] = 0;
  scanned_ += count_of(commodity.shares) + 0.3 * count_of(commodity.steps);
  // Large prices cancel in the bound, so it keeps clear of their rounding errors.
  commodity.cost = limit * (1 - 1e-13) - rebate;
  if (path_.empty() && commodity.penalty >= known) return;

  double cost = path_.empty() ? commodity.penalty : 0;
  for (const int a : path_) cost += commodity.demand * network_.arc(a).unit;
  open(commodity);
  add_route(commodity, path_, cost, 0);
  close(commodity);
}

void Router::open(const Commodity& commodity) {
  for (int slot = 0; slot < count_of(commodity.shares); ++slot) slot_[commodity.shares[slot].arc] = slot;
}

void Router::close(const Commodity& commodity) {
  for (const Share& share : commodity.shares) slot_[share.arc] = no_arc;
}

void Router::add_route(Commodity& commodity, std::span<const int> arcs, double cost, double weight) {
  Route route{cost, weight, count_of(commodity.steps)};
  for (const int a : arcs) {
    if (roads_.arcs[a].step == 0) continue;
    if (slot_[a] == no_arc) {
      slot_[a] = count_of(commodity.shares);
      commodity.shares.push_back({a});
    }
    commodity.steps.push_back(slot_[a]);
  }
  route.rows = count_of(commodity.steps);
  for (const int a : arcs) {
    if (roads_.capacity_row[a] != no_arc) commodity.steps.push_back(roads_.capacity_row[a]);
  }
  if (is_in_mixed_rows(commodity)) {
    roads_.mixed.for_each_counting(network_, commodity.node, arcs, [&](int row) {
      commodity.steps.push_back(roads_.capacity_row_count + row);
    });
  }
  route.arcs = count_of(commodity.steps);
  commodity.steps.insert(commodity.steps.end(), arcs.begin(), arcs.end());
  route.end = count_of(commodity.steps);
  commodity.routes.push_back(route);
}

/// Forgets the routes that have long had no weight, and the shares that only they needed.
void Router::drop_idle(Commodity& commodity) {
  bool any_is_stale = false;
  for (Route& route : commodity.routes) {
    route.idle = route.weight > 0 ? 0 : route.idle + 1;
    any_is_stale = any_is_stale || route.idle > 2 * Route::patience;
  }
  if (!any_is_stale) return;
  std::erase_if(commodity.routes, [](const Route& route) { return route.idle > Route::patience; });

  moved_.assign(commodity.shares.size(), no_arc);
  for (const Route& route : commodity.routes) {
    for (int step = route.shares; step < route.rows; ++step) moved_[commodity.steps[step]] = 0;
  }
  int kept = 0;
  for (int slot = 0; slot < count_of(commodity.shares); ++slot) {
    if (moved_[slot] == no_arc && commodity.shares[slot].price == 0) continue;
    commodity.shares[kept] = commodity.shares[slot];
    moved_[slot] = kept++;
  }
  commodity.shares.resize(kept);

  int next = 0;
  for (Route& route : commodity.routes) {
    const int shift = route.shares - next;
    for (int step = route.shares; step < route.end; ++step) {
      commodity.steps[next++] = step < route.rows ? moved_[commodity.steps[step]] : commodity.steps[step];
    }
    route.shares -= shift;
    route.rows -= shift;
    route.arcs -= shift;
    route.end -= shift;
  }
  commodity.steps.resize(next);
}

}  // namespace ndcl
