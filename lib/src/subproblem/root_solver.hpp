#pragma once

#include <memory>

#include "subproblem/node_solver.hpp"
#include "subproblem/search_context.hpp"

namespace ndcl {

/// Raises the bound of a whole network without branching, a round at a time. When it has closed many arcs, it
/// presolves what is left and starts again on that.
class RootSolver {
 public:
  /// The incumbent should have a cost, if a design is to be had: it sets the scale of the steps.
  RootSolver(Incumbent& incumbent, const SearchContext& context);

  void advance(ThreadPool& pool);

  /// The bound has stalled, or reached the cutoff.
  [[nodiscard]] bool is_finished() const { return state_ != NodeSolver::State::rising; }
  [[nodiscard]] bool has_stalled() const { return state_ == NodeSolver::State::stalled; }
  /// For the designs that are not ruled out, in the incumbent's terms.
  [[nodiscard]] double open_bound() const { return open_bound_; }
  [[nodiscard]] double work() const { return past_work_ + (node_solver_ ? node_solver_->work() : 0); }

  /// From now on it builds no designs while it can guide the caller's instead.
  void leave_designs_to_caller() { effort_.builds_designs = false; }
  /// The relaxation of the incumbent's network, if its averages can guide a design.
  [[nodiscard]] const Relaxation* guiding_relaxation() const {
    return node_solver_ && !shrunk_network_ && node_solver_->can_guide() ? &node_solver_->relaxation()
                                                                         : nullptr;
  }

  /// Of the incumbent's network, if it has any.
  [[nodiscard]] const SiteDistances* distances() const { return distances_.get(); }

  // For a search that goes on from a stalled root. They speak of the network as it has shrunk.

  [[nodiscard]] const IncumbentView& best() const { return best_; }
  [[nodiscard]] std::unique_ptr<NodeSolver> release_node_solver();
  /// Takes up the released root again, now with rounding cuts. Returns false if they have been tried, or
  /// cannot apply.
  bool resume_with_rounding_cuts();
  [[nodiscard]] bool has_worthy_rounding_cuts() const { return node_solver_->has_worthy_rounding_cuts(); }
  [[nodiscard]] std::unique_ptr<NodeSolver> make_node_solver(int thread) const;

 private:
  [[nodiscard]] NodeSolver::State run_round(ThreadPool& pool);
  [[nodiscard]] bool has_shrunk() const;
  void rescale();
  void restart();

  Incumbent& incumbent_;
  SearchContext context_;
  IncumbentView best_;
  const Network* network_;
  std::shared_ptr<const Network> shrunk_network_;
  double typical_cost_;
  std::shared_ptr<const SiteDistances> distances_;
  std::unique_ptr<NodeSolver> node_solver_;
  Effort effort_ = root_effort;
  Fixings released_fixings_;
  WarmStart released_point_;
  NodeSolver::State state_ = NodeSolver::State::rising;
  double open_bound_ = 0;
  double past_work_ = 0;
};

}  // namespace ndcl
