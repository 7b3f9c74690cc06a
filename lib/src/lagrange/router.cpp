#include "lagrange/router.hpp"

#include <algorithm>

namespace ndcl {

Router::Router(const Network& network, const Roads& roads)
    : network_(network),
      roads_(roads),
      frontier_(network.node_count()),
      own_price_(network.arc_count(), 0),
      slot_(network.arc_count(), no_arc) {}

int Router::explore(const Commodity& commodity, double& limit) {
  const double demand = commodity.demand;
  const Roads::Length* const length = roads_.length.data();
  const double* const from_root = roads_.from_root.data();
  const double* const own_price = own_price_.data();
  int start = no_arc;
  int scanned = 0;
  frontier_.clear();
  frontier_.offer(commodity.node, demand * from_root[commodity.node], no_arc);
  for (int node = frontier_.settle(); node != Frontier::none; node = frontier_.settle()) {
    const double distance = frontier_.distance(node);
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
        frontier_.offer(tail, reach, a);
      }
    }
  }
  scanned_ += 0.6 * scanned;
  return start;
}

void Router::search(Commodity& commodity, std::span<const CapacityRow> rows) {
  drop_idle(commodity);
  // Only a path that beats the known routes is news, and that limit keeps the search small.
  double known = infinity;
  for (const Route& route : commodity.routes) {
    double cost = route.cost;
    for (int step = route.first; step < route.limited; ++step)
      cost += commodity.shares[commodity.steps[step]].price;
    for (int step = route.limited; step < route.last; ++step) {
      const CapacityRow& row = rows[commodity.steps[step]];
      cost += commodity.demand * row.price * row.inverse;
    }
    known = std::min(known, cost);
  }
  known *= 1 - 1e-12;
  commodity.cost = std::min(known, commodity.penalty);
  for (const Share& share : commodity.shares) own_price_[share.arc] = share.price;
  const int start = explore(commodity, commodity.cost);
  for (const Share& share : commodity.shares) own_price_[share.arc] = 0;
  scanned_ += count_of(commodity.shares) + 0.5 * count_of(commodity.steps);
  if (commodity.cost >= known) return;

  path_.clear();
  double cost = start == no_arc ? commodity.penalty : 0;
  for (int a = start; a != no_arc; a = frontier_.via(network_.arc(a).head)) {
    path_.push_back(a);
    cost += commodity.demand * network_.arc(a).unit;
  }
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
  route.limited = count_of(commodity.steps);
  for (const int a : arcs) {
    if (roads_.capacity_row[a] != no_arc) commodity.steps.push_back(roads_.capacity_row[a]);
  }
  route.last = count_of(commodity.steps);
  commodity.routes.push_back(route);
}

/// Forgets the routes that have long had no weight, and the shares that only they needed.
void Router::drop_idle(Commodity& commodity) {
  const int patience = 4;
  bool any_is_stale = false;
  for (Route& route : commodity.routes) {
    route.idle = route.weight > 0 ? 0 : route.idle + 1;
    any_is_stale = any_is_stale || route.idle > 2 * patience;
  }
  if (!any_is_stale) return;
  std::erase_if(commodity.routes, [&](const Route& route) { return route.idle > patience; });

  moved_.assign(commodity.shares.size(), no_arc);
  for (const Route& route : commodity.routes) {
    for (int step = route.first; step < route.limited; ++step) moved_[commodity.steps[step]] = 0;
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
    const int shift = route.first - next;
    for (int step = route.first; step < route.last; ++step) {
      commodity.steps[next++] = step < route.limited ? moved_[commodity.steps[step]] : commodity.steps[step];
    }
    route.first -= shift;
    route.limited -= shift;
    route.last -= shift;
  }
  commodity.steps.resize(next);
}

}  // namespace ndcl
