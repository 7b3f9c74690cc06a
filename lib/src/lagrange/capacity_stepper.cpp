#include "lagrange/capacity_stepper.hpp"

#include <algorithm>
#include <cmath>

#include "lagrange/subgradient_parameters.hpp"

namespace ndcl {

CapacityStepper::CapacityStepper(const DualisedRows& rows, std::span<const ArcState> arcs,
                                 std::vector<double>& multipliers, double typical_cost)
    : rows_(rows),
      network_(rows.restriction().network()),
      arcs_(arcs),
      multipliers_(multipliers),
      cost_per_unit_(typical_cost / network_.total_demand()) {
  for (const Customer& customer : network_.customers())
    felt_demand_ += customer.demand * (customer.demand / network_.total_demand());
}

void CapacityStepper::load(const WarmStart& start, const std::vector<float>& scale) {
  const SubgradientParameters& parameters = subgradient_parameters;
  states_.clear();
  for (const auto& [a, inverse] : rows_.capacities()) {
    const FlowArc& arc = network_.arc(a);
    const double room = std::min(1.0, arc.capacity / (parameters.customers_in_full_row * felt_demand_));
    const double share =
        arc.kind == ArcKind::link ? parameters.link_capacity_step : parameters.site_capacity_step;
    const double for_building = rows_.restriction().is_free(a) ? parameters.free_capacity_step * scale[a] : 0;
    states_.push_back({room * (share * cost_per_unit_ * arc.capacity + for_building)});
  }
  multipliers_.assign(states_.size(), 0);
  for (const auto& [a, multiplier] : start.capacity) {
    if (rows_.capacity_row(a) != no_arc) multipliers_[rows_.capacity_row(a)] = multiplier;
  }
  for (const auto& [a, boost] : start.capacity_boosts) {
    if (rows_.capacity_row(a) == no_arc) continue;
    // New fixings may have removed the cause, so only a part is inherited.
    State& state = states_[rows_.capacity_row(a)];
    state.boost = std::sqrt(boost);
    state.step_length *= state.boost;
  }
}

void CapacityStepper::save(WarmStart& start) const {
  for (int row = 0; row < count_of(states_); ++row) {
    const int a = rows_.capacities()[row].arc;
    if (multipliers_[row] > 0) start.capacity.push_back({a, static_cast<float>(multipliers_[row])});
    if (states_[row].boost > 1) start.capacity_boosts.push_back({a, states_[row].boost});
  }
}

void CapacityStepper::clear_flows() {
  for (State& state : states_) state.filled = 0;
}

void CapacityStepper::step(double pace) {
  for (int row = 0; row < count_of(states_); ++row)
    multipliers_[row] = std::max(0.0, multipliers_[row] + pace * states_[row].step_length * violation(row));
}

void CapacityStepper::list_rows(CustomerStepper& stepper) const {
  for (int row = 0; row < count_of(states_); ++row)
    stepper.add_row(look_ahead(row), rows_.capacities()[row].inverse, states_[row].step_length);
}

void CapacityStepper::add_derivatives(std::vector<Derivatives>& by_arc) const {
  for (int row = 0; row < count_of(states_); ++row) {
    const double multiplier = look_ahead(row);
    if (multiplier <= 0 && states_[row].filled == 0) continue;
    rows_.for_each_share(row, [&](int level, double share) {
      if (!rows_.restriction().is_free(level)) return;
      by_arc[level].gradient -= share * std::max(0.0, multiplier);
      by_arc[level].curvature += share * share * states_[row].step_length;
    });
  }
}

/// As for a link that has only the size that its load needs now.
double CapacityStepper::step_length_with_sizes(int row) const {
  const int a = rows_.capacities()[row].arc;
  const double largest = network_.arc(a).capacity;
  double capacity = 0;
  double cost = 0;
  network_.for_each_level(a, [&](int level, double from, double to) {
    if (level != a && from > states_[row].filled * largest) return;
    capacity = to;
    cost += network_.arc(level).fixed;
  });
  const SubgradientParameters& parameters = subgradient_parameters;
  const double room = std::min(1.0, capacity / (parameters.customers_in_full_row * felt_demand_));
  return room *
         (parameters.link_capacity_step * cost_per_unit_ * capacity + parameters.free_capacity_step * cost) *
         std::pow(largest / capacity, 2);
}

void CapacityStepper::adapt_to_sizes() {
  for (int row = 0; network_.has_steps() && row < count_of(states_); ++row) {
    if (network_.arc(rows_.capacities()[row].arc).steps != nullptr)
      states_[row].step_length = states_[row].boost * step_length_with_sizes(row);
  }
}

bool CapacityStepper::adapt_boosts() {
  const SubgradientParameters& parameters = subgradient_parameters;
  bool is_speeding_up = false;
  for (int row = 0; row < count_of(states_); ++row) {
    State& state = states_[row];
    const auto now = static_cast<float>(violation(row) > 0 || multipliers_[row] > 0 ? violation(row) : 0);
    const float ratio =
        std::abs(state.last_violation) > parameters.least_violation ? now / state.last_violation : 0;
    const bool persists = ratio > parameters.persistent_from && ratio < parameters.persistent_to;
    const float boost =
        std::clamp(state.boost * (persists ? parameters.boost_growth : parameters.boost_decay), 1.0F,
                   parameters.most_boost);
    is_speeding_up = is_speeding_up || (boost > state.boost && boost >= parameters.notable_boost);
    state = {state.step_length * (boost / state.boost), state.filled, boost, now};
  }
  return is_speeding_up;
}

double CapacityStepper::priced_violation() const {
  double sum = 0;
  for (int row = 0; row < count_of(states_); ++row) sum += multipliers_[row] * violation(row);
  return sum;
}

}  // namespace ndcl
