// Setting up, loading and saving a Relaxation.

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <numeric>
#include <utility>

#include "lagrange/relaxation.hpp"

namespace ndcl {

Relaxation::Relaxation(const Network& network, double typical_cost, const Deadline& deadline)
    : network_(network),
      deadline_(deadline),
      typical_cost_(typical_cost),
      cuts_(network),
      roads_{std::vector<Roads::Length>(network.arc_count()),
             std::vector<double>(network.node_count()),
             connection_ranks(network),
             std::vector<ArcState>(network.arc_count()),
             std::vector<int>(network.arc_count(), no_arc),
             0,
             {}},
      scale_(network.arc_count(), 0),
      sharers_(network.arc_count(), 0),
      naps_(network.arc_count(), 0),
      reduced_cost_(network.arc_count(), 0),
      workspace_(network.node_count()) {
  for (const Customer& customer : network.customers()) {
    Commodity& commodity = commodities_.emplace_back();
    commodity.node = customer.node;
    commodity.rank = roads_.rank[customer.node];
    commodity.demand = customer.demand;
    felt_demand_ += customer.demand * (customer.demand / network.total_demand());
    if (customer.penalty_arc != no_arc)
      commodity.penalty = customer.demand * network.arc(customer.penalty_arc).unit;
  }
  const double per_customer = typical_cost / count_of(commodities_);
  Cut limit{{}, -static_cast<double>(network.site_limit()), false, true};
  for (int a = 0; a < network.arc_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    roads_.length[a] = {arc.unit, arc.kind == ArcKind::penalty ? infinity : arc.unit};
    if (arc.kind == ArcKind::penalty) continue;
    if (network.is_decision(a) || arc.capacity < infinity || arc.kind != ArcKind::link)
      priced_arcs_.push_back(a);
    if (network.counts_as_site(a)) limit.terms.push_back({a, -1});
    const double least =
        network.counts_as_site(a) ? typical_cost / (1 + std::abs(network.site_limit())) : 1e-9 * per_customer;
    scale_[a] = static_cast<float>(std::max(least, std::min(arc.fixed, typical_cost)));
  }
  if (network.site_limit() != no_site_limit) site_limit_ = std::make_shared<const Cut>(std::move(limit));
  onward_start_.push_back(0);
  for (int node = 0; node < network.node_count(); ++node) {
    for (const int a : network.arcs_from(node)) {
      if (!network.arcs_from(network.arc(a).head).empty()) onward_.emplace_back(a, network.arc(a).head);
    }
    onward_start_.push_back(count_of(onward_));
  }
  use_pool(nullptr);
}

void Relaxation::use_pool(ThreadPool* pool) {
  pool_ = pool != nullptr && pool->size() > 1 ? pool : nullptr;
  const int threads = pool_ != nullptr ? pool_->size() : 1;
  while (count_of(members_) < threads) members_.push_back(std::make_unique<Member>(network_, roads_));
  for (const std::unique_ptr<Member>& member : members_) member->customers.clear();
  constexpr int chunk = 8;
  for (int index = 0; index < count_of(commodities_); ++index)
    members_[index / chunk % threads]->customers.push_back(index);
}

void Relaxation::load(const Fixings& fixings, const WarmStart& point) {
  fixings_ = fixings;
  classify_arcs();
  for (const auto& [arc, mean] : point.means) {
    if (fixings_[arc] == Fixing::free) roads_.arcs[arc].mean = mean;
  }
  load_capacities(point);
  load_cuts(site_limit_ && point.cuts.empty() ? std::vector<WarmStart::CutPrice>{{site_limit_, 0}}
                                              : point.cuts);
  load_commodities(point);
  lengths_are_current_ = false;
  needs_recount_ = true;
  serial_work_ +=
      0.3 * count_of(priced_arcs_) + 0.3 * count_of(point.shares) + 0.5 * count_of(point.route_arcs);
}

void Relaxation::classify_arcs() {
  free_links_.clear();
  free_sites_.clear();
  built_cost_ = 0;
  uncovered_ = network_.total_required();
  for (const int a : priced_arcs_) {
    const FlowArc& arc = network_.arc(a);
    const bool is_built = fixings_[a] == Fixing::built;
    roads_.arcs[a] = {is_built ? 1.0F : 0.0F, fixings_[a] == Fixing::free ? scale_[a] : 0};
    roads_.length[a].priced = fixings_[a] == Fixing::closed ? infinity : arc.unit;
    reduced_cost_[a] = 0;
    naps_[a] = 0;
    if (is_built) built_cost_ += arc.fixed;
    if (is_built && arc.kind != ArcKind::link) uncovered_ -= arc.capacity;
    if (fixings_[a] == Fixing::free) (arc.kind == ArcKind::link ? free_links_ : free_sites_).push_back(a);
  }
  // Sites of a few standard sizes cover only multiples of their common divisor.
  std::int64_t divisor = 0;
  for (const int a : free_sites_) {
    if (network_.arc(a).capacity < infinity)
      divisor = std::gcd(divisor, static_cast<std::int64_t>(network_.arc(a).capacity));
  }
  const std::int64_t remainder =
      divisor > 1 && uncovered_ > 0 ? static_cast<std::int64_t>(uncovered_) % divisor : 0;
  if (remainder > 0) uncovered_ += static_cast<double>(divisor - remainder);
}

void Relaxation::load_capacities(const WarmStart& point) {
  capacity_rows_.clear();
  const double per_unit = typical_cost_ / network_.total_demand();
  for (const int a : priced_arcs_) {
    const FlowArc& arc = network_.arc(a);
    const bool is_limited = arc.capacity < infinity && fixings_[a] != Fixing::closed;
    roads_.capacity_row[a] = is_limited ? count_of(capacity_rows_) : no_arc;
    if (!is_limited) continue;
    // A row that one customer can swamp must not be stiffer than that customer's own rows.
    const double room = std::min(1.0, arc.capacity / (3 * felt_demand_));
    const double for_flow =
        (arc.kind == ArcKind::link ? step_length::link_capacity : step_length::site_capacity) * per_unit *
        arc.capacity;
    const double step =
        room * (for_flow + (fixings_[a] == Fixing::free ? step_length::free_capacity * scale_[a] : 0));
    capacity_rows_.push_back({a, 1 / arc.capacity, step, 0, 0, {}});
  }
  roads_.capacity_row_count = count_of(capacity_rows_);
  for (const auto& [arc, price] : point.capacity_prices) {
    if (roads_.capacity_row[arc] != no_arc) capacity_rows_[roads_.capacity_row[arc]].price = price;
  }
  for (const auto& [arc, factor] : point.capacity_boosts) {
    if (roads_.capacity_row[arc] == no_arc) continue;
    CapacityRow& row = capacity_rows_[roads_.capacity_row[arc]];
    row.boost.factor = std::sqrt(factor);
    row.step *= row.boost.factor;
  }
}

void Relaxation::load_commodities(const WarmStart& point) {
  Router& router = members_.front()->router;
  WarmStart::CustomerEnd next{0, 0};
  for (int index = 0; index < count_of(commodities_); ++index) {
    Commodity& commodity = commodities_[index];
    commodity.shares.clear();
    commodity.routes.clear();
    commodity.steps.clear();
    for (; next.shares < point.ends[index].shares; ++next.shares) {
      const auto [arc, price] = point.shares[next.shares];
      if (fixings_[arc] == Fixing::free) commodity.shares.push_back({arc, 0, price});
    }
    router.open(commodity);
    for (; next.routes < point.ends[index].routes; ++next.routes) {
      const WarmStart::Route& route = point.routes[next.routes];
      const int first = next.routes > 0 ? point.routes[next.routes - 1].end : 0;
      const auto arcs = std::span(point.route_arcs).subspan(first, route.end - first);
      if (std::ranges::none_of(arcs, [&](int a) { return fixings_[a] == Fixing::closed; })) {
        router.add_route(commodity, arcs, route.cost, route.weight);
      }
    }
    router.close(commodity);
  }
}

/// Gives the weight of lost routes to the last one found, and derives the averages from the weights.
void Relaxation::recount_averages() {
  for (CapacityRow& row : capacity_rows_) row.filled = 0;
  for (Commodity& commodity : commodities_) {
    if (commodity.routes.empty()) continue;
    double total = 0;
    for (const Route& route : commodity.routes) total += route.weight;
    if (total < 0.999) commodity.routes.back().weight += 1 - std::exchange(total, 1);
    for (Share& share : commodity.shares) share.used = 0;
    for (Route& route : commodity.routes) {
      if (route.weight == 0) continue;
      route.weight /= total;
      for (int step = route.shares; step < route.rows; ++step) {
        commodity.shares[commodity.steps[step]].used += static_cast<float>(route.weight);
      }
      for (int step = route.rows; step < route.arcs; ++step) {
        const int row = commodity.steps[step];
        const double amount = route.weight * commodity.demand;
        if (row < roads_.capacity_row_count) {
          capacity_rows_[row].filled += amount * capacity_rows_[row].inverse;
        } else {
          cuts_.add_flow(row - roads_.capacity_row_count, amount);
        }
      }
    }
  }
  needs_recount_ = false;
}

WarmStart Relaxation::save() const {
  WarmStart point;
  point.ends.reserve(commodities_.size());
  for (const Commodity& commodity : commodities_) {
    for (const Share& share : commodity.shares) {
      if (share.price > 0) point.shares.push_back({share.arc, static_cast<float>(share.price)});
    }
    for (const Route& route : commodity.routes) {
      if (route.idle > Route::patience) continue;
      std::ranges::copy(commodity.arcs_of(route), std::back_inserter(point.route_arcs));
      point.routes.push_back({route.cost, static_cast<float>(route.weight), count_of(point.route_arcs)});
    }
    point.ends.push_back({count_of(point.shares), count_of(point.routes)});
  }
  for (const std::vector<int>* free : {&free_links_, &free_sites_}) {
    for (const int a : *free) {
      if (mean(a) > 0) point.means.push_back({a, roads_.arcs[a].mean});
    }
  }
  for (const CapacityRow& row : capacity_rows_) {
    if (row.price > 0) point.capacity_prices.push_back({row.arc, static_cast<float>(row.price)});
    if (row.boost.factor > 1) point.capacity_boosts.push_back({row.arc, row.boost.factor});
  }
  point.cuts = cuts_.save();
  return point;
}

void Relaxation::add_cuts(const CutList& cuts) {
  std::vector<WarmStart::CutPrice> rows = cuts_.save();
  for (const std::shared_ptr<const Cut>& cut : cuts) {
    if (std::ranges::none_of(rows, [&](const WarmStart::CutPrice& row) { return *row.cut == *cut; }))
      rows.push_back({cut, 0});
  }
  const auto is_mixed = [](const WarmStart::CutPrice& row) { return row.cut->is_mixed(); };
  if (roads_.mixed.count == 0 && std::ranges::none_of(rows, is_mixed)) return load_cuts(rows);
  const auto mixed = std::stable_partition(rows.begin(), rows.end(), std::not_fn(is_mixed));
  std::ranges::stable_sort(mixed, rows.end(), std::greater{}, &WarmStart::CutPrice::price);
  if (rows.end() - mixed > mixed_room_) rows.erase(mixed + mixed_room_, rows.end());
  // Routes list the mixed dicuts that count them.
  WarmStart point = save();
  point.cuts = std::move(rows);
  load(fixings_, point);
  recount_averages();
}

void Relaxation::average_loads(std::vector<double>& loads) const {
  loads.assign(network_.arc_count(), 0);
  for (const Commodity& commodity : commodities_) {
    for (const Route& route : commodity.routes) {
      if (route.weight == 0) continue;
      for (const int a : commodity.arcs_of(route)) loads[a] += route.weight * commodity.demand;
    }
  }
}

void Relaxation::load_cuts(const std::vector<WarmStart::CutPrice>& cuts) {
  roads_.mixed.clear();
  cuts_.load(cuts, fixings_, scale_, roads_.mixed);
  cuts_.measure(roads_.arcs);
  serial_work_ += 0.3 * cuts_.term_count();
}

double Relaxation::work() const {
  double work = serial_work_ + workspace_.work();
  for (const std::unique_ptr<Member>& member : members_)
    work += member->router.work() + member->stepper.work();
  return work;
}

}  // namespace ndcl
