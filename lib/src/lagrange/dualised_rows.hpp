#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lagrange/cut.hpp"
#include "lagrange/mixed_rows.hpp"
#include "lagrange/restriction.hpp"

namespace ndcl {

/// The capacity rows and cuts of a restriction. The linking rows x[t,a] <= y[a] need no list.
class DualisedRows {
 public:
  /// load[a] / capacity <= y[a].
  struct CapacityRow {
    int arc;
    double inverse;  ///< Of the capacity.
  };
  /// A cut, without the terms of the arcs that are fixed.
  struct CutRow {
    std::shared_ptr<const Cut> cut;
    double least;
    int first_term;
    int last_term;
  };

  /// A cut that asks for no more than this is met, but for the rounding of its weights.
  static constexpr double negligible = 1e-6;

  explicit DualisedRows(const Restriction& restriction)
      : restriction_(restriction), capacity_row_(restriction.network().arc_count(), no_arc) {}

  void load_capacities();
  /// Leaves out the cuts that the fixings satisfy, and returns the multipliers of the others.
  [[nodiscard]] std::vector<double> load_cuts(const std::vector<DualisedCut>& cuts);

  [[nodiscard]] const Restriction& restriction() const { return restriction_; }
  [[nodiscard]] const std::vector<CapacityRow>& capacities() const { return capacities_; }
  /// An arc's place among the capacities, or `no_arc`.
  [[nodiscard]] int capacity_row(int a) const { return capacity_row_[a]; }
  [[nodiscard]] const std::vector<CutRow>& cuts() const { return cuts_; }
  [[nodiscard]] std::span<const Cut::Term> terms() const { return terms_; }
  [[nodiscard]] std::span<const Cut::Term> terms_of(const CutRow& row) const {
    return {terms_.data() + row.first_term, terms_.data() + row.last_term};
  }
  [[nodiscard]] const MixedRows& mixed() const { return mixed_; }

 private:
  [[nodiscard]] bool add(const std::shared_ptr<const Cut>& cut);

  const Restriction& restriction_;
  std::vector<CapacityRow> capacities_;
  std::vector<int> capacity_row_;
  std::vector<CutRow> cuts_;
  std::vector<Cut::Term> terms_;
  MixedRows mixed_;
};

}  // namespace ndcl
