#include "lagrange/stepper.hpp"

#include <algorithm>

namespace ndcl {

void Stepper::begin(std::span<const CapacityRow> rows, std::span<const ArcState> arcs, int threads) {
  arcs_ = arcs;
  threads_ = threads;
  rows_.clear();
  for (const CapacityRow& row : rows) {
    add_row(row.price + row.step * (row.filled - arcs[row.arc].mean), row.inverse, row.step);
  }
}

void Stepper::step(Commodity& commodity) {
  const std::size_t count = commodity.shares.size();
  if (ahead_.size() < count) ahead_.resize(2 * count);
  for (std::size_t slot = 0; slot < count; ++slot) {
    Share& share = commodity.shares[slot];
    const ArcState arc = arcs_[share.arc];
    const double change = arc.step * (share.used - arc.mean);
    share.price = std::max(0.0, share.price + change);
    ahead_[slot] = {share.price + change, arc.step, false};
  }
  if (commodity.routes.size() > 1) reweigh(commodity);
  for (std::size_t slot = 0; slot < count; ++slot) {
    const Share& share = commodity.shares[slot];
    Pull& pull = pulls[share.arc];
    const ShareAhead& ahead = ahead_[slot];
    pull.price += std::max(0.0, ahead.price);
    // A share that is about to get a price resists a fall of y too.
    pull.stiffness +=
        ahead.price > 0 || (share.used > 0 && ahead.price > -0.05 * ahead.step) ? ahead.step : 0;
  }
  visits_ += static_cast<double>(count) + 3;
}

double Stepper::price_of(const Commodity& commodity, const Route& route) const {
  double own = 0;
  double per_unit = 0;
  for (int step = route.shares; step < route.rows; ++step)
    own += std::max(0.0, ahead_[commodity.steps[step]].price);
  for (int step = route.rows; step < route.arcs; ++step) {
    const RowAhead& row = rows_[commodity.steps[step]];
    per_unit += std::max(0.0, row.price) * row.inverse;
  }
  return route.cost + own + commodity.demand * per_unit;
}

/// Returns how fast the route's price rises with its weight.
double Stepper::mark(const Commodity& commodity, const Route& route, bool is_best) {
  double own = 0;
  double per_unit = 0;
  for (int step = route.shares; step < route.rows; ++step) {
    ShareAhead& share = ahead_[commodity.steps[step]];
    share.is_on_best = is_best;
    own += share.step;
  }
  for (int step = route.rows; step < route.arcs; ++step) {
    RowAhead& row = rows_[commodity.steps[step]];
    row.is_on_best = is_best;
    per_unit += row.step * row.inverse * row.inverse;
  }
  return own + commodity.demand * commodity.demand * per_unit;
}

void Stepper::add_weight(Commodity& commodity, Route& route, double weight) {
  route.weight += weight;
  for (int step = route.shares; step < route.rows; ++step) {
    const int slot = commodity.steps[step];
    commodity.shares[slot].used += static_cast<float>(weight);
    ahead_[slot].price += ahead_[slot].step * weight;
  }
  for (int step = route.rows; step < route.arcs; ++step) {
    RowAhead& row = rows_[commodity.steps[step]];
    const double filled = weight * commodity.demand * row.inverse;
    row.shifted += weight * commodity.demand;
    row.price += row.step * filled;
  }
}

/// Moves weight from each route to the shortest, until their prices would meet.
void Stepper::reweigh(Commodity& commodity) {
  Route* best = &commodity.routes.front();
  double best_price = infinity;
  for (Route& route : commodity.routes) {
    const double price = price_of(commodity, route);
    best = price < best_price ? &route : best;
    best_price = std::min(best_price, price);
  }
  visits_ += 0.4 * count_of(commodity.steps) + count_of(commodity.routes);
  if (best->weight > 1 - 1e-12) return;

  const double best_stiffness = mark(commodity, *best, true);
  const double squared_demand = commodity.demand * commodity.demand;
  for (Route& route : commodity.routes) {
    if (route.weight == 0 || &route == best) continue;
    const double excess = price_of(commodity, route) - best_price;
    if (excess <= 0) continue;
    // What the two routes have in common does not change.
    double stiffness = best_stiffness;
    for (int step = route.shares; step < route.rows; ++step) {
      const ShareAhead& share = ahead_[commodity.steps[step]];
      stiffness += share.is_on_best ? -share.step : (share.price > 0 ? share.step : 0);
    }
    for (int step = route.rows; step < route.arcs; ++step) {
      const RowAhead& row = rows_[commodity.steps[step]];
      stiffness += (row.is_on_best ? -1 : (row.price > 0 ? 1 : 0)) * squared_demand * row.step * row.inverse *
                   row.inverse;
    }
    const double weight = excess >= route.weight * stiffness ? route.weight : excess / stiffness;
    add_weight(commodity, route, -weight);
    add_weight(commodity, *best, weight);
    best_price = price_of(commodity, *best);
    visits_ += 2.0 * (route.arcs - route.shares) + 4;
  }
  (void)mark(commodity, *best, false);
}

}  // namespace ndcl
