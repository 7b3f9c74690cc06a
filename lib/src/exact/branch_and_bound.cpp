#include "exact/branch_and_bound.hpp"

#include <algorithm>
#include <utility>

#include "presolve/presolve.hpp"

namespace ndcl {

BranchAndBound::BranchAndBound(Incumbent& incumbent, const SearchContext& context, bool may_branch)
    : incumbent_(incumbent),
      context_(context),
      may_branch_(may_branch),
      best_(incumbent),
      network_(&incumbent.network()),
      typical_cost_(incumbent.cost() < infinity ? incumbent.cost() : 0.1 * incumbent.cutoff()) {}

std::unique_ptr<NodeSolver> BranchAndBound::make_node_solver(int member) const {
  return std::make_unique<NodeSolver>(*network_, typical_cost_, best_, context_.seed + member,
                                      context_.deadline);
}

void BranchAndBound::advance(ThreadPool& pool) {
  if (open_bound_ >= incumbent_.cutoff()) {
    is_finished_ = true;
  } else if (tree_) {
    constexpr double longest_slice = 1e6;
    tree_->search(pool, std::min(longest_slice, 0.2 * work()));
  } else if (const NodeSolver::State state = advance_root(pool); state == NodeSolver::State::closed) {
    open_bound_ = infinity;
    is_finished_ = true;
  } else {
    open_bound_ = std::max(open_bound_, root_->bound() + best_.offset());
    if (context_.deadline.expired()) return;
    if (has_shrunk()) {
      shrink();
    } else if (state == NodeSolver::State::stalled) {
      leave_root();
    }
  }
  if (!tree_) return;
  open_bound_ = std::max(open_bound_, tree_->bound() + best_.offset());
  is_finished_ = is_finished_ || tree_->is_exhausted();
}

NodeSolver::State BranchAndBound::advance_root(ThreadPool& pool) {
  // Below this, waking the other threads costs more than they save.
  constexpr int customers_for_threads = 64;
  const bool is_new = !root_;
  if (is_new && network_->customers().empty()) {
    if (network_->site_limit() >= 0) best_.offer({Flow(network_->arc_count(), 0), 0});
    return NodeSolver::State::closed;
  }
  if (is_new) root_ = make_node_solver(0);
  const bool is_large =
      count_of(network_->customers()) >= customers_for_threads && network_->has_fixed_links();
  root_->relaxation().use_pool(is_large ? &pool : nullptr);
  return is_new ? root_->start_afresh(network_->initial_fixings(),
                                      shrunk_network_ ? Design{} : incumbent_.design(), root_effort)
                : root_->advance();
}

/// Starting again loses the multipliers, so it pays only where dual ascent soon gets them back.
bool BranchAndBound::has_shrunk() const {
  if (!context_.presolve || network_->has_capacities() || !network_->has_fixed_links()) return false;
  const auto closed = static_cast<double>(std::ranges::count(root_->fixings(), Fixing::closed));
  return closed > (network_->has_unit_costs() ? 0.6 : 0.3) * network_->arc_count();
}

void BranchAndBound::shrink() {
  const auto reduction =
      std::make_shared<Reduction>(presolve(network_->restricted(root_->fixings()), context_.deadline));
  const double constant = reduction->constant + network_->built_cost(root_->fixings());
  past_work_ += root_->work() + network_->arc_count();
  root_.reset();
  shrunk_network_ = std::make_shared<const Network>(reduction->problem);
  network_ = shrunk_network_.get();
  reduction->problem = {};
  best_ = best_.reduced(constant, [reduction, network = shrunk_network_](const Flow& flow) {
    return reduction->postsolve.lift(network->in_problem_order(flow));
  });
  typical_cost_ = std::max(typical_cost_ - constant, 1e-3 * typical_cost_);
}

void BranchAndBound::leave_root() {
  const Relaxation& relaxation = root_->relaxation();
  if (!relaxation.free_sites().empty()) {
    std::vector<double> reduced_cost;
    for (const int a : network_->sites()) reduced_cost.push_back(relaxation.function().reduced_cost(a));
    root_summary_ = {network_,
                     best_,
                     typical_cost_,
                     root_->fixings(),
                     relaxation.save(),
                     guide_by_averages(relaxation, false),
                     std::move(reduced_cost),
                     relaxation.function().value_without_sites()};
  }
  is_finished_ = !may_branch_;
  if (is_finished_) return;
  const auto make = [this](int member) { return make_node_solver(member); };
  tree_ = std::make_unique<SearchTree>(std::move(root_), make, best_, context_.memory, context_.deadline);
}

double BranchAndBound::work() const {
  return past_work_ + (root_ ? root_->work() : 0) + (tree_ ? tree_->work() : 0);
}

}  // namespace ndcl
