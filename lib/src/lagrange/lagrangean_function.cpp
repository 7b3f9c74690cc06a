#include "lagrange/lagrangean_function.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "lagrange/link_subproblem.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

// By these, a cut's right side is lowered to cover the rounding of its weights.
constexpr double cut_margin = 1e-13;
constexpr double implied_cut_margin = 1e-10;

constexpr int searches_between_looks = 16;  ///< At the clock. A search among many cuts can take milliseconds.

}  // namespace

LagrangeanFunction::LagrangeanFunction(const DualisedRows& rows, CustomerLoop& customers)
    : rows_(rows),
      restriction_(rows.restriction()),
      network_(restriction_.network()),
      customers_(customers),
      lengths_(rows),
      customer_term_(network_.customers().size()),
      paid_(network_.decision_count()),
      reduced_cost_(network_.decision_count(), 0),
      sites_(restriction_) {}

std::optional<double> LagrangeanFunction::evaluate(const Multipliers& multipliers,
                                                   std::span<const double> best_known) {
  const std::optional<double> routing = customer_terms(multipliers, best_known);
  if (!routing) return std::nullopt;
  double value = restriction_.built_cost() + *routing + link_terms(multipliers);
  sites_.solve(reduced_cost_);
  if (!sites_.is_exact()) {
    value += charge_cuts(multipliers, true);
    sites_.solve(reduced_cost_);
  }
  work_ +=
      work::link_priced * (count_of(restriction_.free_links()) + count_of(restriction_.free_upgrades())) +
      work::knapsack_item * count_of(restriction_.free_sites()) +
      work::cut_term_priced * count_of(rows_.terms());
  return value + sites_.value();
}

std::optional<double> LagrangeanFunction::customer_terms(const Multipliers& multipliers,
                                                         std::span<const double> best_known) {
  lengths_.update(multipliers);
  while (count_of(oracles_) < customers_.threads())
    oracles_.push_back(std::make_unique<PathOracle>(rows_, lengths_));
  for (const std::unique_ptr<PathOracle>& oracle : oracles_) oracle->forget_finds();
  const bool in_time = customers_.for_each(
      [&](int thread, int customer) {
        customer_term_[customer] = oracles_[thread]->solve(customer, multipliers, best_known[customer]);
      },
      searches_between_looks);
  if (!in_time) return std::nullopt;
  return std::accumulate(customer_term_.begin(), customer_term_.end(), 0.0);
}

/// Sets the reduced costs, and returns the terms of the free links and the constants of the rows.
double LagrangeanFunction::link_terms(const Multipliers& multipliers) {
  paid_.share_among(customers_);
  customers_.for_all([&](int thread, int customer) {
    ArcSums<double>::Share& paid = paid_.of(thread);
    for (const auto& [a, multiplier] : multipliers.linking[customer]) {
      assert(!(multiplier < 0) && restriction_.is_free(a));
      paid[a] += multiplier;
    }
  });
  paid_.gather();
  restriction_.for_each_free_arc(
      [&](int a) { reduced_cost_[a] = network_.arc(a).fixed - std::exchange(paid_.totals[a], 0); });
  double value = charge_cuts(multipliers, false);
  for (int row = 0; row < count_of(rows_.capacities()); ++row) {
    assert(!(multipliers.capacity[row] < 0));
    rows_.for_each_share(row, [&](int level, double share) {
      (restriction_.is_free(level) ? reduced_cost_[level] : value) -= multipliers.capacity[row] * share;
    });
  }
  return value + solve_link_subproblem(restriction_, reduced_cost_);
}

/// Takes the implied cuts, or the others, off the reduced costs, and returns their sum of m * h.
double LagrangeanFunction::charge_cuts(const Multipliers& multipliers, bool implied) {
  double value = 0;
  for (int index = 0; index < count_of(rows_.cuts()); ++index) {
    const DualisedRows::CutRow& row = rows_.cuts()[index];
    const bool cannot_be_met =
        rows_.terms_of(row).empty() && row.least > DualisedRows::negligible && !row.cut->counts_flow();
    if (cannot_be_met && !row.cut->is_implied()) return infinity;
    const double multiplier = multipliers.cut[index];
    assert(!(multiplier < 0));
    if (multiplier == 0 || row.cut->is_implied() != implied) continue;
    value += multiplier * (row.least - (implied ? implied_cut_margin : cut_margin));
    for (const auto& [a, weight] : rows_.terms_of(row)) reduced_cost_[a] -= multiplier * weight;
  }
  return value;
}

double LagrangeanFunction::labels_settled() const {
  double settled = 0;
  for (const std::unique_ptr<PathOracle>& oracle : oracles_) settled += oracle->labels_settled();
  return settled;
}

double LagrangeanFunction::work() const {
  double work = work_ + lengths_.work();
  for (const std::unique_ptr<PathOracle>& oracle : oracles_) work += oracle->work();
  return work;
}

}  // namespace ndcl
