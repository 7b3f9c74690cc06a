// Loading, saving and measuring the optimiser's averaged primal. subgradient.cpp has the steps.

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "lagrange/subgradient.hpp"
#include "lagrange/subgradient_parameters.hpp"
#include "support/work.hpp"

namespace ndcl {

SubgradientOptimiser::SubgradientOptimiser(const DualisedRows& rows, Multipliers& multipliers,
                                           CustomerLoop& customers, double typical_cost)
    : rows_(rows),
      restriction_(rows.restriction()),
      network_(restriction_.network()),
      multipliers_(multipliers),
      customers_(customers),
      known_(network_.customers().size()),
      best_known_(known_.size()),
      arcs_(network_.decision_count()),
      scale_(network_.decision_count(), 0),
      derivatives_(network_.decision_count()),
      sharers_(network_.decision_count()),
      skipped_updates_(network_.decision_count(), 0),
      capacities_(rows, arcs_, multipliers.capacity, typical_cost),
      cuts_(rows, multipliers.cut),
      groups_(restriction_, arcs_, cuts_),
      typical_cost_(typical_cost) {
  multipliers.linking.resize(known_.size());
  for (int a = 0; a < network_.decision_count(); ++a) {
    const double share =
        network_.has_rivals(a) ? subgradient_parameters.least_feed_worth : subgradient_parameters.least_scale;
    scale_[a] = static_cast<float>(
        std::max(share * (typical_cost / count_of(known_)), std::min(network_.arc(a).fixed, typical_cost)));
  }
  hire_workers();
}

void SubgradientOptimiser::hire_workers() {
  while (count_of(workers_) < customers_.threads()) workers_.push_back(std::make_unique<Worker>(rows_));
  derivatives_.share_among(customers_);
  sharers_.share_among(customers_);
}

void SubgradientOptimiser::load(const WarmStart& start) {
  hire_workers();
  limit_.set_multiplier(site_worth_ = start.limit_multiplier);
  rescale_counted_sites();
  groups_.forget_feeds();
  for (const int a : restriction_.choices()) {
    arcs_[a] = {restriction_.fixings()[a] == Fixing::built ? 1.0F : 0.0F, scale_[a]};
    skipped_updates_[a] = 0;
  }
  for (const auto& [a, average] : start.averages) {
    if (restriction_.is_free(a)) arcs_[a].average = average;
  }
  capacities_.load(start, scale_);
  load_cuts();
  load_paths(start);
  needs_recount_ = true;
  work_ += work::arc_loaded * count_of(restriction_.row_arcs()) +
           work::multiplier_loaded * count_of(start.linking) +
           work::path_arc_loaded * count_of(start.path_arcs);
}

void SubgradientOptimiser::load_cuts() {
  cuts_.load(arcs_, scale_);
  link_shares_.forget();
  threads_lately_.assign(rows_.flow_row_count(), static_cast<float>(customers_.threads()));
  last_bound_ = -infinity;
  work_ += work::cut_term_built * count_of(rows_.terms());
}

void SubgradientOptimiser::load_paths(const WarmStart& start) {
  customers_.for_all([&](int thread, int customer) {
    PathKeeper& keeper = workers_[thread]->keeper;
    WarmStart::CustomerEnd next = customer > 0 ? start.ends[customer - 1] : WarmStart::CustomerEnd{0, 0};
    std::vector<LinkingMultiplier>& linking = multipliers_.linking[customer];
    linking.clear();
    for (; next.linking < start.ends[customer].linking; ++next.linking) {
      const auto [a, multiplier] = start.linking[next.linking];
      if (restriction_.is_free(a)) linking.push_back({a, multiplier});
    }
    KnownPaths& known = known_[customer];
    known.paths.clear();
    known.entries.clear();
    known.average.assign(linking.size(), 0);

    keeper.open(linking);
    for (; next.paths < start.ends[customer].paths; ++next.paths) {
      const WarmStart::Path& path = start.paths[next.paths];
      const int first = next.paths > 0 ? start.paths[next.paths - 1].end : 0;
      const auto arcs = std::span(start.path_arcs).subspan(first, path.end - first);
      if (std::ranges::none_of(arcs, [&](int a) { return restriction_.is_closed(a); }) &&
          !restriction_.site_order().bars(arcs.front(), network_.customers()[customer]))
        keeper.add(customer, arcs, path.cost, path.weight, linking, known);
    }
    keeper.close(linking);
  });
}

WarmStart SubgradientOptimiser::save() const {
  WarmStart start;
  start.ends.reserve(known_.size());
  for (int customer = 0; customer < count_of(known_); ++customer) {
    for (const auto& [a, multiplier] : multipliers_.linking[customer]) {
      if (multiplier > 0) start.linking.push_back({a, static_cast<float>(multiplier)});
    }
    for (const KnownPaths::Path& path : known_[customer].paths) {
      if (path.idle > path_patience(network_)) continue;
      std::ranges::copy(known_[customer].arcs_of(path), std::back_inserter(start.path_arcs));
      start.paths.push_back({path.cost, static_cast<float>(path.weight), count_of(start.path_arcs)});
    }
    start.ends.push_back({count_of(start.linking), count_of(start.paths)});
  }
  restriction_.for_each_free_arc([&](int a) {
    if (arcs_[a].average > 0) start.averages.push_back({a, arcs_[a].average});
  });
  capacities_.save(start);
  start.cuts = cuts_.save();
  start.limit_multiplier = site_worth_;
  return start;
}

void SubgradientOptimiser::add_violation(int flow_row, double change) {
  if (flow_row < rows_.first_mixed_row()) {
    capacities_.add_violation(flow_row, change);
  } else {
    cuts_.add_violation(rows_.cut_of(flow_row), change);
  }
}

void SubgradientOptimiser::recount_averages() {
  capacities_.clear_flows();
  for (int customer = 0; customer < count_of(known_); ++customer) {
    KnownPaths& known = known_[customer];
    if (known.paths.empty()) continue;
    double total = 0;
    for (const KnownPaths::Path& path : known.paths) total += path.weight;
    if (total < 1 - subgradient_parameters.lost_weight)
      known.paths.back().weight += 1 - std::exchange(total, 1);
    std::ranges::fill(known.average, 0.0F);
    const auto violation = workers_.front()->keeper.violations_by(customer);
    for (KnownPaths::Path& path : known.paths) {
      if (path.weight == 0) continue;
      path.weight /= total;
      for (const int slot : known.slots_of(path)) known.average[slot] += static_cast<float>(path.weight);
      for (const int row : known.rows_of(path)) add_violation(row, path.weight * violation(row));
    }
  }
  needs_recount_ = false;
}

void SubgradientOptimiser::average_loads(std::vector<double>& loads) const {
  loads.assign(network_.arc_count(), 0);
  for (int customer = 0; customer < count_of(known_); ++customer) {
    const double demand = network_.customers()[customer].demand;
    for (const KnownPaths::Path& path : known_[customer].paths) {
      if (path.weight == 0) continue;

      for (const int a : known_[customer].arcs_of(path)) loads[a] += path.weight * demand;
    }
  }
}

double SubgradientOptimiser::estimate() const {
  double cost = restriction_.built_cost();
  restriction_.for_each_free_arc([&](int a) { cost += network_.arc(a).fixed * average(a); });
  std::vector<double> by_thread(customers_.threads(), 0);
  customers_.for_each_run([&](int thread, std::span<const int> run) {
    double sum = 0;
    for (const int customer : run) {
      for (const KnownPaths::Path& path : known_[customer].paths) sum += path.weight * path.cost;
      const float* used = known_[customer].average.data();
      for (const auto& [a, multiplier] : multipliers_.linking[customer])
        sum += multiplier * std::max(0.0, *used++ - average(a));
    }
    by_thread[thread] += sum;
    return true;
  });
  return std::accumulate(by_thread.begin(), by_thread.end(), cost + capacities_.priced_violation());
}

double SubgradientOptimiser::work() const {
  double work = work_;
  for (const std::unique_ptr<Worker>& worker : workers_)
    work += worker->keeper.work() + worker->leveller.work() + worker->stepper.work();
  return work;
}

}  // namespace ndcl
