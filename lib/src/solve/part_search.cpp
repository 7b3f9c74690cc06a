#include "solve/part_search.hpp"

#include <algorithm>
#include <cmath>

namespace ndcl {

PartSearch::PartSearch(const Problem& problem, Tolerance tolerance, Plan plan, const SearchContext& context)
    : network_(problem), plan_(plan), context_(context), incumbent_(network_, tolerance) {}

void PartSearch::begin(const std::vector<bool>& earlier_links) {
  designer_ = std::make_unique<Designer>(network_, context_.seed, context_.watch);
  if (!earlier_links.empty()) {
    // First on the earlier plan's arcs alone, and then with any others that it needs.
    for (const float others : {-1.0F, 0.0F}) {
      Guide guide(network_.arc_count());
      for (int a = 0; a < network_.arc_count(); ++a) {
        guide[a] = earlier_links[network_.link_of(a)] || !network_.is_decision(a) ? 1 : others;
      }
      incumbent_.offer(designer_->by_slopes(guide));
    }
  }
  if (cost() == infinity) incumbent_.offer(designer_->first());
  if (cost() == infinity && designer_->route_freely(network_.initial_choices()) == FlowResult::infeasible) {
    bound_ = infinity;
  }
  if (bound_ >= incumbent_.cutoff() || cost() == 0) finish();
}

void PartSearch::descend_first_design() {
  constexpr double head_start = 1e5;
  if (cost() < infinity && network_.has_fixed_pipes())
    incumbent_.offer(designer_->improved(incumbent_.design().flow));
  work_ = designer_->work();
  designer_.reset();
  prover_ = std::make_unique<Prover>(incumbent_, context_, plan_.branch);
  improver_ = std::make_unique<Improver>(incumbent_, context_);
  // Most small problems are proved before another search would have paid for its start.
  for (const Activity activity : {shaking, windows, tabu}) records_[activity].credit = -head_start;
}

bool PartSearch::can_do(Activity activity) const {
  constexpr int nodes_for_windows = 150;
  constexpr double patience_per_node = 1e4;
  if (activity == proving) return !prover_->is_finished();
  if (activity == tabu) return plan_.tabu && prover_->root_summary() && (!tabu_ || !tabu_->is_finished());
  // Without a tree, the search has to end by itself.
  const bool has_given_up =
      prover_->is_finished() && work_ - work_at_last_gain_ > patience_per_node * network_.node_count();
  if (!plan_.improve || cost() == infinity || !network_.has_fixed_pipes() || has_given_up) return false;
  return activity == shaking || network_.node_count() >= nodes_for_windows;
}

PartSearch::Activity PartSearch::choose_activity() const {
  Activity best = activity_count;
  for (const Activity activity : {proving, shaking, windows, tabu}) {
    if (can_do(activity) && (best == activity_count || records_[activity].credit > records_[best].credit))
      best = activity;
  }
  return best;
}

/// Returns the work that it took.
double PartSearch::perform(Activity activity, Team& team) {
  const auto total = [&] { return prover_->work() + improver_->work() + (tabu_ ? tabu_->work() : 0); };
  const double before = total();
  constexpr double worth_a_thread = 1e5;
  const double slice =
      std::clamp(0.03 * work_, 3.0 * network_.arc_count(), std::max(2e6, 30.0 * network_.arc_count()));
  Team alone(1);
  if (activity == proving) {
    prover_->step(team);
  } else if (activity == shaking) {
    improver_->shake(slice < worth_a_thread ? alone : team, slice);
  } else if (activity == windows) {
    improver_->resolve_windows(team, slice);
  } else {
    if (!tabu_) tabu_ = std::make_unique<SiteTabu>(*prover_->root_summary(), context_);
    tabu_->step();
    counters_ = tabu_->counters();
  }
  return total() - before + 1;
}

/// Pays each activity its share of the work just done: a least share, and the rest by its rate of gain.
void PartSearch::settle_accounts(Activity activity, double gain, double work) {
  Record& record = records_[activity];
  record.gain = 0.7 * record.gain + gain;
  record.work = 0.7 * record.work + work;
  record.credit -= work;

  constexpr std::array<double, activity_count> least{0.5, 0.03, 0.03, 0.02};
  std::array<double, activity_count> rate{};
  double rates = 0;
  for (const Activity other : {proving, shaking, windows, tabu}) {
    if (can_do(other) && records_[other].work > 0)
      rates += rate[other] = records_[other].gain / records_[other].work;
  }
  std::array<double, activity_count> share{};
  double shares = 0;
  for (const Activity other : {proving, shaking, windows, tabu}) {
    if (can_do(other)) shares += share[other] = least[other] + (rates > 0 ? rate[other] / rates : 0);
  }
  for (const Activity other : {proving, shaking, windows, tabu}) {
    if (share[other] > 0) records_[other].credit += work * share[other] / shares;
  }
}

void PartSearch::step(Team& team) {
  if (!prover_) return descend_first_design();
  const Activity activity = choose_activity();
  const double cost_before = std::min(cost(), incumbent_.cutoff() * 2);
  const double bound_before = std::min(prover_->raw_bound(), cost_before);
  const double work = perform(activity, team);
  work_ += work;
  bound_ = std::max(bound_, prover_->bound());
  counters_.tree_nodes = prover_->node_count();

  const double design_gain = std::max(0.0, cost_before - cost());
  // The first bound is no sign of what the next step will bring.
  const double bound_gain = bound_before > 0 ? std::min(prover_->raw_bound(), cost_before) - bound_before : 0;
  if (design_gain > 1e-7 * cost_before) work_at_last_gain_ = work_;
  settle_accounts(activity, design_gain + bound_gain, work);
  if (prover_->raw_bound() >= incumbent_.cutoff() || choose_activity() == activity_count) finish();
}

void PartSearch::finish() {
  is_finished_ = true;
  tabu_.reset();
  improver_.reset();
  prover_.reset();
  designer_.reset();
}

}  // namespace ndcl
