#include "lagrange/customer_stepper.hpp"

#include <algorithm>

#include "lagrange/subgradient_parameters.hpp"
#include "support/work.hpp"

namespace ndcl {

void CustomerStepper::begin(std::span<const ArcState> arcs, int threads, double pace) {
  pace_ = pace;
  arcs_ = arcs;
  threads_ = threads;
  rows_.clear();
}

void CustomerStepper::step(double demand, std::vector<LinkingMultiplier>& linking, KnownPaths& known) {
  const std::size_t count = linking.size();
  demand_ = demand;
  if (linking_rows_.size() < count) linking_rows_.resize(2 * count);
  for (std::size_t slot = 0; slot < count; ++slot) {
    LinkingMultiplier& multiplier = linking[slot];
    const ArcState arc = arcs_[multiplier.arc];
    const double change = arc.step_length * (known.average[slot] - arc.average);
    multiplier.value = std::max(0.0, multiplier.value + pace_ * change);
    linking_rows_[slot] = {multiplier.value + change, arc.step_length, false};
  }
  if (known.paths.size() > 1) reweigh(known);
  for (std::size_t slot = 0; slot < count; ++slot) {
    const LinkingRow& row = linking_rows_[slot];
    const bool is_active =
        row.look_ahead > 0 ||
        (known.average[slot] > 0 && row.look_ahead > -subgradient_parameters.nearly_active * row.step_length);
    Derivatives& in_y = derivatives[linking[slot].arc];
    in_y.gradient -= std::max(0.0, row.look_ahead);
    in_y.curvature += is_active ? row.step_length : 0;
  }
  work_ += work::multiplier_stepped * static_cast<double>(count) + work::customer_stepped;
}

/// Moves weight from each path to the shortest, until their lengths would meet.
void CustomerStepper::reweigh(KnownPaths& known) {
  Path* best = &known.paths.front();
  double best_length = infinity;
  lengths_.clear();
  for (Path& path : known.paths) {
    const double length = lengths_.emplace_back(length_of(known, path));
    best = length < best_length ? &path : best;
    best_length = std::min(best_length, length);
  }
  work_ += work::path_entry_compared * count_of(known.entries) + work::path_compared * count_of(known.paths);
  if (best->weight > subgradient_parameters.full_weight) return;

  const double at_best = mark_best(known, *best, true);
  bool has_shifted = false;
  for (Path& path : known.paths) {
    if (path.weight == 0 || &path == best) continue;
    const double excess = has_shifted ? length_of(known, path) - length_of(known, *best)
                                      : lengths_[&path - known.paths.data()] - best_length;
    if (excess <= 0) continue;
    const double curvature = curvature_of_shift(known, path, at_best);
    const double weight = excess >= path.weight * curvature ? path.weight : excess / curvature;
    add_weight(known, path, -weight);
    add_weight(known, *best, weight);
    has_shifted = true;
    work_ += work::path_entry_reweighed * (path.arcs - path.slots) + work::path_reweighed;
  }
  mark_best(known, *best, false);
}

/// At the look-ahead multipliers: the gradient in the path's weight.
double CustomerStepper::length_of(const KnownPaths& known, const Path& path) const {
  double own = 0;
  double per_unit = 0;
  for (const int slot : known.slots_of(path)) own += std::max(0.0, linking_rows_[slot].look_ahead);
  for (const int row : known.rows_of(path))
    per_unit += std::max(0.0, rows_[row].look_ahead) * rows_[row].per_unit;
  return path.cost + own + demand_ * per_unit;
}

/// Returns the curvature in the path's weight.
double CustomerStepper::mark_best(const KnownPaths& known, const Path& path, bool is_best) {
  double own = 0;
  double per_unit = 0;
  for (const int slot : known.slots_of(path)) {
    linking_rows_[slot].is_on_best = is_best;
    own += linking_rows_[slot].step_length;
  }
  for (const int index : known.rows_of(path)) {
    FlowRow& row = rows_[index];
    row.is_on_best = is_best;
    per_unit += row.step_length * row.per_unit * row.per_unit;
  }
  return own + demand_ * demand_ * per_unit;
}

/// For a shift of weight to the marked path. What the two paths have in common does not change.
double CustomerStepper::curvature_of_shift(const KnownPaths& known, const Path& from, double at_best) const {
  const double squared_demand = demand_ * demand_;
  double curvature = at_best;
  for (const int slot : known.slots_of(from)) {
    const LinkingRow& row = linking_rows_[slot];
    curvature += row.is_on_best ? -row.step_length : (row.look_ahead > 0 ? row.step_length : 0);
  }
  for (const int index : known.rows_of(from)) {
    const FlowRow& row = rows_[index];
    const int sign = row.is_on_best ? -1 : (row.look_ahead > 0 ? 1 : 0);
    curvature += sign * squared_demand * row.step_length * row.per_unit * row.per_unit;
  }
  return curvature;
}

void CustomerStepper::add_weight(KnownPaths& known, Path& path, double weight) {
  path.weight += weight;
  for (const int slot : known.slots_of(path)) {
    known.average[slot] += static_cast<float>(weight);
    linking_rows_[slot].look_ahead += linking_rows_[slot].step_length * weight;
  }
  for (const int index : known.rows_of(path)) {
    FlowRow& row = rows_[index];
    const double change = weight * demand_ * row.per_unit;
    row.shifted += change;
    row.look_ahead += row.step_length * change;
  }
}

}  // namespace ndcl
