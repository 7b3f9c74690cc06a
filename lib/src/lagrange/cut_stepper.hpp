#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lagrange/customer_stepper.hpp"
#include "lagrange/dualised_rows.hpp"

namespace ndcl {

/// The cuts' part of a subgradient step. It keeps each look-ahead multiplier up to date as the averages move.
class CutStepper {
 public:
  CutStepper(const DualisedRows& rows, std::vector<double>& multipliers)
      : rows_(rows), multipliers_(multipliers), entries_of_(rows.restriction().network().decision_count()) {}

  /// For newly loaded cuts. `scale` is by arc: what a row on it may be worth.
  void load(std::span<const ArcState> arcs, const std::vector<float>& scale);
  /// Leaves out the cuts that have long had no multiplier.
  [[nodiscard]] std::vector<DualisedCut> save() const;

  void step(double pace);
  // For the cuts that count flow.
  void add_violation(int row, double change) { states_[row].look_ahead += states_[row].step_length * change; }
  void list_rows(CustomerStepper& stepper) const;

  /// A cut that is within `margin` step lengths of being active adds its curvature too.
  [[nodiscard]] Derivatives with_cuts(int a, Derivatives others, double margin = 0) const;

  struct NewtonStep {
    double change;
    double paid;  ///< By all rows on the arc.
  };
  /// How far an arc's average should move, given its fixed cost and the derivatives of its other rows.
  [[nodiscard]] NewtonStep newton_step(int a, double average, double fixed, Derivatives others) const {
    if (!entries_of(a).empty()) return step_among_cuts(a, average, fixed, others);
    const double paid = -others.gradient;
    return {average == 0 && paid <= fixed
                ? 0
                : std::clamp((paid - fixed) / others.curvature, -average, 1 - average),
            paid};
  }
  void note_change(int a, double change);

 private:
  struct State {
    double look_ahead = 0;  ///< The multiplier after the next step, before it is kept from going below zero.
    double step_length = 0;
  };
  struct Entry {
    int row;
    float weight;
  };
  struct Range {
    int first = 0;
    int last = 0;
  };

  [[nodiscard]] NewtonStep step_among_cuts(int a, double average, double fixed, Derivatives others) const;
  void index_by_arc();
  [[nodiscard]] double step_length_of(const DualisedRows::CutRow& row, const std::vector<float>& scale) const;
  [[nodiscard]] std::span<const Entry> entries_of(int a) const {
    return {entries_.data() + entries_of_[a].first, entries_.data() + entries_of_[a].last};
  }

  const DualisedRows& rows_;
  std::vector<double>& multipliers_;
  std::vector<State> states_;
  std::vector<int> idle_steps_;
  std::vector<Entry> entries_;
  std::vector<Range> entries_of_;  ///< By arc.
  std::vector<int> indexed_arcs_;
};

}  // namespace ndcl
