#include "tabu/interchange_tabu.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "graph/min_cost_flow.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct InterchangeParameters {
  /// For how many moves a site stays as it is. There are far more closed sites, so they can wait longer.
  WholeInterval tenure_closed{3, 12};
  WholeInterval tenure_open{0, 3};
  /// After so many moves without a new best, and one more for each open site, it restarts near the best.
  std::size_t patience = 20;
  /// At a restart: enough to leave the valley, and few enough to keep the rest.
  WholeInterval random_swaps{2, 8};
  int reach_of_swaps =
      2;  ///< New sites come from this many times as many as hold the old, so some lie beyond.
  double least_gain = 1e-11;  ///< Of the cost. Less may be rounding.
} interchange_parameters;

}  // namespace

InterchangeTabu::InterchangeTabu(Incumbent& incumbent, const SiteDistances& distances, std::uint64_t seed,
                                 const Deadline& deadline)
    : incumbent_(incumbent),
      network_(incumbent.network()),
      distances_(distances),
      deadline_(deadline),
      random_(seed),
      assignments_(network_.customers().size()) {
  // A site that is always open is part of each customer's fallback, and is never worth opening here.
  for (const int a : network_.sites())
    sites_.push_back(
        {network_.is_decision(a) ? network_.arc(a).fixed : infinity, network_.counts_as_site(a)});
}

void InterchangeTabu::search(double work) {
  if (incumbent_.cost() < best_cost_ * (1 - interchange_parameters.least_gain)) {
    const Design design = incumbent_.design();
    best_open_.clear();
    for (const int a : network_.sites()) {
      if (design.flow[a] > 0 && network_.is_decision(a)) best_open_.push_back(network_.site_index(a));
    }
    best_cost_ = design.cost;
    load(best_open_);
    best_cost_ = cost_;
  }
  for (const double until = work_ + work; work_ < until && !deadline_.expired();) {
    const Move move = best_move();
    const std::size_t idle = counters_.total_iterations - std::max(counters_.best_iteration, last_restart_);
    if (move.change == infinity || idle > interchange_parameters.patience + open_.size()) {
      restart_near_best();
      continue;
    }
    [[maybe_unused]] const double before = cost_;
    make(move);
    const bool is_best = cost_ < best_cost_ * (1 - interchange_parameters.least_gain);
    count_move(counters_, move.change < 0, is_best);
    assert(std::abs(before + move.change - cost_) <= 1e-6 * (before + cost_ + unserved_cost_));
    if (!is_best) continue;
    best_cost_ = cost_;
    best_open_ = open_;
  }
  if (best_cost_ < incumbent_.cost() * (1 - interchange_parameters.least_gain)) offer_best();
}

void InterchangeTabu::load(const std::vector<int>& open_sites) {
  while (!open_.empty()) flip(open_.back());
  allowed_ = network_.site_limit();
  for (const int site : open_sites) flip(site);
  // No configuration that leaves a customer with this cost can be the best.
  unserved_cost_ = 2 * best_cost_;
  gain_.clear();
  for (const Site& site : sites_) gain_.push_back(-site.fixed);
  loss_ = gain_;
  for (int customer = 0; customer < count_of(assignments_); ++customer) {
    assign(customer);
    book(customer, 1);
  }
  cost_ = summed_cost();
  last_restart_ = counters_.total_iterations;
}

void InterchangeTabu::flip(int site) {
  Site& own = sites_[site];
  if (own.row != none) {
    spare_rows_.push_back(std::exchange(own.row, none));
    std::erase(open_, site);
    allowed_ += own.is_counted ? 1 : 0;
    return;
  }
  if (spare_rows_.empty()) {
    spare_rows_.push_back(count_of(extra_));
    extra_.emplace_back();
  }
  own.row = spare_rows_.back();
  spare_rows_.pop_back();
  extra_[own.row].assign(sites_.size(), 0);
  open_.push_back(site);
  allowed_ -= own.is_counted ? 1 : 0;
}

void InterchangeTabu::assign(int customer) {
  const double fallback = std::min(distances_.fallback(customer), unserved_cost_);
  Assignment& own = assignments_[customer] = {none, none, fallback, fallback};
  for (const auto& [cost, site] : distances_.nearest(customer)) {
    if (cost >= fallback) break;
    if (sites_[site].row == none) continue;
    if (own.best != none) {
      own.second = site;
      own.second_cost = cost;
      break;
    }
    own.best = site;
    own.best_cost = cost;
  }
}

