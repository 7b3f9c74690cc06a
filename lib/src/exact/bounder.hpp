#pragma once

#include <cstdint>
#include <unordered_set>

#include "heuristics/designer.hpp"
#include "heuristics/incumbent.hpp"
#include "lagrange/dicuts.hpp"
#include "lagrange/fixing.hpp"
#include "lagrange/subgradient.hpp"

namespace ndcl {

/// How hard to work on one subproblem.
struct Effort {
  int iterations;      ///< In a round.
  int patience;        ///< Misses before the steps shrink.
  double step_factor;  ///< At the start.
  /// It has stalled when a round closes less than this share of the gap, on a running average.
  double least_progress;
  double heuristic_share;  ///< Of its work.
};

[[nodiscard]] Effort root_effort();
[[nodiscard]] Effort tree_effort();

/// The assignment that converges faster on this network, judged by what a design spends on pipes and sites.
[[nodiscard]] Assignment suitable_assignment(const Network& network, const Flow& design);

/// One thread's solver for a subproblem. It works in rounds: subgradient steps, fixing, cuts and designs.
class Bounder {
 public:
  enum class State {
    rising,
    stalled,
    closed,  ///< It holds no design below the cutoff.
  };

  Bounder(const Network& network, Assignment assignment, double typical_cost, Referee referee,
          std::uint64_t seed, const Watch& watch);

  /// Starts from dual ascent.
  State start_afresh(const Choices& choices, const Effort& effort);
  /// Starts from another subproblem's multipliers. `known_bound` holds for this one too.
  State start_from(const Choices& choices, const DualPoint& point, double known_bound, const Effort& effort);

  State advance();

  /// Routes the demand as if free arcs cost nothing to build. That closes a subproblem that is infeasible, or
  /// whose flow needs no free arc, and then gives `no_arc`. Otherwise it gives the dearest one needed.
  [[nodiscard]] int arc_needed_by_flow();

  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] Relaxation& relaxation() { return relaxation_; }
  [[nodiscard]] Designer& designer() { return designer_; }
  [[nodiscard]] const Choices& choices() const { return relaxation_.choices(); }
  [[nodiscard]] bool was_cut_short() const { return subgradient_.was_cut_short(); }
  [[nodiscard]] double work() const { return bounding_work() + designer_.work(); }

 private:
  State start(const Choices& choices, const DualPoint& point, bool averaged);
  [[nodiscard]] bool is_closed();
  [[nodiscard]] double bounding_work() const;
  void fix_by_reduced_cost();
  void look_for_designs();

  const Network& network_;
  const Watch& watch_;
  Referee referee_;
  Assignment assignment_;
  double typical_cost_;
  Relaxation relaxation_;
  Subgradient subgradient_;
  Fixer fixer_;
  DicutFinder dicuts_;
  Designer designer_;
  Effort effort_{};
  Choices choices_;
  std::unordered_set<std::uint64_t> tried_sites_;
  double bound_ = 0;
  double progress_ = 0;
  double ascent_work_ = 0;
  double design_credit_ = 0;  ///< Work that heuristics may still spend.
  int rounds_ = 0;
  int guides_ = 0;
};

}  // namespace ndcl
