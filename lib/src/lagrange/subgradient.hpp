#pragma once

// The violations g(x, y) of the dualised rows at a minimiser of the Lagrangean function are a subgradient. It
// jumps from one evaluation to the next, so, as in the volume algorithm, we step along the violations of an
// averaged primal (x, y). Each row has its own step length s:
//
//   1. multiplier <- max(0, multiplier + s * g(x, y)).
//
// The weights of the average come from one more such step, the look-ahead p = max(0, multiplier + s * g).
// The augmented Lagrangean, cost(x, y) + sum (p^2 - multiplier^2) / 2s, has in any primal variable v
//
//   gradient = dcost/dv + sum p * dg/dv,    curvature = sum over the rows with p > 0 of s * (dg/dv)^2,
//
// and v moves by -gradient / curvature, within its range:
//
//   2. Each customer shifts weight to the known path that is shortest at p.      (CustomerStepper)
//   3. Each y[a] moves to where its rows would just pay its fixed cost.          (CutStepper::newton_step)
//      A site also pays the multiplier that keeps all within the limit.   (LimitProjection)
//      Likewise for the feeds of a node; a link's sizes shift weight as paths do.   (GroupStepper)
//
// Steps 2 and 3 make one pass, and can lag behind the multipliers, which then swing ever wider. So while the
// bound falls, step 1 is taken only in part: at a lower pace.
//
// Before an evaluation, the multipliers of a customer with direct links are levelled.        (Leveller)
//
// At a fixed point the average is feasible and complementary to the multipliers, so both are optimal. No step
// needs an estimate of the optimum, and none can make a bound wrong.

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "lagrange/capacity_stepper.hpp"
#include "lagrange/customer_loop.hpp"
#include "lagrange/cut_stepper.hpp"
#include "lagrange/direct_links.hpp"
#include "lagrange/group_stepper.hpp"
#include "lagrange/lagrangean_function.hpp"
#include "lagrange/leveller.hpp"
#include "lagrange/limit_projection.hpp"
#include "lagrange/link_shares.hpp"
#include "support/random.hpp"

namespace ndcl {

class SubgradientOptimiser {
 public:
  /// `typical_cost` is that of some design. It only scales the step lengths.
  SubgradientOptimiser(const DualisedRows& rows, Multipliers& multipliers, CustomerLoop& customers,
                       double typical_cost);

  /// For newly loaded rows, whose cuts have their multipliers already.
  void load(const WarmStart& start);
  /// The same, if only the cuts are new and none of them counts flow.
  void load_cuts();
  [[nodiscard]] WarmStart save() const;
  [[nodiscard]] std::vector<DualisedCut> save_cuts() const { return cuts_.save(); }
  /// Derives the averages from the weights of the paths, of which those that a fixing closed go to the
  /// newest.
  void recount_averages();
  /// Fits the step lengths to the averages. An evaluation does both, so they are only for a load without one.
  void adapt_step_lengths();

  /// Before an evaluation: levels the multipliers of the customers with direct links, and returns each
  /// customer's shortest known path. Empty if time ran out.
  [[nodiscard]] std::span<const double> best_known(const DirectLinks& direct_links);
  /// After it: takes up the paths that it found, and adapts the pace and the step lengths.
  void learn_from(const LagrangeanFunction& function, double bound);

  /// Returns false if time ran out.
  bool step();

  /// Of y[a].
  [[nodiscard]] double average(int a) const { return arcs_[a].average; }
  /// The average flow on each arc.
  void average_loads(std::vector<double>& loads) const;
  /// A customer's paths, whose weights give its averages of x.
  [[nodiscard]] const KnownPaths& known_paths(int customer) const { return known_[customer]; }
  /// What the averages cost, with their violations priced: a guess at where the bound is heading.
  [[nodiscard]] double estimate() const;
  /// Some multiplier has far to go and is speeding up, so a slow bound has not stalled yet.
  [[nodiscard]] bool is_gathering_speed() const { return is_gathering_speed_; }
  [[nodiscard]] double work() const;

 private:
  struct Worker {
    explicit Worker(const DualisedRows& rows) : keeper(rows), leveller(rows, keeper) {}
    PathKeeper keeper;
    Leveller leveller;
    CustomerStepper stepper;
    Random random{1};
  };

  void hire_workers();
  void load_paths(const WarmStart& start);
  void add_violation(int flow_row, double change);

  [[nodiscard]] bool step_customers();
  void step_run(int thread, std::span<const int> customers);
  void gather_from_workers();
  void settle_site_limit(const std::vector<Derivatives>& derivatives);
  void move_averages(std::vector<Derivatives>& derivatives);
  void move_links(std::span<const int> links, std::vector<Derivatives>& derivatives);
  [[nodiscard]] bool is_due(int a);
  void move_average(int a, Derivatives of_rows, double surcharge);
  void rescale_counted_sites();

  const DualisedRows& rows_;
  const Restriction& restriction_;
  const Network& network_;
  Multipliers& multipliers_;
  CustomerLoop& customers_;

  std::vector<KnownPaths> known_;  ///< By customer.
  std::vector<double> best_known_;
  bool needs_recount_ = false;

  // By decision.
  std::vector<ArcState> arcs_;
  std::vector<float> scale_;  ///< What the rows on it may be worth.
  ArcSums<Derivatives> derivatives_;
  ArcSums<int> sharers_;
  std::vector<std::uint8_t> skipped_updates_;

  // By row that counts flow: the threads that have shifted its flow lately, and in this step.
  std::vector<float> threads_lately_;
  std::vector<int> threads_now_;

  LinkShares link_shares_;
  CapacityStepper capacities_;
  CutStepper cuts_;
  GroupStepper groups_;
  LimitProjection limit_;
  double site_worth_ = 0;  ///< A running average of its multiplier.
  double typical_cost_;
  std::vector<std::unique_ptr<Worker>> workers_;  ///< By thread.
  double pace_ = 1;
  double last_bound_ = -infinity;
  bool is_gathering_speed_ = false;
  double work_ = 0;
};

}  // namespace ndcl
