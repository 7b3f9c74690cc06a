#include "exact/branch_and_bound.hpp"

#include <algorithm>
#include <utility>

#include "presolve/presolve.hpp"

namespace ndcl {

Prover::Prover(Incumbent& incumbent, const SearchContext& context, bool may_branch)
    : incumbent_(incumbent),
      context_(context),
      may_branch_(may_branch),
      referee_(incumbent),
      network_(&incumbent.network()),
      typical_cost_(incumbent.cost() < infinity ? incumbent.cost() : 0.1 * incumbent.cutoff()) {}

std::unique_ptr<Bounder> Prover::make_bounder(int member) const {
  return std::make_unique<Bounder>(*network_, typical_cost_, referee_, context_.seed + member,
                                   context_.watch);
}

void Prover::step(Team& team) {
  if (open_bound_ >= incumbent_.cutoff()) {
    is_finished_ = true;
  } else if (tree_) {
    constexpr double longest_slice = 1e6;
    tree_->search(team, std::min(longest_slice, 0.2 * work()));
  } else if (const Bounder::State state = step_at_root(team); state == Bounder::State::closed) {
    open_bound_ = infinity;
    is_finished_ = true;
  } else {
    open_bound_ = std::max(open_bound_, root_->bound() + referee_.offset());
    if (context_.watch.expired()) return;
    if (has_shrunk()) {
      shrink();
    } else if (state == Bounder::State::stalled) {
      leave_root();
    }
  }
  if (!tree_) return;
  open_bound_ = std::max(open_bound_, tree_->bound() + referee_.offset());
  is_finished_ = is_finished_ || tree_->is_exhausted();
}

Bounder::State Prover::step_at_root(Team& team) {
  // Below this, waking the other threads costs more than they save.
  constexpr int customers_for_threads = 64;
  const bool is_new = !root_;
  if (is_new && network_->customers().empty()) {
    if (network_->site_limit() >= 0) referee_.offer({Flow(network_->arc_count(), 0), 0});
    return Bounder::State::closed;
  }
  if (is_new) root_ = make_bounder(0);
  const bool is_large =
      count_of(network_->customers()) >= customers_for_threads && network_->has_fixed_pipes();
  root_->relaxation().use_team(is_large ? &team : nullptr);
  return is_new ? root_->start_afresh(network_->initial_choices(),
                                      shrunk_network_ ? Design{} : incumbent_.design(), root_effort)
                : root_->advance();
}

/// Starting again loses the multipliers, so it pays only where dual ascent soon gets them back.
bool Prover::has_shrunk() const {
  if (!context_.presolve || network_->has_capacities() || !network_->has_fixed_pipes()) return false;
  const auto closed = static_cast<double>(std::ranges::count(root_->choices(), Choice::closed));
  return closed > (network_->has_unit_costs() ? 0.6 : 0.3) * network_->arc_count();
}

void Prover::shrink() {
  const auto reduction =
      std::make_shared<Reduction>(presolve(network_->restricted(root_->choices()), context_.watch));
  const double constant = reduction->constant + network_->built_cost(root_->choices());
  past_work_ += root_->work() + network_->arc_count();
  root_.reset();
  shrunk_network_ = std::make_shared<const Network>(reduction->problem);
  network_ = shrunk_network_.get();
  reduction->problem = {};
  referee_ = referee_.reduced(constant, [reduction, network = shrunk_network_](const Flow& flow) {
    return reduction->way_back.lift(network->to_links(flow));
  });
  typical_cost_ = std::max(typical_cost_ - constant, 1e-3 * typical_cost_);
}

void Prover::leave_root() {
  const Relaxation& relaxation = root_->relaxation();
  if (!relaxation.free_sites().empty()) {
    std::vector<double> reduced_cost;
    for (const int a : network_->sites()) reduced_cost.push_back(relaxation.reduced_cost(a));
    root_summary_ = {network_,
                     referee_,
                     typical_cost_,
                     root_->choices(),
                     relaxation.save(),
                     guide_by_means(relaxation, false),
                     std::move(reduced_cost),
                     relaxation.bound_without_sites()};
  }
  is_finished_ = !may_branch_;
  if (is_finished_) return;
  const auto make = [this](int member) { return make_bounder(member); };
  tree_ = std::make_unique<Tree>(std::move(root_), make, referee_, context_.memory, context_.watch);
}

double Prover::work() const {
  return past_work_ + (root_ ? root_->work() : 0) + (tree_ ? tree_->work() : 0);
}

}  // namespace ndcl
