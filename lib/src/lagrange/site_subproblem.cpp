#include "lagrange/site_subproblem.hpp"

#include <algorithm>
#include <functional>

namespace ndcl {
namespace {

constexpr int most_multipliers_tried = 8;  ///< The value is concave in it, with few pieces near its top.
/// The multiplier cancels, and the bound must stay clear of its rounding.
constexpr double limit_margin = 1e-13;

}  // namespace

void SiteSubproblem::solve(const std::vector<double>& reduced_cost) {
  const Network& network = restriction_.network();
  sites_.clear();
  ranked_.clear();
  for (const int a : restriction_.free_sites()) {
    const double size = std::min(network.arc(a).capacity, std::max(1.0, restriction_.uncovered()));
    sites_.push_back({reduced_cost[a], size, network.counts_as_site(a)});
    if (sites_.back().is_counted) ranked_.push_back(sites_.back());
  }
  if (count_of(ranked_) <= restriction_.allowed_sites()) {
    solve_at(0);
  } else {
    solve_within_limit();
  }
}

SiteSubproblem::Pick SiteSubproblem::solve_at(double multiplier) {
  knapsack_.items.clear();
  for (const Site& site : sites_)
    knapsack_.items.push_back({site.cost + (site.is_counted ? multiplier : 0), site.size});
  knapsack_value_ = knapsack_.solve(restriction_.uncovered());
  limit_term_ = multiplier * restriction_.allowed_sites() * (1 + limit_margin);
  Pick pick{0, -static_cast<double>(restriction_.allowed_sites())};
  for (int site = 0; site < count_of(sites_); ++site) {
    pick.cost += is_picked(site) ? sites_[site].cost : 0;
    pick.excess += is_picked(site) && sites_[site].is_counted ? 1 : 0;
  }
  return pick;
}

void SiteSubproblem::solve_within_limit() {
  const int allowed = restriction_.allowed_sites();
  Pick few = fewest_that_cover();
  if (few.excess > 0) {
    solve_at(0);
    knapsack_value_ = infinity;
    return;
  }
  // Without capacities, the best multiplier is the one at which the last allowed site just pays.
  const auto last = ranked_.begin() + std::max(0, allowed - 1);
  std::ranges::nth_element(ranked_, last, {}, &Site::cost);
  double multiplier = std::max(0.0, -last->cost);
  Pick many = solve_at(multiplier);
  double covered = 0;
  std::for_each(ranked_.begin(), ranked_.begin() + allowed,
                [&](const Site& site) { covered += site.cost <= 0 ? site.size : 0; });
  if (many.excess <= 0 || covered >= restriction_.uncovered()) return;

  // Each try is where the best sets with too many and with few enough sites are worth the same.
  double best_multiplier = multiplier;
  double best_value = value();
  for (int tries = 0; tries < most_multipliers_tried; ++tries) {
    const double next = std::max(0.0, (few.cost - many.cost) / (many.excess - few.excess));
    if (next == multiplier) break;
    const Pick pick = solve_at(multiplier = next);
    if (value() >= best_value) best_multiplier = multiplier;
    best_value = std::max(best_value, value());
    if (pick.excess == 0) break;
    (pick.excess > 0 ? many : few) = pick;
  }
  if (best_multiplier != multiplier) solve_at(best_multiplier);
}

/// Its excess is above zero if there is no set at all.
SiteSubproblem::Pick SiteSubproblem::fewest_that_cover() {
  Pick pick{0, -static_cast<double>(restriction_.allowed_sites())};
  double need = restriction_.uncovered();
  for (const Site& site : sites_) {
    if (site.is_counted) continue;
    pick.cost += site.cost;
    need -= site.size;
  }
  const auto is_worse = [](const Site& a, const Site& b) {
    return a.size != b.size ? a.size < b.size : a.cost > b.cost;
  };
  if (need > 0) std::ranges::make_heap(ranked_, is_worse);
  for (auto end = ranked_.end(); need > 0 && pick.excess <= 0; --end) {
    pick.cost += ranked_.front().cost;
    pick.excess += 1;
    need -= ranked_.front().size;
    std::pop_heap(ranked_.begin(), end, is_worse);
  }
  return pick;
}

}  // namespace ndcl
