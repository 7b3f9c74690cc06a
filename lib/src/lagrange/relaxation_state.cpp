// Setting up, loading and saving a Relaxation.

#include <algorithm>
#include <cmath>
#include <limits>

#include "lagrange/relaxation.hpp"
#include "model/random.hpp"

namespace ndcl {

std::vector<int> connection_ranks(const Network& network) {
  std::vector<int> rank(network.node_count(), std::numeric_limits<int>::max());
  rank[root_node] = 0;
  if (!network.is_pure_connection()) return rank;
  // In a random order, the searches of all customers together cover the network only a few times.
  std::vector<int> order;
  for (const Customer& customer : network.customers()) {
    if (customer.penalty_arc == no_arc) order.push_back(customer.node);
  }
  Random(1).shuffle(order);
  for (int position = 0; position < count_of(order); ++position) rank[order[position]] = position + 1;
  return rank;
}

void start_at_design(const Network& network, const Flow& design, DualPoint& point) {
  const std::vector<int> rank = connection_ranks(network);
  std::vector<int> feeder(network.node_count(), no_arc);
  point.means.clear();
  for (int a = 0; a < network.arc_count(); ++a) {
    if (design[a] == 0 || network.arc(a).kind == LinkKind::penalty) continue;
    point.means.push_back({a, 1});
    int& largest = feeder[network.arc(a).head];
    if (largest == no_arc || design[a] > design[largest]) largest = a;
  }
  point.routes.clear();
  point.route_arcs.clear();
  for (int index = 0; index < count_of(network.customers()); ++index) {
    const Customer& customer = network.customers()[index];
    const int first = count_of(point.route_arcs);
    double cost = 0;
    int node = customer.node;
    while (feeder[node] != no_arc && rank[node] >= rank[customer.node] &&
           count_of(point.route_arcs) - first < network.node_count()) {
      point.route_arcs.push_back(feeder[node]);
      cost += customer.demand * network.arc(feeder[node]).unit;
      node = network.tail(feeder[node]);
    }
    if (rank[node] < rank[customer.node]) {
      point.routes.push_back({cost, 1, count_of(point.route_arcs)});
    } else {
      point.route_arcs.resize(first);
    }
    point.ends[index].routes = count_of(point.routes);
  }
}

Relaxation::Relaxation(const Network& network, double typical_cost, const Watch& watch)
    : network_(network),
      watch_(watch),
      typical_cost_(typical_cost),
      cuts_(network.arc_count()),
      roads_{std::vector<Roads::Length>(network.arc_count()), std::vector<double>(network.node_count()),
             connection_ranks(network), std::vector<ArcState>(network.arc_count()),
             std::vector<int>(network.arc_count(), no_arc)},
      scale_(network.arc_count(), 0),
      sharers_(network.arc_count(), 0),
      naps_(network.arc_count(), 0),
      reduced_cost_(network.arc_count(), 0),
      frontier_(network.node_count()) {
  for (const Customer& customer : network.customers()) {
    Commodity& commodity = commodities_.emplace_back();
    commodity.node = customer.node;
    commodity.rank = roads_.rank[customer.node];
    commodity.demand = customer.demand;
    if (customer.penalty_arc != no_arc)
      commodity.penalty = customer.demand * network.arc(customer.penalty_arc).unit;
  }
  const double per_customer = typical_cost / count_of(commodities_);
  Cut limit{{}, -static_cast<double>(network.site_limit()), false, true};
  for (int a = 0; a < network.arc_count(); ++a) {
    const Link& arc = network.arc(a);
    roads_.length[a] = {arc.unit, arc.kind == LinkKind::penalty ? infinity : arc.unit};
    if (arc.kind == LinkKind::penalty) continue;
    if (network.is_decision(a) || arc.capacity < infinity || arc.kind != LinkKind::pipe)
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
  use_team(nullptr);
}

void Relaxation::use_team(Team* team) {
  team_ = team != nullptr && team->size() > 1 ? team : nullptr;
  while (count_of(members_) < (team_ != nullptr ? team_->size() : 1)) {
    members_.push_back(std::make_unique<Member>(network_, roads_));
  }
}

void Relaxation::load(const Choices& choices, const DualPoint& point) {
  choices_ = choices;
  classify_arcs();
  for (const auto& [arc, mean] : point.means) {
    if (choices_[arc] == Choice::free) roads_.arcs[arc].mean = mean;
  }
  load_capacities(point);
  load_commodities(point);
  load_cuts(site_limit_ && point.cuts.empty() ? std::vector<DualPoint::CutPrice>{{site_limit_, 0}}
                                              : point.cuts);
  lengths_are_current_ = false;
  needs_recount_ = true;
  serial_work_ +=
      0.3 * count_of(priced_arcs_) + 0.3 * count_of(point.shares) + 0.5 * count_of(point.route_arcs);
}

void Relaxation::classify_arcs() {
  free_pipes_.clear();
  free_sites_.clear();
  built_cost_ = 0;
  uncovered_ = network_.total_required();
  for (const int a : priced_arcs_) {
    const Link& arc = network_.arc(a);
    const bool is_built = choices_[a] == Choice::built;
    roads_.arcs[a] = {is_built ? 1.0F : 0.0F, choices_[a] == Choice::free ? scale_[a] : 0};
    roads_.length[a].priced = choices_[a] == Choice::closed ? infinity : arc.unit;
    reduced_cost_[a] = 0;
    naps_[a] = 0;
    if (is_built) built_cost_ += arc.fixed;
    if (is_built && arc.kind != LinkKind::pipe) uncovered_ -= arc.capacity;
    if (choices_[a] == Choice::free) (arc.kind == LinkKind::pipe ? free_pipes_ : free_sites_).push_back(a);
  }
}

void Relaxation::load_capacities(const DualPoint& point) {
  capacity_rows_.clear();
  const double per_unit = typical_cost_ / network_.total_demand();
  for (const int a : priced_arcs_) {
    const Link& arc = network_.arc(a);
    const bool is_limited = arc.capacity < infinity && choices_[a] != Choice::closed;
    roads_.capacity_row[a] = is_limited ? count_of(capacity_rows_) : no_arc;
    if (!is_limited) continue;
    const double step = (choices_[a] == Choice::free ? 0.1 * scale_[a] : 0) + 0.1 * per_unit * arc.capacity;
    capacity_rows_.push_back({a, 1 / arc.capacity, step, 0, 0, {}});
  }
  for (const auto& [arc, price] : point.capacity_prices) {
    if (roads_.capacity_row[arc] != no_arc) capacity_rows_[roads_.capacity_row[arc]].price = price;
  }
}

void Relaxation::load_commodities(const DualPoint& point) {
  Router& router = members_.front()->router;
  DualPoint::CustomerEnd next{0, 0};
  for (int index = 0; index < count_of(commodities_); ++index) {
    Commodity& commodity = commodities_[index];
    commodity.shares.clear();
    commodity.routes.clear();
    commodity.steps.clear();
    for (; next.shares < point.ends[index].shares; ++next.shares) {
      const auto [arc, price] = point.shares[next.shares];
      if (choices_[arc] == Choice::free) commodity.shares.push_back({arc, 0, price});
    }
    router.open(commodity);
    for (; next.routes < point.ends[index].routes; ++next.routes) {
      const DualPoint::Route& route = point.routes[next.routes];
      const int first = next.routes > 0 ? point.routes[next.routes - 1].end : 0;
      const auto arcs = std::span(point.route_arcs).subspan(first, route.end - first);
      if (std::ranges::none_of(arcs, [&](int a) { return choices_[a] == Choice::closed; })) {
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
      for (int step = route.first; step < route.limited; ++step) {
        commodity.shares[commodity.steps[step]].used += static_cast<float>(route.weight);
      }
      for (int step = route.limited; step < route.last; ++step) {
        CapacityRow& row = capacity_rows_[commodity.steps[step]];
        row.filled += route.weight * commodity.demand * row.inverse;
      }
    }
  }
  needs_recount_ = false;
}

DualPoint Relaxation::save() const {
  DualPoint point;
  point.ends.reserve(commodities_.size());
  for (const Commodity& commodity : commodities_) {
    for (const Share& share : commodity.shares) {
      if (share.price > 0) point.shares.push_back({share.arc, static_cast<float>(share.price)});
    }
    for (const Route& route : commodity.routes) {
      if (route.idle > 4.0) continue;
      for (int step = route.first; step < route.limited; ++step)
        point.route_arcs.push_back(commodity.shares[commodity.steps[step]].arc);
      for (int step = route.limited; step < route.last; ++step) {
        const int a = capacity_rows_[commodity.steps[step]].arc;
        if (choices_[a] != Choice::free) point.route_arcs.push_back(a);
      }
      point.routes.push_back({route.cost, static_cast<float>(route.weight), count_of(point.route_arcs)});
    }
    point.ends.push_back({count_of(point.shares), count_of(point.routes)});
  }
  for (const std::vector<int>* free : {&free_pipes_, &free_sites_}) {
    for (const int a : *free) {
      if (mean(a) > 0) point.means.push_back({a, roads_.arcs[a].mean});
    }
  }
  for (const CapacityRow& row : capacity_rows_) {
    if (row.price > 0) point.capacity_prices.push_back({row.arc, static_cast<float>(row.price)});
  }
  point.cuts = cuts_.save();
  return point;
}

void Relaxation::add_cuts(const CutList& cuts) {
  std::vector<DualPoint::CutPrice> rows = cuts_.save();
  for (const std::shared_ptr<const Cut>& cut : cuts) {
    if (std::ranges::none_of(rows, [&](const DualPoint::CutPrice& row) { return *row.cut == *cut; }))
      rows.push_back({cut, 0});
  }
  load_cuts(rows);
}

void Relaxation::load_cuts(const std::vector<DualPoint::CutPrice>& cuts) {
  cuts_.load(cuts, choices_, scale_);
  cuts_.measure(roads_.arcs);
  serial_work_ += 0.3 * cuts_.term_count();
}

double Relaxation::work() const {
  double work = serial_work_ + frontier_.work();
  for (const std::unique_ptr<Member>& member : members_)
    work += member->router.work() + member->stepper.work();
  return work;
}

}  // namespace ndcl
