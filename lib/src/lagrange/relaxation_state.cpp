// Setting up, loading and saving a Relaxation.

#include <algorithm>
#include <cmath>
#include <limits>

#include "lagrange/relaxation.hpp"
#include "model/random.hpp"

namespace ndcl {
namespace {

DualPoint::Row saved_row(const Multiplier& multiplier) {
  return {static_cast<float>(multiplier.best), static_cast<float>(multiplier.direction)};
}

}  // namespace

std::vector<int> connection_ranks(const Network& network, Assignment assignment) {
  std::vector<int> rank(network.node_count(), std::numeric_limits<int>::max());
  rank[root_node] = 0;
  // A site's knapsack needs routes that start at the site.
  if (!network.is_pure_connection() || assignment == Assignment::by_site) return rank;
  // In a random order, the searches of all customers together cover the network only a few times.
  std::vector<int> order;
  for (const Customer& customer : network.customers()) {
    if (customer.penalty_arc == no_arc) order.push_back(customer.node);
  }
  Random(1).shuffle(order);
  for (int position = 0; position < count_of(order); ++position) rank[order[position]] = position + 1;
  return rank;
}

Relaxation::Relaxation(const Network& network, Assignment while_sites_are_free, double typical_cost,
                       const Watch& watch)
    : network_(network),
      watch_(watch),
      while_sites_are_free_(while_sites_are_free),
      assignment_(while_sites_are_free),
      typical_cost_(typical_cost),
      routes_are_static_(!network.has_fixed_pipes() && !network.has_limited_pipes()),
      arcs_(network.arc_count()),
      reduced_cost_(network.arc_count(), 0),
      unit_price_(network.arc_count(), 0),
      site_capacity_(network.sites().size(), 0),
      site_price_(network.sites().size(), 0),
      frontier_(network.node_count()),
      knapsacks_(count_of(network.sites())),
      transport_(count_of(network.sites())) {
  lengths_.reduced.resize(network.arc_count());
  lengths_.rank = connection_ranks(network, while_sites_are_free);
  for (const Customer& customer : network.customers()) {
    Commodity& commodity = commodities_.emplace_back();
    commodity.node = customer.node;
    commodity.rank = lengths_.rank[customer.node];
    commodity.demand = customer.demand;
    if (customer.penalty_arc != no_arc)
      commodity.penalty = customer.demand * network.arc(customer.penalty_arc).unit;
  }
  for (int a = 0; a < network.arc_count(); ++a) {
    const Link& arc = network.arc(a);
    if (arc.kind == LinkKind::penalty) continue;
    if (network.is_decision(a) || arc.capacity < infinity || arc.kind != LinkKind::pipe)
      priced_arcs_.push_back(a);
  }
  use_team(nullptr);
}

void Relaxation::use_team(Team* team) {
  team_ = team != nullptr && team->size() > 1 ? team : nullptr;
  while (count_of(routers_) < (team_ != nullptr ? team_->size() : 1)) {
    routers_.push_back(std::make_unique<Router>(network_));
  }
}

void Relaxation::load(const Choices& choices, const DualPoint& point) {
  choices_ = choices;
  const Assignment before = assignment_;
  classify_arcs();
  if (!routes_are_static_ || assignment_ != Assignment::by_site || before != assignment_) {
    lengths_are_current_ = false;
    for (Commodity& commodity : commodities_) commodity.radius = -1;
  }
  for (const auto& [arc, mean] : point.means) {
    if (choices_[arc] == Choice::free) arcs_[arc].built = arcs_[arc].mean = mean;
  }
  load_capacities(point);
  load_commodities(point);
  site_limit_.reset(point.site_limit.price, point.site_limit.direction);
  cuts_.clear();
  for (const DualPoint::CutRow& row : point.cuts) cuts_.add(row, network_, choices_, typical_cost_);
  serial_work_ += 0.3 * count_of(priced_arcs_) + 0.3 * count_of(point.shares);
}

void Relaxation::classify_arcs() {
  free_pipes_.clear();
  free_sites_.clear();
  built_cost_ = 0;
  uncovered_ = network_.total_required();
  sites_allowed_ = network_.site_limit();
  bool a_site_is_limited = false;
  for (const int a : priced_arcs_) {
    const Link& arc = network_.arc(a);
    const bool is_built = choices_[a] == Choice::built;
    arcs_[a] = {is_built ? 1.0F : 0.0F, is_built ? 1.0F : 0.0F, 0, false};
    unit_price_[a] = reduced_cost_[a] = 0;
    if (is_built) built_cost_ += arc.fixed;
    if (choices_[a] == Choice::free) (arc.kind == LinkKind::pipe ? free_pipes_ : free_sites_).push_back(a);
    if (arc.kind == LinkKind::pipe) continue;
    site_capacity_[network_.site_index(a)] = choices_[a] == Choice::closed ? 0 : arc.capacity;
    if (!is_built) continue;
    uncovered_ -= arc.capacity;
    sites_allowed_ -= network_.counts_as_site(a) ? 1 : 0;
    a_site_is_limited = a_site_is_limited || arc.capacity < infinity;
  }
  assignment_ = while_sites_are_free_;
  if (free_sites_.empty()) assignment_ = a_site_is_limited ? Assignment::exact : Assignment::by_customer;

  const auto scale_of = [&](int a) { return std::min(network_.arc(a).fixed, typical_cost_); };
  for (const int a : free_pipes_) arcs_[a].scale = static_cast<float>(scale_of(a));
  const double per_customer = typical_cost_ / count_of(commodities_);
  if (assignment_ == Assignment::by_customer) {
    for (const int a : free_sites_) {
      const double scale = network_.counts_as_site(a) ? per_customer : std::min(scale_of(a), per_customer);
      arcs_[a].scale = static_cast<float>(1.0 * scale);
    }
  }
  site_limit_.scale = per_customer;
}

void Relaxation::load_capacities(const DualPoint& point) {
  capacity_rows_.clear();
  std::ranges::fill(site_price_, 0.0);
  const double per_unit = typical_cost_ / network_.total_demand();
  auto saved = point.capacities.begin();
  for (const int a : priced_arcs_) {
    const Link& arc = network_.arc(a);
    if (arc.capacity == infinity || choices_[a] == Choice::closed) continue;
    while (saved != point.capacities.end() && saved->arc < a) ++saved;
    const DualPoint::Row row =
        saved != point.capacities.end() && saved->arc == a ? saved->row : DualPoint::Row{};
    if (arc.kind != LinkKind::pipe && assignment_ != Assignment::by_customer) {
      if (assignment_ == Assignment::exact) site_price_[network_.site_index(a)] = row.price / arc.capacity;
      continue;
    }
    arcs_[a].is_limited = true;
    Multiplier& price = capacity_rows_.emplace_back(CapacityRow{a, {}}).price;
    price.reset(row.price, row.direction);
    price.scale = 0.3 * std::min(arc.fixed, typical_cost_) + 0.05 * per_unit * arc.capacity;
  }
}

void Relaxation::load_commodities(const DualPoint& point) {
  const double per_unit = typical_cost_ / network_.total_demand();
  const double per_customer = typical_cost_ / count_of(commodities_);
  for (int index = 0, next = 0; index < count_of(commodities_); ++index) {
    Commodity& commodity = commodities_[index];
    commodity.worth.reset(point.worth[index].price, point.worth[index].direction);
    commodity.worth.scale = 0.5 * per_unit * commodity.demand + 0.0 * per_customer;
    if (commodity.margin == 0) commodity.margin = 0.1 * per_unit * commodity.demand;
    commodity.shares.clear();
    for (; next < point.share_end[index]; ++next) {
      const auto [arc, price, mean] = point.shares[next];
      if (arcs_[arc].scale > 0) commodity.shares.push_back({arc, mean, mean, arcs_[arc].scale, price, price});
    }
  }
}

DualPoint Relaxation::save() const {
  DualPoint point;
  std::size_t shares = 0;
  for (const Commodity& commodity : commodities_) shares += commodity.shares.size();
  point.shares.reserve(shares);
  point.share_end.reserve(commodities_.size());
  point.worth.reserve(commodities_.size());
  for (const Commodity& commodity : commodities_) {
    for (const Share& share : commodity.shares) {
      point.shares.push_back({share.arc, static_cast<float>(share.best), share.mean});
    }
    point.share_end.push_back(count_of(point.shares));
    point.worth.push_back(saved_row(commodity.worth));
  }
  for (const std::vector<int>* free : {&free_pipes_, &free_sites_}) {
    for (const int a : *free) {
      if (arcs_[a].mean > 1e-4) point.means.push_back({a, arcs_[a].mean});
    }
  }
  for (const CapacityRow& row : capacity_rows_) point.capacities.push_back({row.arc, saved_row(row.price)});
  for (int site = 0; site < count_of(site_price_); ++site) {
    if (site_price_[site] == 0) continue;
    const auto price = static_cast<float>(site_price_[site] * site_capacity_[site]);
    point.capacities.push_back({network_.sites()[site], {price, 0}});
  }
  std::ranges::sort(point.capacities, {}, &DualPoint::CapacityRow::arc);
  point.cuts = cuts_.save();
  point.site_limit = saved_row(site_limit_);
  return point;
}

void Relaxation::add_cuts(const std::vector<std::shared_ptr<const Cut>>& cuts) {
  std::vector<DualPoint::CutRow> rows = cuts_.save();
  for (const std::shared_ptr<const Cut>& cut : cuts) {
    if (std::ranges::find(rows, cut, &DualPoint::CutRow::cut) != rows.end()) continue;
    double violation = 1;
    for (const auto& [arc, weight] : cut->terms) violation -= weight * arcs_[arc].mean;
    rows.push_back({cut, {0, static_cast<float>(violation)}});
  }
  cuts_.clear();
  for (const DualPoint::CutRow& row : rows) cuts_.add(row, network_, choices_, typical_cost_);
}

double Relaxation::work() const {
  double work = serial_work_ + frontier_.work() + knapsacks_.work() + transport_.work();
  for (const std::unique_ptr<Router>& router : routers_) work += router->work();
  return work;
}

}  // namespace ndcl
