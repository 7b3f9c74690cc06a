#include "lagrange/cut_stepper.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lagrange/subgradient_parameters.hpp"

namespace ndcl {

void CutStepper::load(std::span<const ArcState> arcs, const std::vector<float>& scale) {
  index_by_arc();
  states_.clear();
  for (const DualisedRows::CutRow& row : rows_.cuts()) {
    double violation = row.least;
    for (const auto& [a, weight] : rows_.terms_of(row)) violation -= weight * arcs[a].average;
    const double step_length = step_length_of(row, scale);
    states_.push_back({multipliers_[states_.size()] + step_length * violation, step_length});
  }
  idle_steps_.assign(states_.size(), 0);
}

void CutStepper::index_by_arc() {
  for (const int a : indexed_arcs_) entries_of_[a] = {};
  indexed_arcs_.clear();
  for (const Cut::Term& term : rows_.terms()) {
    if (entries_of_[term.arc].last++ == 0) indexed_arcs_.push_back(term.arc);
  }
  int next = 0;
  for (const int a : indexed_arcs_) next += std::exchange(entries_of_[a], {next, next}).last;
  entries_.resize(next);
  for (int row = 0; row < count_of(rows_.cuts()); ++row) {
    for (const auto& [a, weight] : rows_.terms_of(rows_.cuts()[row]))
      entries_[entries_of_[a].last++] = {row, static_cast<float>(weight)};
  }
}

/// It follows the cost of the row's arcs, which the other rows on them share.
double CutStepper::step_length_of(const DualisedRows::CutRow& row, const std::vector<float>& scale) const {
  double softness = 0;
  double heaviest = 0;
  for (const auto& [a, weight] : rows_.terms_of(row)) {
    softness += std::sqrt(count_of(entries_of(a))) / static_cast<double>(scale[a]);
    heaviest = std::max(heaviest, std::abs(weight));
  }
  // A row that counts flow may have no free arc left.
  const Cut& cut = *row.cut;
  double share = subgradient_parameters.cut_step;
  int stand_in = cut.is_mixed() ? cut.mixed.arcs.front() : no_arc;
  if (cut.is_load_cut()) {
    share = subgradient_parameters.load_cut_step;
    stand_in = cut.load.arc;
    heaviest = std::max(heaviest, std::ranges::max(cut.load.shares, {}, &Cut::Load::Share::weight).weight);
  } else if (cut.is_flow_cover()) {
    share = subgradient_parameters.flow_cover_step;
    stand_in = cut.terms.front().arc;
    heaviest = std::max(heaviest, rows_.restriction().network().mean_demand() / cut.cover.surplus);
  }
  if (heaviest == 0) heaviest = 1;
  if (softness > 0) return share * count_of(rows_.terms_of(row)) / softness / (heaviest * heaviest);
  return stand_in != no_arc ? share * scale[stand_in] / (heaviest * heaviest) : 0;
}

std::vector<DualisedCut> CutStepper::save() const {
  std::vector<DualisedCut> saved;
  for (int row = 0; row < count_of(states_); ++row) {
    if (idle_steps_[row] <= subgradient_parameters.cut_patience)
      saved.push_back({rows_.cuts()[row].cut, multipliers_[row]});
  }
  return saved;
}

void CutStepper::step(double pace) {
  for (int row = 0; row < count_of(states_); ++row) {
    const double change = states_[row].look_ahead - multipliers_[row];
    multipliers_[row] = std::max(0.0, multipliers_[row] + pace * change);
    states_[row].look_ahead = multipliers_[row] + change;
    idle_steps_[row] = multipliers_[row] > 0 ? 0 : idle_steps_[row] + 1;
  }
}

void CutStepper::list_rows(CustomerStepper& stepper) const {
  for (int flow_row = rows_.first_mixed_row(); flow_row < rows_.flow_row_count(); ++flow_row) {
    const State& state = states_[rows_.cut_of(flow_row)];
    stepper.add_row(state.look_ahead, rows_.per_unit(flow_row), state.step_length);
  }
}

CutStepper::NewtonStep CutStepper::step_among_cuts(int a, double average, double fixed,
                                                   Derivatives others) const {
  NewtonStep step{0, 0};
  // A second round corrects for the cuts that the first would wake.
  for (int round = 0; round < 2; ++round) {
    step.paid = -others.gradient - others.curvature * step.change;
    double curvature = others.curvature;
    for (const auto& [row, weight] : entries_of(a)) {
      const double slope = states_[row].step_length * weight;
      const double multiplier = states_[row].look_ahead - slope * step.change;
      step.paid += std::max(0.0, multiplier) * weight;
      curvature += multiplier > 0 ? slope * weight : 0;
    }
    if (average + step.change == 0 && step.paid <= fixed) break;
    step.change = std::clamp(step.change + (step.paid - fixed) / curvature, -average, 1 - average);
    if (std::abs(step.change) < subgradient_parameters.newton_tolerance) break;
  }
  return step;
}

Derivatives CutStepper::with_cuts(int a, Derivatives others, double margin) const {
  for (const auto& [row, weight] : entries_of(a)) {
    if (states_[row].look_ahead <= -margin * states_[row].step_length) continue;
    others.gradient -= std::max(0.0, states_[row].look_ahead) * weight;
    others.curvature += states_[row].step_length * weight * weight;
  }
  return others;
}

void CutStepper::note_change(int a, double change) {
  for (const auto& [row, weight] : entries_of(a))
    states_[row].look_ahead -= states_[row].step_length * weight * change;
}

}  // namespace ndcl
