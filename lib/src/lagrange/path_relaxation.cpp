#include "lagrange/path_relaxation.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "lagrange/design_paths.hpp"
#include "lagrange/dual_ascent.hpp"

namespace ndcl {

PathRelaxation::PathRelaxation(const Network& network, double typical_cost, const Deadline& deadline)
    : Relaxation(network),
      typical_cost_(typical_cost),
      deadline_(deadline),
      rows_(restriction()),
      customers_(network, deadline),
      function_(rows_, customers_),
      optimiser_(rows_, multipliers_, customers_, typical_cost) {}

WarmStart PathRelaxation::cold_start(const Fixings& fixings) {
  Ascent ascent = dual_ascent(network(), fixings, typical_cost_, customers_, deadline_);
  ascent_work_ += ascent.work;
  return std::move(ascent.point);
}

void PathRelaxation::start_at(const Flow& design, WarmStart& start) const {
  start_at_design(network(), restriction().site_order().in_order(design), start);
}

void PathRelaxation::load(const Fixings& fixings, const WarmStart& start) {
  restrict_to(fixings);
  rows_.load_capacities();
  multipliers_.cut = rows_.load_cuts(start.cuts);
  function_.reload();
  optimiser_.load(start);
}

std::optional<double> PathRelaxation::evaluate() {
  const std::span<const double> best_known = optimiser_.best_known(function_.direct_links());
  if (best_known.size() < network().customers().size()) return std::nullopt;
  const std::optional<double> bound = function_.evaluate(multipliers_, best_known);
  if (!bound) return bound;
  optimiser_.learn_from(function_, *bound);
  adapt_mixed_room();
  return bound;
}

void PathRelaxation::add_cuts(const CutList& cuts) {
  std::vector<DualisedCut> rows = optimiser_.save_cuts();
  const int old_count = count_of(rows);
  for (const std::shared_ptr<const Cut>& cut : cuts) {
    if (std::none_of(rows.begin(), rows.begin() + old_count,
                     [&](const DualisedCut& row) { return *row.cut == *cut; }))
      rows.push_back({cut, 0});
  }
  const auto is_mixed = [](const DualisedCut& row) { return row.cut->is_mixed(); };
  const auto counts_flow = [](const DualisedCut& row) { return row.cut->counts_flow(); };
  if (rows_.flow_row_count() == rows_.first_mixed_row() && std::ranges::none_of(rows, counts_flow)) {
    multipliers_.cut = rows_.load_cuts(rows);
    return optimiser_.load_cuts();
  }
  const auto mixed = std::stable_partition(rows.begin(), rows.end(), std::not_fn(is_mixed));
  std::ranges::stable_sort(mixed, rows.end(), std::greater{}, &DualisedCut::multiplier);
  if (rows.end() - mixed > mixed_room_) rows.erase(mixed + mixed_room_, rows.end());
  // Paths list the cuts that count them, so all is loaded anew.
  WarmStart start = save();
  start.cuts = std::move(rows);
  load(fixings(), start);
  optimiser_.recount_averages();
  optimiser_.adapt_step_lengths();
}

double PathRelaxation::worth_of(Cut::Family family) const {
  double worth = 0;
  for (int row = 0; row < count_of(rows_.cuts()); ++row)
    worth += rows_.cuts()[row].cut->family == family ? multipliers_.cut[row] : 0;
  return worth;
}

/// Overlapping mixed dicuts can multiply the labels of a search beyond what they are worth.
void PathRelaxation::adapt_mixed_room() {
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

}  // namespace ndcl
