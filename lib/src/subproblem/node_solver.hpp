#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "cuts/dicuts.hpp"
#include "cuts/flow_covers.hpp"
#include "cuts/load_cuts.hpp"
#include "cuts/rounding_cuts.hpp"
#include "cuts/site_cuts.hpp"
#include "graph/site_distances.hpp"
#include "heuristics/lagrangean_heuristic.hpp"
#include "lagrange/reduced_cost_fixing.hpp"
#include "subproblem/tactics.hpp"
#include "subproblem/tailing_off.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// One thread's solver for a subproblem. It works in rounds: subgradient steps, fixing, cuts and designs.
class NodeSolver {
 public:
  enum class State {
    rising,
    stalled,
    closed,  ///< It holds no design below the cutoff.
  };

  /// `distances` are those of the network, if it has any.
  NodeSolver(const Network& network, const std::shared_ptr<const SiteDistances>& distances,
             double typical_cost, IncumbentView best, std::uint64_t seed, const Deadline& deadline);

  /// Lets a pool's threads share the steps, or none.
  void use_pool(ThreadPool* pool);

  /// Starts cold, and from a design of this network if there is one.
  State start_afresh(const Fixings& fixings, Design design, const Effort& effort);
  /// Starts from another subproblem's multipliers. `known_bound` holds for this one too.
  State start_from(const Fixings& fixings, const WarmStart& point, double known_bound, const Effort& effort);

  State advance();

  /// A quick bound for one more fixing. It leaves the node solver ready only for a new start.
  [[nodiscard]] double probe(const Fixings& fixings, const WarmStart& point, int arc, Fixing fixing);

  /// Routes the demand as if free arcs cost nothing to build. That closes a subproblem that is infeasible, or
  /// whose flow is a design that pays for no free arc, and then gives `no_arc`. Otherwise it gives one that
  /// is needed: a node's second feed, or the dearest.
  [[nodiscard]] int arc_needed_by_flow();

  /// Whether its rounding cuts are worth the slower searches that they bring.
  [[nodiscard]] bool has_worthy_rounding_cuts() const;

  /// Whether its averages have settled enough to guide a design.
  [[nodiscard]] bool can_guide() const { return can_guide_ && is_evaluated_; }

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] Relaxation& relaxation() { return *relaxation_; }
  [[nodiscard]] const Relaxation& relaxation() const { return *relaxation_; }
  [[nodiscard]] const Tactics& tactics() const { return tactics_; }
  [[nodiscard]] PrimalHeuristics& heuristics() { return heuristics_; }
  [[nodiscard]] const Fixings& fixings() const { return relaxation_->fixings(); }
  [[nodiscard]] double work() const { return bounding_work() + heuristics_.work(); }

 private:
  State start(const Fixings& fixings, const WarmStart& point);
  /// Returns false if the subproblem is closed, or time has run out.
  bool evaluate();
  void iterate(int evaluations, int steps);
  [[nodiscard]] FlowResult route_freely();
  [[nodiscard]] bool try_flow_prices();

  void add_cuts();
  [[nodiscard]] bool is_closed();
  [[nodiscard]] double bounding_work() const;
  void fix_by_reduced_cost(bool however_few);

  const Network& network_;
  const Deadline& deadline_;
  IncumbentView best_;
  std::unique_ptr<Relaxation> relaxation_;
  PathRelaxation* paths_ = nullptr;  ///< The same, if it is of that kind. Only that takes cuts.
  ReducedCostFixing reduced_cost_fixing_;
  DicutSeparator dicuts_;
  FlowCoverSeparator flow_covers_;
  RoundingCutSeparator rounding_cuts_;
  LoadCutSeparator load_cuts_;
  SiteCutSeparator site_cuts_;
  PrimalHeuristics heuristics_;
  Tactics tactics_;
  Effort effort_{};
  Fixings fixings_;
  LagrangeanHeuristic lagrangean_heuristic_;
  TailingOff tailing_off_;
  std::optional<FlowResult> free_flow_;
  double bound_ = 0;
  double last_bound_ = 0;  ///< At the present multipliers.

  bool is_evaluated_ = false;
  bool can_guide_ = false;
  bool has_tried_flow_prices_ = false;
};

}  // namespace ndcl
