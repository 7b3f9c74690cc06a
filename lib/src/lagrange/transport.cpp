#include "lagrange/transport.hpp"

#include <algorithm>

namespace ndcl {

Transport::Transport(int sites)
    : unserved_(sites), pool_(sites + 1), frontier_(sites + 2), served_(sites + 1), hops_(sites + 2) {}

bool Transport::solve(std::vector<Commodity>& commodities, const std::vector<double>& capacity,
                      std::vector<double>& price) {
  capacity_ = capacity;
  capacity_.push_back(infinity);
  old_price_ = price;
  old_price_.push_back(0);
  rise_.assign(pool_ + 1, 0);
  excess_.assign(pool_ + 1, 0);
  supplied_.assign(pool_, 0);
  if (!assign_cheapest(commodities)) return false;

  // A site with a price must be full, and one without must not overflow.
  for (int site = 0; site < pool_; ++site) {
    supplied_[site] = old_price_[site] > 0 ? capacity_[site] : std::min(excess_[site], capacity_[site]);
    excess_[site] -= supplied_[site];
    excess_[pool_] += supplied_[site];
  }
  for (int crowded = 0; crowded <= pool_; ++crowded) {
    while (excess_[crowded] > 0) {
      const int roomy = find_room(crowded);
      if (roomy == Frontier::none) return false;
      shift(crowded, roomy);
    }
  }
  report(commodities, price);
  return true;
}

bool Transport::assign_cheapest(const std::vector<Commodity>& commodities) {
  options_.clear();
  first_option_.assign(1, 0);
  for (std::vector<int>& served : served_) served.clear();
  for (int index = 0; index < count_of(commodities); ++index) {
    const Commodity& commodity = commodities[index];
    const double per_unit = 1 / commodity.demand;
    for (const Route& route : commodity.routes)
      options_.push_back({route.cost * per_unit, 0, route.site, index, false});
    const double unserved = std::min(commodity.radius, commodity.penalty);
    if (unserved < infinity) options_.push_back({unserved * per_unit, 0, unserved_, index, false});
    const auto first = options_.begin() + first_option_.back();
    if (first == options_.end()) return false;
    const auto cheapest = std::ranges::min_element(first, options_.end(), {}, &Option::cost);
    serve(static_cast<int>(cheapest - options_.begin()), commodity.demand);
    excess_[cheapest->site] += commodity.demand;
    excess_[pool_] -= commodity.demand;
    first_option_.push_back(count_of(options_));
  }
  scanned_ += 2 * count_of(options_);
  return true;
}

void Transport::serve(int option, double amount) {
  Option& chosen = options_[option];
  chosen.amount += amount;
  if (!chosen.is_listed) served_[chosen.site].push_back(option);
  chosen.is_listed = true;
}

int Transport::find_room(int crowded) {
  settled_.clear();
  frontier_.clear();
  frontier_.offer(crowded, 0, no_arc);
  for (int site = frontier_.settle(); site != Frontier::none; site = frontier_.settle()) {
    const double distance = frontier_.distance(site);
    if (excess_[site] < 0) {
      for (const int nearer : settled_) rise_[nearer] += distance - frontier_.distance(nearer);
      return site;
    }
    settled_.push_back(site);
    relax_from(site, distance);
  }
  return Frontier::none;
}

void Transport::relax_from(int site, double distance) {
  const auto relax = [&](int to, double length, int from_option, int to_option) {
    if (frontier_.offer(to, distance + std::max(0.0, length), no_arc))
      hops_[to] = {site, from_option, to_option};
  };
  const auto price_of = [&](int other) { return old_price_[other] + rise_[other] - rise_[pool_]; };
  if (site == pool_) {
    for (int other = 0; other < pool_; ++other) {
      if (supplied_[other] > 0) relax(other, price_of(other), no_arc, no_arc);
    }
    return;
  }
  for (const int from : served_[site]) {
    const Option& leaving = options_[from];
    if (leaving.amount == 0) continue;
    const double here = leaving.cost + rise_[site];
    const int last = first_option_[leaving.commodity + 1];
    scanned_ += last - first_option_[leaving.commodity];
    for (int to = first_option_[leaving.commodity]; to < last; ++to) {
      relax(options_[to].site, options_[to].cost + rise_[options_[to].site] - here, from, to);
    }
  }
  if (supplied_[site] < capacity_[site]) relax(pool_, -price_of(site), no_arc, no_arc);
}

void Transport::shift(int crowded, int roomy) {
  double amount = std::min(excess_[crowded], -excess_[roomy]);
  for (int site = roomy; site != crowded; site = hops_[site].from_site) {
    const Hop& hop = hops_[site];
    if (hop.from_option != no_arc) {
      amount = std::min(amount, options_[hop.from_option].amount);
    } else {
      amount = std::min(
          amount, site == pool_ ? capacity_[hop.from_site] - supplied_[hop.from_site] : supplied_[site]);
    }
  }
  for (int site = roomy; site != crowded; site = hops_[site].from_site) {
    const Hop& hop = hops_[site];
    if (hop.from_option != no_arc) {
      options_[hop.from_option].amount -= amount;
      serve(hop.to_option, amount);
    } else if (site == pool_) {
      supplied_[hop.from_site] += amount;
    } else {
      supplied_[site] -= amount;
    }
  }
  excess_[crowded] -= amount;
  excess_[roomy] += amount;
}

// Costs come from the prices alone, so the bound is valid whatever rounding did to the flows.
void Transport::report(std::vector<Commodity>& commodities, std::vector<double>& price) {
  for (int site = 0; site < unserved_; ++site) {
    const bool is_full = supplied_[site] == capacity_[site] && capacity_[site] > 0;
    price[site] = is_full ? std::max(0.0, old_price_[site] + rise_[site] - rise_[pool_]) : 0;
  }
  for (int index = 0; index < count_of(commodities); ++index) {
    Commodity& commodity = commodities[index];
    commodity.cost = infinity;
    int option = first_option_[index];
    for (Route& route : commodity.routes) {
      route.taken = options_[option++].amount / commodity.demand;
      const double repriced = route.cost + commodity.demand * (price[route.site] - old_price_[route.site]);
      commodity.cost = std::min(commodity.cost, repriced);
    }
  }
}

}  // namespace ndcl
