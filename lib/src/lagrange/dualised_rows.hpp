#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lagrange/cover_rows.hpp"
#include "lagrange/cut.hpp"
#include "lagrange/mixed_rows.hpp"
#include "lagrange/multipliers.hpp"
#include "lagrange/restriction.hpp"

namespace ndcl {

/// The capacity rows and cuts of a restriction. The linking rows x[t,a] <= y[a] need no list.
class DualisedRows {
 public:
  /// load[a] / capacity <= y[a]. With upgrades, each y counts with its share of the capacity.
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

  /// A customer's part in a load cut.
  struct LoadTerm {
    int arc;
    int row;  ///< Among the load cuts.
    double weight;
  };

  /// A cut that asks for no more than this is met, but for the rounding of its weights.
  static constexpr double negligible = 1e-6;

  explicit DualisedRows(const Restriction& restriction)
      : restriction_(restriction),
        capacity_row_(restriction.network().arc_count(), no_arc),
        covers_(restriction.network().arc_count()),
        load_terms_(restriction.network().customers().size()) {}

  void load_capacities();
  /// Leaves out the cuts that the fixings satisfy, and returns the multipliers of the others.
  [[nodiscard]] std::vector<double> load_cuts(const std::vector<DualisedCut>& cuts);

  [[nodiscard]] const Restriction& restriction() const { return restriction_; }
  [[nodiscard]] const std::vector<CapacityRow>& capacities() const { return capacities_; }
  /// An arc's place among the capacities, or `no_arc`.
  [[nodiscard]] int capacity_row(int a) const { return capacity_row_[a]; }
  /// Calls `visit(decision, share)` for the y of a capacity row that are not closed.
  template <class Visit>
  void for_each_share(int row, const Visit& visit) const {
    const int a = capacities_[row].arc;
    if (!restriction_.network().has_steps()) return visit(a, 1.0);
    restriction_.network().for_each_level(a, [&](int level, double from, double to) {
      if (!restriction_.is_closed(level)) visit(level, (to - from) * capacities_[row].inverse);
    });
  }
  [[nodiscard]] const std::vector<CutRow>& cuts() const { return cuts_; }
  [[nodiscard]] std::span<const Cut::Term> terms() const { return terms_; }
  [[nodiscard]] std::span<const Cut::Term> terms_of(const CutRow& row) const {
    return {terms_.data() + row.first_term, terms_.data() + row.last_term};
  }
  [[nodiscard]] const MixedRows& mixed() const { return mixed_; }
  [[nodiscard]] const CoverRows& covers() const { return covers_; }
  /// What a unit of flow pays in a capacity row, and in the flow covers on its arc.
  [[nodiscard]] double unit_price(int row, const Multipliers& multipliers) const {
    return multipliers.capacity[row] * capacities_[row].inverse +
           covers_.unit_price(capacities_[row].arc, multipliers.cut);
  }
  /// The load cuts' places among the cuts.
  [[nodiscard]] const std::vector<int>& load_cut_rows() const { return load_cut_rows_; }
  [[nodiscard]] std::span<const LoadTerm> load_terms(int customer) const { return load_terms_[customer]; }

  // The rows that count flow have numbers of their own: capacities, mixed dicuts, flow covers, load cuts.
  [[nodiscard]] int first_mixed_row() const { return count_of(capacities_); }
  [[nodiscard]] int first_cover_row() const { return first_mixed_row() + mixed_.count(); }
  [[nodiscard]] int first_load_row() const { return first_cover_row() + covers_.count(); }
  [[nodiscard]] int flow_row_count() const { return first_load_row() + count_of(load_cut_rows_); }
  /// The place among the cuts of such a row that is no capacity.
  [[nodiscard]] int cut_of(int flow_row) const {
    if (flow_row < first_cover_row()) return mixed_.rows[flow_row - first_mixed_row()].cut_row;
    return flow_row < first_load_row() ? covers_[flow_row - first_cover_row()].cut_row
                                       : load_cut_rows_[flow_row - first_load_row()];
  }
  /// By how much a unit of flow adds to its violation. For a load cut, that depends on the customer instead.
  [[nodiscard]] double per_unit(int flow_row) const {
    if (flow_row < first_mixed_row()) return capacities_[flow_row].inverse;
    if (flow_row < first_cover_row()) return -1 / mixed_.rows[flow_row - first_mixed_row()].missing;
    return flow_row < first_load_row() ? covers_[flow_row - first_cover_row()].inverse : 0;
  }

 private:
  [[nodiscard]] bool add(const std::shared_ptr<const Cut>& cut);

  const Restriction& restriction_;
  std::vector<CapacityRow> capacities_;
  std::vector<int> capacity_row_;
  std::vector<CutRow> cuts_;
  std::vector<Cut::Term> terms_;
  MixedRows mixed_;
  CoverRows covers_;
  std::vector<int> load_cut_rows_;
  std::vector<std::vector<LoadTerm>> load_terms_;
};

}  // namespace ndcl
