// The steps. subgradient_state.cpp loads, saves and measures the averaged primal.

#include "lagrange/subgradient.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "lagrange/subgradient_parameters.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

template <class T>
void prefetch(std::span<const T> items) {
  constexpr std::size_t cache_line = 64;
  const auto bytes = std::as_bytes(items);
  for (std::size_t offset = 0; offset < bytes.size(); offset += cache_line)
    __builtin_prefetch(&bytes[offset]);
}

}  // namespace

bool SubgradientOptimiser::step() {
  capacities_.step(pace_);
  cuts_.step(pace_);
  if (!step_customers()) return false;
  gather_from_workers();
  std::vector<Derivatives>& derivatives = derivatives_.totals;
  capacities_.add_derivatives(derivatives);
  if (network_.site_limit() != no_site_limit) settle_site_limit(derivatives);
  groups_.settle_feeds(derivatives, limit_.multiplier());
  move_averages(derivatives);
  work_ += work::arc_updated * restriction_.free_count() +
           work::capacity_row_stepped * count_of(rows_.capacities()) +
           work::cut_term_stepped * count_of(rows_.terms());
  return true;
}

bool SubgradientOptimiser::step_customers() {
  hire_workers();
  customers_.for_each_thread([&](int thread) {
    CustomerStepper& stepper = workers_[thread]->stepper;
    stepper.begin(arcs_, threads_lately_, pace_, derivatives_.of(thread));
    capacities_.list_rows(stepper);
    cuts_.list_rows(stepper);
  });
  std::atomic<bool> in_time = true;
  customers_.for_each_run([&](int thread, std::span<int> run) {
    // Customers that compete for capacity in a fixed order can chase each other in circles for ever.
    if (!rows_.capacities().empty()) workers_[thread]->random.shuffle(run);
    step_run(thread, run);
    return customers_.is_in_time() || (in_time = false);
  });
  return in_time;
}

void SubgradientOptimiser::step_run(int thread, std::span<const int> customers) {
  CustomerStepper& stepper = workers_[thread]->stepper;
  const bool fetches_ahead = exceeds_cache(network_);
  for (std::size_t index = 0; index < customers.size(); ++index) {
    if (fetches_ahead && index + 2 < customers.size()) {
      const KnownPaths& next = known_[customers[index + 1]];
      prefetch<KnownPaths::Path>(known_[customers[index + 2]].paths);
      prefetch<LinkingMultiplier>(multipliers_.linking[customers[index + 1]]);
      prefetch<float>(next.average);
      for (const KnownPaths::Path& path : next.paths) {
        if (path.sleep == 0) prefetch(next.between(path.slots, path.arcs));
      }
    }
    const int customer = customers[index];
    const double demand = network_.customers()[customer].demand;
    for (const auto& [a, row, weight] : rows_.load_terms(customer))
      stepper.set_per_unit(rows_.first_load_row() + row, weight / demand);
    stepper.step(demand, multipliers_.linking[customer], known_[customer]);
  }
}

void SubgradientOptimiser::gather_from_workers() {
  derivatives_.gather();
  for (int thread = 0; thread < customers_.threads(); ++thread) {
    const CustomerStepper& stepper = workers_[thread]->stepper;
    for (const int row : stepper.shifted_rows()) add_violation(row, stepper.shifted(row));
  }
  if (customers_.threads() == 1) return;
  threads_now_.resize(threads_lately_.size());
  for (int thread = 0; thread < customers_.threads(); ++thread) {
    for (const int row : workers_[thread]->stepper.shifted_rows()) ++threads_now_[row];
  }
  for (int thread = 0; thread < customers_.threads(); ++thread) {
    for (const int row : workers_[thread]->stepper.shifted_rows()) {
      const auto now = static_cast<float>(std::exchange(threads_now_[row], 0));
      if (now > 0) threads_lately_[row] = std::max(now, (now + threads_lately_[row]) / 2);
    }
  }
}

void SubgradientOptimiser::settle_site_limit(const std::vector<Derivatives>& derivatives) {
  limit_.clear();
  for (const int a : restriction_.free_sites()) {
    if (!network_.counts_as_site(a) || skipped_updates_[a] > 0) continue;
    const auto [gradient, curvature] = cuts_.with_cuts(a, derivatives[a]);
    const double ease = 1 / (curvature + subgradient_parameters.damping * arcs_[a].step_length);
    limit_.add(arcs_[a].average - ease * (network_.arc(a).fixed + groups_.feed_multiplier(a) + gradient),
               ease);
  }
  limit_.solve(restriction_.allowed_sites());
}

/// A place within the limit is worth its multiplier, on top of the site's own cost.
void SubgradientOptimiser::rescale_counted_sites() {
  const double least = subgradient_parameters.least_site_worth * typical_cost_ / count_of(known_);
  for (const int a : restriction_.free_sites()) {
    if (network_.counts_as_site(a))
      scale_[a] = static_cast<float>(
          std::min(network_.arc(a).fixed + std::max(least, site_worth_), typical_cost_ + least));
  }
}

void SubgradientOptimiser::move_averages(std::vector<Derivatives>& derivatives) {
  for (const Restriction::Ladder& ladder : restriction_.ladders()) groups_.move_sizes(ladder, derivatives);
  for (const int a : restriction_.free_upgrades()) derivatives[a] = {};
  if (customers_.threads() == 1) {
    move_links(restriction_.free_links(), derivatives);
  } else {
    link_shares_.update(rows_, customers_.threads());
    customers_.for_each_thread([&](int thread) { move_links(link_shares_.of(thread), derivatives); });
    move_links(link_shares_.border(), derivatives);
  }
  for (const int a : restriction_.free_sites()) {
    const Derivatives of_rows = std::exchange(derivatives[a], {});
    if (is_due(a)) move_average(a, of_rows, network_.counts_as_site(a) ? limit_.multiplier() : 0);
  }
}

