#include "lagrange/customer_stepper.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "lagrange/subgradient_parameters.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

// Compilers turn the plain forms of these into branches, which no predictor can learn here.

double positive_part(double value) {
  return (value + std::abs(value)) / 2;
}

double one_if(bool condition) {
  static constexpr std::array<double, 2> values{0, 1};
  return values[static_cast<std::size_t>(condition)];
}

}  // namespace

void CustomerStepper::begin(std::span<const ArcState> arcs, std::span<const float> sharers, double pace,
                            ArcSums<Derivatives>::Share& derivatives) {
  pace_ = pace;
  arcs_ = arcs;
  sharers_ = sharers;
  derivatives_ = &derivatives;
  rows_.clear();
  shifted_rows_.clear();
}

void CustomerStepper::step(double demand, std::vector<LinkingMultiplier>& linking, KnownPaths& known) {
  const std::size_t count = linking.size();
  LinkingMultiplier* const multipliers = linking.data();
  const float* const averages = known.average.data();
  const auto stepped = [&, arcs = arcs_.data(), pace = pace_](std::size_t slot) {
    LinkingMultiplier& multiplier = multipliers[slot];
    const ArcState arc = arcs[multiplier.arc];
    const double change = arc.step_length * (averages[slot] - arc.average);
    multiplier.value = std::max(0.0, multiplier.value + pace * change);  // Also if it is NaN.
    return LinkingRow{multiplier.value + change, arc.step_length, false};
  };
  const auto add_derivatives = [&, &derivatives = *derivatives_](std::size_t slot, const LinkingRow& row) {
    const double margin = subgradient_parameters.nearly_active * row.step_length * one_if(averages[slot] > 0);
    derivatives[multipliers[slot].arc] +=
        {-positive_part(row.look_ahead), row.step_length * one_if(row.look_ahead > -margin)};
  };
  work_ += work::multiplier_stepped * static_cast<double>(count) + work::customer_stepped;
  if (!list_awake(known)) {
    for (std::size_t slot = 0; slot < count; ++slot) add_derivatives(slot, stepped(slot));
    return;
  }
  demand_ = demand;
  if (linking_rows_.size() < count) linking_rows_.resize(2 * count);
  LinkingRow* const rows = linking_rows_.data();
  for (std::size_t slot = 0; slot < count; ++slot) rows[slot] = stepped(slot);
  reweigh(known);
  for (std::size_t slot = 0; slot < count; ++slot) add_derivatives(slot, rows[slot]);
}

/// Returns whether there is a choice.
bool CustomerStepper::list_awake(KnownPaths& known) {
  if (rivals_.size() < known.paths.size()) rivals_.resize(2 * known.paths.size());
  awake_ = 0;
  for (Path& path : known.paths) {
    rivals_[awake_].path = &path;
    awake_ += static_cast<int>(path.sleep == 0);
    path.sleep -= static_cast<int>(path.sleep > 0);
  }
  return awake_ > 1;
}

/// Moves weight from each path to the shortest, until their lengths would meet.
void CustomerStepper::reweigh(KnownPaths& known) {
  const std::span rivals(rivals_.data(), awake_);
  Path* best = rivals.front().path;
  double best_length = infinity;
  int entries = 0;
  for (auto& [path, length] : rivals) {
    length = length_of(known, *path);
    best = length < best_length ? path : best;
    best_length = std::min(best_length, length);
    entries += path->end - path->slots;
    path->sleep =
        static_cast<int>(path->weight == 0) * std::min(path->idle, subgradient_parameters.longest_sleep);
  }
  best->sleep = 0;
  work_ += work::path_entry_compared * entries + work::path_compared * awake_;
  if (best->weight > subgradient_parameters.full_weight) return;

  const double at_best = mark_best(known, *best, true);
  bool has_shifted = false;
  for (const auto& [path, length] : rivals) {
    if (path->weight == 0 || path == best) continue;
    const double excess =
        has_shifted ? length_of(known, *path) - length_of(known, *best) : length - best_length;
    if (excess <= 0) continue;
    const double curvature = curvature_of_shift(known, *path, at_best);
    const double weight = excess >= path->weight * curvature ? path->weight : excess / curvature;
    add_weight(known, *path, -weight);
    add_weight(known, *best, weight);
    has_shifted = true;
    work_ += work::path_entry_reweighed * (path->arcs - path->slots) + work::path_reweighed;
  }
  mark_best(known, *best, false);
}

/// At the look-ahead multipliers: the gradient in the path's weight.
double CustomerStepper::length_of(const KnownPaths& known, const Path& path) const {
  double own = 0;
  double per_unit = 0;
  for (const int slot : known.slots_of(path)) own += positive_part(linking_rows_[slot].look_ahead);
  for (const int row : known.rows_of(path))
    per_unit += positive_part(rows_[row].look_ahead) * rows_[row].per_unit;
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
  const auto sign_in_shift = [](const auto& row) {
    const int is_on_best = static_cast<int>(row.is_on_best);
    return (static_cast<int>(row.look_ahead > 0) & (1 - is_on_best)) - is_on_best;
  };
  double curvature = at_best;
  for (const int slot : known.slots_of(from)) {
    const LinkingRow& row = linking_rows_[slot];
    curvature += sign_in_shift(row) * static_cast<double>(row.step_length);
  }
  for (const int index : known.rows_of(from)) {
    const FlowRow& row = rows_[index];
    curvature += sign_in_shift(row) * squared_demand * row.step_length * row.per_unit * row.per_unit;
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
    if (!std::exchange(row.is_listed, true)) shifted_rows_.push_back(index);
    row.shifted += change;
    row.look_ahead += row.step_length * change;
  }
}

}  // namespace ndcl
