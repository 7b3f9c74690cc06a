#pragma once

#include <span>
#include <vector>

#include "lagrange/customer_stepper.hpp"
#include "lagrange/warm_start.hpp"

namespace ndcl {

/// The capacity rows' part of a subgradient step.
class CapacityStepper {
 public:
  CapacityStepper(const DualisedRows& rows, std::span<const ArcState> arcs, std::vector<double>& multipliers,
                  double typical_cost);

  /// `scale` is by arc: what a row on it may be worth.
  void load(const WarmStart& start, const std::vector<float>& scale);
  void save(WarmStart& start) const;

  void clear_flows();
  void add_violation(int row, double change) { states_[row].filled += change; }

  void step(double pace);
  void list_rows(CustomerStepper& stepper) const;
  void add_derivatives(std::vector<Derivatives>& by_arc) const;

  /// Lengthens the steps of the rows whose violation will not go away. Returns whether one is speeding up.
  bool adapt_boosts();
  /// Fits the steps of the links with sizes to their loads.
  void adapt_to_sizes();
  /// The sum of multiplier times violation.
  [[nodiscard]] double priced_violation() const;

 private:
  struct State {
    double step_length = 0;
    double filled = 0;  ///< The average of load / capacity.
    float boost = 1;    ///< A factor that is part of the step length.
    float last_violation = 0;
  };

  [[nodiscard]] double step_length_with_sizes(int row) const;
  [[nodiscard]] double violation(int row) const {
    double excess = states_[row].filled;
    rows_.for_each_share(row, [&](int level, double share) { excess -= share * arcs_[level].average; });
    return excess;
  }
  [[nodiscard]] double look_ahead(int row) const {
    return multipliers_[row] + states_[row].step_length * violation(row);
  }

  const DualisedRows& rows_;
  const Network& network_;
  std::span<const ArcState> arcs_;
  std::vector<double>& multipliers_;
  std::vector<State> states_;
  double cost_per_unit_;
  double felt_demand_ = 0;  ///< The mean demand, weighted by demand.
};

}  // namespace ndcl