void SubgradientOptimiser::move_links(std::span<const int> links, std::vector<Derivatives>& derivatives) {
  const bool has_ladders = !restriction_.ladders().empty();
  for (const int a : links) {
    const Derivatives of_rows = std::exchange(derivatives[a], {});
    const bool has_moved = has_ladders && !network_.upgrades_of(a).empty() &&
                           restriction_.is_free(network_.upgrades_of(a).front());
    if (!has_moved && is_due(a)) move_average(a, of_rows, 0);
  }
}

bool SubgradientOptimiser::is_due(int a) {
  if (skipped_updates_[a] == 0) return true;
  --skipped_updates_[a];
  return false;
}

inline void SubgradientOptimiser::move_average(int a, Derivatives of_rows, double surcharge) {
  ArcState& arc = arcs_[a];
  of_rows.curvature += subgradient_parameters.damping * arc.step_length;
  double fixed = network_.arc(a).fixed + surcharge + groups_.feed_multiplier(a);
  // Nothing else would bring down the average of an unused feed that costs nothing.
  if (fixed == 0 && of_rows.gradient == 0) fixed = subgradient_parameters.idle_pull * arc.step_length;
  const auto [change, paid] = cuts_.newton_step(a, arc.average, fixed, of_rows);
  if (change != 0) {
    const double moved = arc.average + change;
    const float kept = moved < subgradient_parameters.least_average ? 0 : static_cast<float>(moved);
    cuts_.note_change(a, static_cast<double>(kept) - std::exchange(arc.average, kept));
  } else if (arc.average == 0 && paid < fixed) {
    skipped_updates_[a] = static_cast<std::uint8_t>(subgradient_parameters.most_skipped_updates *
                                                    std::min(1.0, 1 - paid / fixed));
  }
}

std::span<const double> SubgradientOptimiser::best_known(const DirectLinks& direct_links) {
  hire_workers();
  const bool levels = direct_links.has_rows() && !needs_recount_;  // Newly loaded weights need not add up.
  for (int thread = 0; levels && thread < customers_.threads(); ++thread)
    workers_[thread]->leveller.price_sites(multipliers_);
  const bool in_time = customers_.for_each([&](int thread, int customer) {
    PathKeeper& keeper = workers_[thread]->keeper;
    keeper.drop_idle(multipliers_.linking[customer], known_[customer]);
    const std::span<const double> row = direct_links.row_of(network_.customers()[customer].node);
    if (levels && !row.empty())
      workers_[thread]->leveller.level(customer, row, multipliers_, known_[customer]);
    best_known_[customer] = keeper.shortest(customer, multipliers_, known_[customer]);
  });
  return in_time ? best_known_ : std::span<const double>();
}

void SubgradientOptimiser::learn_from(const LagrangeanFunction& function, double bound) {
  customers_.for_each_thread([&](int thread) {
    const PathOracle& oracle = function.oracle(thread);
    PathKeeper& keeper = workers_[thread]->keeper;
    for (const PathOracle::Find& find : oracle.finds()) {
      const Customer& customer = network_.customers()[find.customer];
      const std::span<const int> arcs = oracle.arcs_of(find);
      double cost = 0;
      for (const int a : arcs) cost += customer.demand * network_.arc(a).unit;
      std::vector<LinkingMultiplier>& linking = multipliers_.linking[find.customer];
      keeper.open(linking);
      keeper.add(find.customer, arcs, cost, 0, linking, known_[find.customer]);
      keeper.close(linking);
    }
  });
  if (needs_recount_) recount_averages();

  const SubgradientParameters& parameters = subgradient_parameters;
  // Only the site limit and the rows that count flow couple the customers enough to swing.
  const bool can_swing = rows_.flow_row_count() > 0 || network_.site_limit() != no_site_limit;
  const bool has_fallen = bound < std::exchange(last_bound_, bound) && can_swing;
  pace_ = std::clamp(pace_ * (has_fallen ? parameters.slowing : parameters.quickening), parameters.least_pace,
                     1.0);
  is_gathering_speed_ = capacities_.adapt_boosts();
  site_worth_ += parameters.site_worth_weight * (limit_.multiplier() - site_worth_);
  adapt_step_lengths();
}

/// The more customers share an arc, the smaller each one's part of its cost, and so its steps.
void SubgradientOptimiser::adapt_step_lengths() {
  const SubgradientParameters& parameters = subgradient_parameters;
  capacities_.adapt_to_sizes();
  rescale_counted_sites();
  customers_.for_all([&](int thread, int customer) {
    ArcSums<int>::Share& sharers = sharers_.of(thread);
    const float* average = known_[customer].average.data();
    for (const auto& [a, multiplier] : multipliers_.linking[customer]) {
      sharers[a] +=
          static_cast<int>(multiplier > 0) | static_cast<int>(*average++ > parameters.least_sharing);
    }
  });
  sharers_.gather();
  const auto adapt = [&](int a, double share) {
    const int sharers = std::exchange(sharers_.totals[a], 0);
    arcs_[a].step_length =
        static_cast<float>(share * scale_[a] / (1 + sharers / (1 + 1 / parameters.most_sharers * sharers)));
  };
  const double for_links = network_.is_pure_connection() ? parameters.connection_step : parameters.link_step;
  for (const int a : restriction_.free_links()) adapt(a, for_links);
  for (const int a : restriction_.free_sites()) adapt(a, parameters.site_step);
}

}  // namespace ndcl
