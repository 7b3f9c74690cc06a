#pragma once

#include <optional>

#include "lagrange/lagrangean_function.hpp"
#include "lagrange/relaxation.hpp"
#include "lagrange/subgradient.hpp"

namespace ndcl {

/// The relaxation of any network, in which each customer has a shortest-path problem.
class PathRelaxation final : public Relaxation {
 public:
  /// `typical_cost` is that of some design. It only scales the step lengths.
  PathRelaxation(const Network& network, double typical_cost, const Deadline& deadline);

  /// Shares the customers among a pool's threads, or among none.
  void use_pool(ThreadPool* pool) { customers_.use_pool(pool); }

  /// By dual ascent.
  [[nodiscard]] WarmStart cold_start(const Fixings& fixings) override;
  void start_at(const Flow& design, WarmStart& start) const override;
  void load(const Fixings& fixings, const WarmStart& start) override;
  [[nodiscard]] WarmStart save() const override { return optimiser_.save(); }

  /// Adds cuts and drops the idle ones.
  void add_cuts(const CutList& cuts);
  /// The sum of the multipliers of a family's cuts: roughly what they add to the bound.
  [[nodiscard]] double worth_of(Cut::Family family) const;

  [[nodiscard]] bool has_room_for_mixed_cuts() const { return rows_.mixed().count() < mixed_room_; }

  [[nodiscard]] std::optional<double> evaluate() override;
  bool step() override { return optimiser_.step(); }

  [[nodiscard]] double reduced_cost(int a) const override { return function_.reduced_cost(a); }
  [[nodiscard]] SiteSubproblem& sites() override { return function_.sites(); }
  [[nodiscard]] const SiteSubproblem& sites() const override { return function_.sites(); }
  [[nodiscard]] double average(int a) const override { return optimiser_.average(a); }
  [[nodiscard]] double estimate() const override { return optimiser_.estimate(); }
  [[nodiscard]] bool is_gathering_speed() const override { return optimiser_.is_gathering_speed(); }
  [[nodiscard]] double work() const override { return function_.work() + optimiser_.work() + ascent_work_; }
  [[nodiscard]] const SubgradientOptimiser& optimiser() const { return optimiser_; }

 private:
  void adapt_mixed_room();

  double typical_cost_;
  const Deadline& deadline_;
  DualisedRows rows_;
  Multipliers multipliers_;
  CustomerLoop customers_;
  LagrangeanFunction function_;
  SubgradientOptimiser optimiser_;
  int mixed_room_ = RowMask::capacity;
  double labels_settled_ = 0;
  double ascent_work_ = 0;
};

}  // namespace ndcl