/// Adds a customer to the tables, or with a sign of -1 takes it out.
void InterchangeTabu::book(int customer, double sign) {
  const auto [best, second, best_cost, second_cost] = assignments_[customer];
  double* const extra = best != none ? extra_[sites_[best].row].data() : nullptr;
  if (best != none) loss_[best] += sign * (second_cost - best_cost);
  int visited = 0;
  for (const auto& [cost, site] : distances_.nearest(customer)) {
    if (cost >= second_cost) break;
    ++visited;
    gain_[site] += sign * std::max(0.0, best_cost - cost);
    if (extra != nullptr) extra[site] += sign * (second_cost - std::max(cost, best_cost));
  }
  work_ += work::customer_stepped + 3 * work::pair_visited * visited;
}

/// A tabu move is allowed if it leads to a new best.
InterchangeTabu::Move InterchangeTabu::best_move() {
  const double for_new_best = best_cost_ * (1 - interchange_parameters.least_gain) - cost_;
  const auto is_tabu = [&](int site) {
    return site != none && sites_[site].tabu_until > counters_.total_iterations;
  };
  Move best;
  const auto consider = [&](int opening, int closing, double change) {
    if (change >= best.change || (opening != none && sites_[opening].row != none)) return;
    const bool frees_a_place = closing != none && sites_[closing].is_counted;
    if (opening != none && sites_[opening].is_counted && allowed_ <= 0 && !frees_a_place) return;
    if (change < for_new_best || (!is_tabu(opening) && !is_tabu(closing))) best = {opening, closing, change};
  };
  for (int opening = 0; opening < count_of(sites_); ++opening) consider(opening, none, -gain_[opening]);
  for (const int closing : open_) {
    const double loss = loss_[closing];
    consider(none, closing, loss);
    const std::vector<double>& extra = extra_[sites_[closing].row];
    for (int opening = 0; opening < count_of(sites_); ++opening)
      consider(opening, closing, loss - gain_[opening] - extra[opening]);
  }
  work_ += work::local_move + work::pair_visited * count_of(sites_) * count_of(open_);
  return best;
}

void InterchangeTabu::make(const Move& move) {
  touched_.clear();
  for (int customer = 0; customer < count_of(assignments_); ++customer) {
    const Assignment& own = assignments_[customer];
    bool is_touched = move.closing != none && (own.best == move.closing || own.second == move.closing);
    for (const auto& [cost, site] : distances_.nearest(customer)) {
      if (is_touched || move.opening == none || cost >= own.second_cost) break;
      is_touched = site == move.opening;
    }
    if (is_touched) touched_.push_back(customer);
  }
  work_ += work::customer_stepped * count_of(assignments_);
  for (const int customer : touched_) book(customer, -1);
  for (const int site : {move.closing, move.opening}) {
    if (site == none) continue;
    flip(site);
    const WholeInterval tenure =
        site == move.closing ? interchange_parameters.tenure_closed : interchange_parameters.tenure_open;
    sites_[site].tabu_until = counters_.total_iterations + 1 + random_.within(tenure);
  }
  for (const int customer : touched_) {
    assign(customer);
    book(customer, 1);
  }
  cost_ = summed_cost();
}

/// Loading anew also clears the tables of their rounding errors.
void InterchangeTabu::restart_near_best() {
  std::vector<int> open = best_open_;
  // Swaps far apart would be undone one by one, so all are around one customer.
  const auto around = distances_.nearest(random_.below(count_of(assignments_)));
  std::vector<int> places;
  int reach = 0;
  for (const int swaps = random_.within(interchange_parameters.random_swaps);
       reach < count_of(around) && count_of(places) < swaps; ++reach) {
    const auto found = std::ranges::find(open, around[reach].site);
    if (found != open.end()) places.push_back(static_cast<int>(found - open.begin()));
  }
  reach = std::min(count_of(around), interchange_parameters.reach_of_swaps * reach);
  for (const int place : places) {
    int& closing = open[place];
    const int opening = around[random_.below(reach)].site;
    const bool fits =
        sites_[opening].fixed < infinity && (sites_[closing].is_counted || !sites_[opening].is_counted);
    if (fits && std::ranges::count(open, opening) == 0) closing = opening;
  }
  load(open);
}

double InterchangeTabu::summed_cost() const {
  double cost = 0;
  for (const int site : open_) cost += sites_[site].fixed;
  for (const Assignment& assignment : assignments_) cost += assignment.best_cost;
  return cost;
}

void InterchangeTabu::offer_best() {
  std::vector<double> unit_cost(network_.arc_count());
  for (int a = 0; a < network_.arc_count(); ++a)
    unit_cost[a] = network_.is_decision(a) ? infinity : network_.arc(a).unit;
  for (const int site : best_open_)
    unit_cost[network_.sites()[site]] = network_.arc(network_.sites()[site]).unit;
  MinCostFlow routing(network_, deadline_);
  if (routing.solve(unit_cost) == FlowResult::optimal)
    incumbent_.offer({routing.flow(), network_.cost_of(routing.flow())});
  work_ += routing.work();
}

}  // namespace ndcl
