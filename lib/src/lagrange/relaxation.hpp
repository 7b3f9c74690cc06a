#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "lagrange/lagrangean_function.hpp"
#include "lagrange/subgradient.hpp"

namespace ndcl {

/// The Lagrangean relaxation of a restriction: the multipliers, the function that gives a bound for them, and
/// the optimiser that moves them.
class Relaxation {
 public:
  /// `typical_cost` is that of some design. It only scales the step lengths.
  Relaxation(const Network& network, double typical_cost, const Deadline& deadline);
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;

  /// Shares the customers among a pool's threads, or among none.
  void use_pool(ThreadPool* pool) { customers_.use_pool(pool); }

  /// Starts on the designs that agree with these fixings. Evaluate it before any step.
  void load(const Fixings& fixings, const WarmStart& start);
  [[nodiscard]] WarmStart save() const { return optimiser_.save(); }
  /// Adds cuts and drops the idle ones.
  void add_cuts(const CutList& cuts);
  [[nodiscard]] bool has_room_for_mixed_cuts() const { return rows_.mixed().count() < mixed_room_; }

  /// The bound at the present multipliers: infinite if the fixings leave no design, and nothing if time ran
  /// out.
  [[nodiscard]] std::optional<double> evaluate();
  /// One subgradient step. Returns false if time ran out.
  bool step() { return optimiser_.step(); }

  [[nodiscard]] const Network& network() const { return restriction_.network(); }
  [[nodiscard]] const Restriction& restriction() const { return restriction_; }
  [[nodiscard]] const Fixings& fixings() const { return restriction_.fixings(); }
  [[nodiscard]] const std::vector<int>& free_links() const { return restriction_.free_links(); }
  [[nodiscard]] const std::vector<int>& free_sites() const { return restriction_.free_sites(); }
  [[nodiscard]] const LagrangeanFunction& function() const { return function_; }
  [[nodiscard]] LagrangeanFunction& function() { return function_; }
  [[nodiscard]] const SubgradientOptimiser& optimiser() const { return optimiser_; }

  /// Of y[a], in the averaged primal.
  [[nodiscard]] double average(int a) const { return optimiser_.average(a); }
  [[nodiscard]] int fractional_count(const std::vector<int>& arcs) const;
  [[nodiscard]] double work() const { return function_.work() + optimiser_.work(); }

  /// An average this far from 0 and 1 is no noise of the steps.
  static constexpr double clearly_fractional = 0.05;

 private:
  void adapt_mixed_room();

  Restriction restriction_;
  DualisedRows rows_;
  Multipliers multipliers_;
  CustomerLoop customers_;
  LagrangeanFunction function_;
  SubgradientOptimiser optimiser_;
  std::shared_ptr<const Cut> site_limit_;
  int mixed_room_ = RowMask::capacity;
  double labels_settled_ = 0;
};

}  // namespace ndcl
