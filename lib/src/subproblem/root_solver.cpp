#include "subproblem/root_solver.hpp"

#include <algorithm>
#include <utility>

#include "presolve/presolve.hpp"

namespace ndcl {
namespace {

constexpr struct RootParameters {
  double guessed_cost = 0.1;        ///< Of the dearest possible design, as long as none is known.
  double cost_for_rescaling = 0.3;  ///< Of the typical cost. A design this cheap starts the root again.
  /// The share of closed arcs at which a restart pays. Without unit costs, the Steiner rules then take many
  /// more.
  double closed_for_restart = 0.6;
  double closed_for_steiner_restart = 0.3;
  /// Of the typical cost, after a restart: the step lengths must stay above zero.
  double least_cost_left = 1e-3;
} root_parameters;

}  // namespace

RootSolver::RootSolver(Incumbent& incumbent, const SearchContext& context)
    : incumbent_(incumbent),
      context_(context),
      best_(incumbent),
      network_(&incumbent.network()),
      typical_cost_(incumbent.cost() < infinity ? incumbent.cost()
                                                : root_parameters.guessed_cost * incumbent.cutoff()),
      distances_(SiteDistances::of(*network_, context.deadline)) {
  // With sizes, they matter from the start.
  effort_.seeks_rounding_cuts = network_->has_steps();
}

std::unique_ptr<NodeSolver> RootSolver::make_node_solver(int thread) const {
  return std::make_unique<NodeSolver>(*network_, distances_, typical_cost_, best_, context_.seed + thread,
                                      context_.deadline);
}

std::unique_ptr<NodeSolver> RootSolver::release_node_solver() {
  if (network_->has_capacities() && !effort_.seeks_rounding_cuts) {
    released_fixings_ = node_solver_->fixings();
    released_point_ = node_solver_->relaxation().save();
  }
  return std::move(node_solver_);
}

bool RootSolver::resume_with_rounding_cuts() {
  if (released_fixings_.empty()) return false;
  effort_.seeks_rounding_cuts = true;
  node_solver_ = make_node_solver(0);
  state_ = node_solver_->start_from(std::exchange(released_fixings_, {}), std::exchange(released_point_, {}),
                                    open_bound_ - best_.offset(), effort_);
  if (state_ == NodeSolver::State::closed) open_bound_ = infinity;
  return true;
}

void RootSolver::advance(ThreadPool& pool) {
  if (open_bound_ >= incumbent_.cutoff()) {
    state_ = NodeSolver::State::closed;
    return;
  }
  state_ = run_round(pool);
  if (state_ == NodeSolver::State::closed) {
    open_bound_ = infinity;
    return;
  }
  open_bound_ = std::max(open_bound_, node_solver_->bound() + best_.offset());
  if (context_.deadline.expired()) {
    state_ = NodeSolver::State::rising;
  } else if (has_shrunk()) {
    restart();
  }
}

NodeSolver::State RootSolver::run_round(ThreadPool& pool) {
  if (network_->customers().empty()) {
    if (network_->site_limit() >= 0) {
      best_.offer({Flow(network_->arc_count(), 0), 0});
      best_.exclude(0);
    }
    return NodeSolver::State::closed;
  }
  if (best_.cost() < root_parameters.cost_for_rescaling * typical_cost_ && !shrunk_network_) rescale();
  const bool is_new = !node_solver_;
  if (is_new) node_solver_ = make_node_solver(0);
  const bool is_worth_threads =
      count_of(network_->customers()) >= context_.thresholds.customers_for_threads &&
      network_->has_fixed_links();
  node_solver_->use_pool(is_worth_threads ? &pool : nullptr);
  if (!is_new) return node_solver_->advance();
  return node_solver_->start_afresh(network_->initial_fixings(),
                                    shrunk_network_ ? Design{} : incumbent_.design(), effort_);
}

/// Steps that were scaled by a guess, or by a very poor design, are far too long.
void RootSolver::rescale() {
  typical_cost_ = best_.cost();
  if (node_solver_) past_work_ += node_solver_->work();
  node_solver_.reset();
}

/// Starting again loses the multipliers, so it pays only where dual ascent soon gets them back.
bool RootSolver::has_shrunk() const {
  if (!context_.presolve || network_->has_capacities() || !network_->has_fixed_links()) return false;
  const auto closed = static_cast<double>(std::ranges::count(node_solver_->fixings(), Fixing::closed));
  const double enough = network_->has_unit_costs() ? root_parameters.closed_for_restart
                                                   : root_parameters.closed_for_steiner_restart;
  return closed > enough * network_->arc_count();
}

void RootSolver::restart() {
  const Fixings& fixings = node_solver_->fixings();
  const auto reduction =
      std::make_shared<Reduction>(presolve(network_->restricted(fixings), context_.deadline));
  const double constant = reduction->constant + network_->built_cost(fixings);
  past_work_ += node_solver_->work() + network_->arc_count();
  node_solver_.reset();
  effort_.builds_designs = true;
  state_ = NodeSolver::State::rising;
  shrunk_network_ = std::make_shared<const Network>(reduction->problem, context_.thresholds);
  network_ = shrunk_network_.get();
  reduction->problem = {};
  best_ = best_.reduced(constant, [reduction, network = shrunk_network_](const Flow& flow) {
    return reduction->postsolve.lift(network->in_problem_order(flow));
  });
  typical_cost_ = std::max(typical_cost_ - constant, root_parameters.least_cost_left * typical_cost_);
}

}  // namespace ndcl
