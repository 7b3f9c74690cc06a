#include "lagrange/relaxation.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace ndcl {

Relaxation::Relaxation(const Network& network, double typical_cost, const Deadline& deadline)
    : restriction_(network),
      rows_(restriction_),
      customers_(count_of(network.customers()), deadline),
      function_(rows_, customers_),
      optimiser_(rows_, multipliers_, customers_, typical_cost) {
  if (network.site_limit() == no_site_limit) return;
  Cut limit{{}, -static_cast<double>(network.site_limit()), false, true};
  for (const int a : network.sites()) {
    if (network.counts_as_site(a)) limit.terms.push_back({a, -1});
  }
  site_limit_ = std::make_shared<const Cut>(std::move(limit));
}

void Relaxation::load(const Fixings& fixings, const WarmStart& start) {
  restriction_.load(fixings);
  rows_.load_capacities();
  multipliers_.cut = rows_.load_cuts(
      site_limit_ && start.cuts.empty() ? std::vector<DualisedCut>{{site_limit_, 0}} : start.cuts);
  function_.reload();
  optimiser_.load(start);
}

std::optional<double> Relaxation::evaluate() {
  const std::span<const double> best_known = optimiser_.best_known();
  if (best_known.size() < network().customers().size()) return std::nullopt;
  const std::optional<double> bound = function_.evaluate(multipliers_, best_known);
  if (!bound) return bound;
  optimiser_.learn_from(function_);
  adapt_mixed_room();
  return bound;
}

void Relaxation::add_cuts(const CutList& cuts) {
  std::vector<DualisedCut> rows = optimiser_.save_cuts();
  for (const std::shared_ptr<const Cut>& cut : cuts) {
    if (std::ranges::none_of(rows, [&](const DualisedCut& row) { return *row.cut == *cut; }))
      rows.push_back({cut, 0});
  }
  const auto is_mixed = [](const DualisedCut& row) { return row.cut->is_mixed(); };
  if (rows_.mixed().count() == 0 && std::ranges::none_of(rows, is_mixed)) {
    multipliers_.cut = rows_.load_cuts(rows);
    return optimiser_.load_cuts();
  }
  const auto mixed = std::stable_partition(rows.begin(), rows.end(), std::not_fn(is_mixed));
  std::ranges::stable_sort(mixed, rows.end(), std::greater{}, &DualisedCut::multiplier);
  if (rows.end() - mixed > mixed_room_) rows.erase(mixed + mixed_room_, rows.end());
  // Paths list the mixed dicuts that count them, so all is loaded anew.
  WarmStart start = save();
  start.cuts = std::move(rows);
  load(fixings(), start);
  optimiser_.recount_averages();
}

/// Overlapping mixed dicuts can multiply the labels of a search beyond what they are worth.
void Relaxation::adapt_mixed_room() {
  constexpr double most_labels_per_node = 1.5;
  constexpr int percent_kept = 90;
  const double settled = function_.labels_settled();
  const double per_node = (settled - std::exchange(labels_settled_, settled)) /
                          count_of(network().customers()) / network().node_count();
  if (per_node > most_labels_per_node) {
    mixed_room_ = std::min(mixed_room_, rows_.mixed().count() * percent_kept / 100);
  } else {
    mixed_room_ = std::min(mixed_room_ + 1, RowMask::capacity);
  }
}

int Relaxation::fractional_count(const std::vector<int>& arcs) const {
  const auto is_fractional = [&](int a) {
    return average(a) > clearly_fractional && average(a) < 1 - clearly_fractional;
  };
  return static_cast<int>(std::ranges::count_if(arcs, is_fractional));
}

}  // namespace ndcl
