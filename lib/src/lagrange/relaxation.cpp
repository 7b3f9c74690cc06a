// One evaluation of a Relaxation.

#include "lagrange/relaxation.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <utility>

#include "graph/distances.hpp"

namespace ndcl {

std::optional<Evaluation> Relaxation::evaluate(const Move& move) {
  double bound = built_cost_ + price_arcs(move);
  if (!lengths_are_current_) update_lengths();
  if (!for_each_commodity([&](Router& router, Commodity& commodity) { route(router, commodity, move); })) {
    return std::nullopt;
  }
  if (assignment_ == Assignment::exact) bound += assign_exactly();
  if (assignment_ == Assignment::by_site) knapsacks_.fill(commodities_, site_capacity_);
  double routing = 0;
  for (const Commodity& commodity : commodities_) routing += commodity.cost;
  // Large prices cancel in the sum, so it keeps clear of their rounding errors.
  bound += routing * (1 - 1e-13);
  bound += choose_pipes();
  last_bound_ = bound += choose_sites();
  const std::optional<Moments> moments = observe();
  if (!moments) return std::nullopt;
  serial_work_ += 0.15 * count_of(free_pipes_) + count_of(free_sites_) + 0.4 * count_of(commodities_) +
                  0.3 * count_of(capacity_rows_) + 0.07 * cuts_.term_count();
  return Evaluation{bound, *moments};
}

/// Returns false if time ran out. A thread keeps its customers from call to call, and so in its cache.
template <class Visit>
bool Relaxation::for_each_commodity(const Visit& visit) {
  constexpr int chunk = 16;
  constexpr int chunks_between_looks = 16;
  const int count = count_of(commodities_);
  const int members = team_ != nullptr ? team_->size() : 1;
  std::atomic<bool> in_time = true;
  const auto job = [&](int member) {
    Router& router = *routers_[member];
    for (int first = member * chunk, done = 1; first < count; first += members * chunk, ++done) {
      for (int index = first; index < std::min(count, first + chunk); ++index)
        visit(router, commodities_[index]);
      if (done % chunks_between_looks != 0 || !watch_.expired()) continue;
      in_time = false;
      return;
    }
  };
  if (team_ != nullptr) {
    team_->run(job);
  } else {
    job(0);
  }
  return in_time;
}

/// Advances every multiplier that is not a customer's own, and returns their constant terms.
double Relaxation::price_arcs(const Move& move) {
  const auto weight = static_cast<float>(move.weight);
  for (const std::vector<int>* free : {&free_pipes_, &free_sites_}) {
    for (const int a : *free) {
      ArcState& arc = arcs_[a];
      arc.mean += weight * (arc.built - arc.mean);
      // Denormal numbers are very slow.
      arc.mean = arc.mean < 1e-10F ? 0 : arc.mean;
      reduced_cost_[a] = network_.arc(a).fixed;
    }
  }
  double value = cuts_.advance(move, reduced_cost_);
  for (auto& [a, price] : capacity_rows_) {
    price.advance(move);
    const double per_unit = price.trial / network_.arc(a).capacity;
    if (std::exchange(unit_price_[a], per_unit) != per_unit) lengths_are_current_ = false;
    (choices_[a] == Choice::free ? reduced_cost_[a] : value) -= price.trial;
  }
  if (network_.site_limit() != no_site_limit) site_limit_.advance(move);
  return value;
}

void Relaxation::update_lengths() {
  const bool keep_closed_sites = routes_are_static_ && assignment_ == Assignment::by_site;
  if (assignment_ == Assignment::exact) {
    for (int site = 0; site < count_of(site_price_); ++site)
      unit_price_[network_.sites()[site]] = site_price_[site];
  }
  const auto length = [&](int a) {
    const Link& arc = network_.arc(a);
    const bool is_absent =
        arc.kind == LinkKind::penalty ||
        (choices_[a] == Choice::closed && !(keep_closed_sites && arc.kind != LinkKind::pipe));
    return lengths_.reduced[a] = is_absent ? infinity : arc.unit + unit_price_[a];
  };
  std::ranges::fill(lengths_.reduced, infinity);
  distances_from_root(network_, frontier_, length, lengths_.from_root);
  for (int node = 1; node < network_.node_count(); ++node) {
    const double here = lengths_.from_root[node];
    if (here == infinity) continue;
    for (const int a : network_.arcs_into(node)) {
      lengths_.reduced[a] = lengths_.from_root[network_.tail(a)] + lengths_.reduced[a] - here;
    }
  }
  lengths_are_current_ = true;
  serial_work_ += 0.15 * network_.arc_count();
}

void Relaxation::route(Router& router, Commodity& commodity, const Move& move) const {
  if (!commodity.shares.empty()) router.advance(commodity, move, arcs_);
  if (assignment_ == Assignment::exact) {
    commodity.margin *= 0.95;
    router.search(commodity, lengths_, commodity.penalty, commodity.margin);
  } else if (assignment_ == Assignment::by_customer) {
    router.search(commodity, lengths_, commodity.penalty, 0);
    commodity.cost = commodity.radius;
    if (!commodity.routes.empty()) commodity.routes.back().taken = 1;
  } else {
    Multiplier& worth = commodity.worth;
    worth.advance(move);
    commodity.cost = worth.trial = std::min(worth.trial, commodity.penalty);
    worth.slope = 1;
    if (routes_are_static_ && worth.trial <= commodity.radius) return;
    router.search(commodity, lengths_, routes_are_static_ ? 1.5 * worth.trial : worth.trial, infinity);
    std::ranges::sort(commodity.routes, {}, &Route::cost);
  }
}

/// Solves the transportation problem, looking further for a customer whose routes may not include its best.
double Relaxation::assign_exactly() {
  constexpr int most_rounds = 30;
  old_site_price_ = site_price_;
  for (int round = 1;; ++round) {
    site_price_ = old_site_price_;
    if (!transport_.solve(commodities_, site_capacity_, site_price_)) return infinity;
    double deepest_fall = 0;
    double value = 0;
    for (int site = 0; site < count_of(site_price_); ++site) {
      deepest_fall = std::max(deepest_fall, old_site_price_[site] - site_price_[site]);
      if (site_price_[site] > 0) value -= site_price_[site] * site_capacity_[site];
    }
    bool complete = true;
    for (Commodity& commodity : commodities_) {
      const double least_unlisted = commodity.radius - commodity.demand * deepest_fall;
      const double listed = std::min(commodity.cost, commodity.penalty);
      commodity.cost = std::min(listed, least_unlisted);
      const double slack = 1e-3 * commodity.margin;
      if (listed + slack < least_unlisted || commodity.radius == infinity || round == most_rounds) continue;
      if (commodity.radius == commodity.penalty && commodity.cost == listed) continue;
      complete = false;
      commodity.margin =
          std::max({3 * commodity.margin, 2 * commodity.demand * deepest_fall, 1e-7 * typical_cost_});
      if (commodity.margin > typical_cost_) commodity.margin = infinity;
      routers_[0]->search(commodity, lengths_, commodity.penalty + commodity.demand * deepest_fall * 2,
                          commodity.margin);
      commodity.margin = std::min(commodity.margin, typical_cost_);
    }
    if (!complete) continue;
    lengths_are_current_ = site_price_ == old_site_price_;
    return value;
  }
}

double Relaxation::choose_pipes() {
  for (const std::unique_ptr<Router>& router : routers_) {
    for (const std::vector<int>* free : {&free_pipes_, &free_sites_}) {
      for (const int a : *free) reduced_cost_[a] -= std::exchange(router->charges[a], 0);
    }
  }
  double value = 0;
  for (const int a : free_pipes_) {
    arcs_[a].built = reduced_cost_[a] < 0 ? 1 : 0;
    value += std::min(0.0, reduced_cost_[a]);
  }
  return value;
}

double Relaxation::choose_sites() {
  double value = 0;
  if (assignment_ == Assignment::by_site) {
    for (const int a : network_.sites()) {
      (choices_[a] == Choice::free ? reduced_cost_[a] : value) -= knapsacks_.gain(network_.site_index(a));
    }
  }
  if (network_.site_limit() != no_site_limit) {
    if (sites_allowed_ < 0) return infinity;
    // If more sites pay their way than are allowed, the limit's price can rise for nothing.
    scratch_.clear();
    for (const int a : free_sites_) {
      if (network_.counts_as_site(a)) scratch_.push_back(-reduced_cost_[a]);
    }
    double price = site_limit_.trial;
    if (count_of(scratch_) > sites_allowed_) {
      std::ranges::nth_element(scratch_, scratch_.begin() + sites_allowed_, std::greater{});
      price = std::max(price, scratch_[sites_allowed_] * (1 - 1e-12));
    }
    for (const int a : free_sites_) reduced_cost_[a] += network_.counts_as_site(a) ? price : 0;
    value -= price * sites_allowed_;
  }

  cover_.items.clear();
  for (const int a : free_sites_) {
    cover_.items.push_back({reduced_cost_[a], std::min(network_.arc(a).capacity, std::max(1.0, uncovered_))});
  }
  cover_value_ = cover_.solve(uncovered_);
  for (int index = 0; index < count_of(free_sites_); ++index) {
    arcs_[free_sites_[index]].built = cover_.items[index].picked ? 1 : 0;
  }
  return value + cover_value_;
}

double Relaxation::rise_if_reversed(int free_site, double wanted) {
  return cover_.value_if_reversed(free_site, cover_value_ + wanted) - cover_value_;
}

std::optional<Moments> Relaxation::observe() {
  Moments moments;
  if (assignment_ == Assignment::by_site) {
    for (const int a : network_.sites()) {
      if (is_built(a)) knapsacks_.open(network_.site_index(a), commodities_);
    }
    for (Commodity& commodity : commodities_) {
      Multiplier& worth = commodity.worth;
      // At its penalty, a customer may go unserved for free.
      worth.observe(worth.trial < commodity.penalty ? worth.slope : std::min(0.0, worth.slope), moments);
    }
  }
  if (!routes_are_static_ || assignment_ == Assignment::by_customer) {
    if (!for_each_commodity(
            [&](Router& router, Commodity& commodity) { router.observe(commodity, arcs_); })) {
      return std::nullopt;
    }
  }
  for (const std::unique_ptr<Router>& router : routers_) moments.add(std::exchange(router->moments, {}));
  for (auto& [a, price] : capacity_rows_) {
    double load = 0;
    for (const std::unique_ptr<Router>& router : routers_) load += std::exchange(router->loads[a], 0);
    price.observe(load / network_.arc(a).capacity - arcs_[a].built, moments);
  }
  cuts_.observe(arcs_, moments);
  if (network_.site_limit() != no_site_limit) {
    const auto counted = [&](int a) { return network_.counts_as_site(a) && is_built(a); };
    site_limit_.observe(static_cast<double>(std::ranges::count_if(free_sites_, counted) - sites_allowed_),
                        moments);
  }
  return moments;
}

}  // namespace ndcl
