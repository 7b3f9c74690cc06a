#include "solve/part_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ndcl {
namespace {

constexpr struct ScheduleParameters {
  /// For proving, perturbing, neighbourhoods, tabu search and rebuilding. Each must be tried now and then to
  /// show its rate.
  std::array<double, 5> least_shares{0.5, 0.02, 0.03, 0.03, 0.03};
  /// Rebuilding gains in leaps, as the guide gets better. So it starts with more, and loses that as its turns
  /// gain less than this share of the cost.
  double first_rebuilding_share = 0.4;
  double rebuilding_gain = 1e-4;
  double memory = 0.7;       ///< Of gains and work, from turn to turn. Rates change quickly.
  double turn_share = 0.03;  ///< Of all work so far, so that short runs are shared as finely as long ones.
  Interval turn_per_arc{3, 30};  ///< A turn must be worth copying the design,
  double longest_turn = 2e6;     ///< and is otherwise at most a fifth of a second or so.
  double worth_a_thread = 1e5;   ///< A shorter turn is over before a sleeping thread has its copy.
  /// Without a tree, the search ends after so much work with no notable gain.
  double patience_per_node = 3e4;
  double notable_gain = 1e-7;
} schedule_parameters;

}  // namespace

PartSearch::PartSearch(const Problem& problem, Tolerance tolerance, Activities activities,
                       const SearchContext& context)
    : network_(problem, context.thresholds),
      activities_(activities),
      context_(context),
      incumbent_(network_, tolerance) {}

void PartSearch::begin(const std::vector<bool>& earlier_arcs) {
  heuristics_ = std::make_unique<PrimalHeuristics>(network_, context_.seed, context_.deadline);
  if (!earlier_arcs.empty()) {
    // First on the earlier plan's arcs alone, and then with any others that it needs.
    for (const float others : {-1.0F, 0.0F}) {
      Guide guide(network_.arc_count());
      for (int a = 0; a < network_.arc_count(); ++a) {
        guide[a] = earlier_arcs[network_.problem_arc(a)] || !network_.is_decision(a) ? 1 : others;
      }
      incumbent_.offer(heuristics_->by_slopes(guide));
    }
  }
  if (cost() == infinity) incumbent_.offer(heuristics_->first());
  if (cost() == infinity && heuristics_->route_freely(network_.initial_fixings()) == FlowResult::infeasible) {
    bound_ = infinity;
  }
  if (bound_ >= incumbent_.cutoff() || cost() == 0) finish();
}

void PartSearch::descend_first_design(ThreadPool& pool) {
  const bool can_descend = cost() < infinity && network_.has_fixed_links();
  const bool has_regions = can_descend && network_.node_count() >= context_.thresholds.nodes_for_regions;
  if (can_descend && !has_regions) incumbent_.offer(heuristics_->improved(incumbent_.design().flow));
  work_ = heuristics_->work();
  heuristics_.reset();
  if (has_regions) {
    regional_ = std::make_unique<RegionalImprover>(incumbent_, context_);
    regional_->descend(pool);
    work_ += regional_->work();
  }
  exact_ = std::make_unique<BranchAndBound>(incumbent_, context_, activities_.branch);
  if (!regional_) improver_ = std::make_unique<Improver>(incumbent_, context_);
  if (regional_ && activities_.improve) exact_->root().leave_designs_to_caller();

  for (const Activity activity : {perturbing, neighbourhoods, tabu})
    records_[activity].credit = -context_.thresholds.head_start;
  // Where its moves are exact, and cheap beside a round of the bound, the tabu search goes first.
  if (exact_->root().distances() != nullptr) records_[tabu].credit = work_ + 1;
}

bool PartSearch::can_do(Activity activity) const {
  if (activity == proving) return !exact_->is_finished();

  // Without a tree, the search has to end by itself.
  const bool has_given_up =
      exact_->is_finished() &&
      work_ - work_at_last_gain_ > schedule_parameters.patience_per_node * network_.node_count();
  if (cost() == infinity || has_given_up) return false;
  if (activity == tabu) return activities_.tabu && network_.has_site_decisions();
  if (!activities_.improve || !network_.has_fixed_links()) return false;
  if (activity == rebuilding) return regional_ && exact_->root().guiding_relaxation() != nullptr;
  return activity == perturbing || network_.node_count() >= context_.thresholds.nodes_for_neighbourhoods;
}

PartSearch::Activity PartSearch::choose_activity() const {
  Activity best = activity_count;
  for (const Activity activity : all_activities) {
    if (can_do(activity) && (best == activity_count || records_[activity].credit > records_[best].credit))
      best = activity;
  }
  return best;
}

/// Returns the work that it took.
double PartSearch::perform(Activity activity, ThreadPool& pool) {
  const auto total = [&] {
    return exact_->work() + (regional_ ? regional_->work() : improver_->work()) +
           (interchange_ ? interchange_->work() : 0);
  };
  const double before = total();
  const ScheduleParameters& parameters = schedule_parameters;
  const double slice =
      std::clamp(parameters.turn_share * work_, parameters.turn_per_arc.low * network_.arc_count(),
                 std::max(parameters.longest_turn, parameters.turn_per_arc.high * network_.arc_count()));
  ThreadPool alone(1);
  if (activity == proving) {
    exact_->advance(pool);
  } else if (regional_) {
    improve_regions(activity, pool, slice);
  } else if (activity == perturbing) {
    improver_->perturb(slice < parameters.worth_a_thread ? alone : pool, slice);
  } else if (activity == neighbourhoods) {
    improver_->resolve_neighbourhoods(pool, slice);
  } else {
    move_sites(slice < parameters.worth_a_thread ? alone : pool, slice);
  }
  return total() - before + 1;
}

void PartSearch::improve_regions(Activity activity, ThreadPool& pool, double work) {
  if (activity == rebuilding) {
    const double before = cost();
    regional_->rebuild(pool, work,
                       guide_by_averages(*exact_->root().guiding_relaxation(), ++rebuilds_ % 2 == 0));
    missed_rebuilds_ = cost() < before * (1 - schedule_parameters.rebuilding_gain) ? 0 : missed_rebuilds_ + 1;
  } else if (activity == perturbing) {
    regional_->perturb(pool, work);
  } else if (activity == neighbourhoods) {
    regional_->resolve_neighbourhoods(pool, work);
  } else {
    regional_->move_sites(pool, work);
    counters_ = regional_->tabu_counters();
  }
}

/// Turns on a large network are long, so such an activity is taken to be as good as the best. The bound's
/// first rounds overshoot, and gain nothing.
bool PartSearch::has_yet_to_show_its_rate(Activity activity) const {
  if (!regional_) return false;
  return activity == proving ? records_[rebuilding].work == 0 : records_[activity].work == 0;
}

double PartSearch::least_share(Activity activity) const {
  const double least = schedule_parameters.least_shares[activity];
  return activity == rebuilding
             ? std::max(least, schedule_parameters.first_rebuilding_share / (1 + missed_rebuilds_))
             : least;
}

void PartSearch::move_sites(ThreadPool& pool, double work) {
  if (const SiteDistances* distances = exact_->root().distances()) {
    if (!interchange_)
      interchange_ =
          std::make_unique<InterchangeTabu>(incumbent_, *distances, context_.seed, context_.deadline);
    interchange_->search(work);
    counters_ = interchange_->counters();
  } else {
    improver_->move_sites(pool, work);
    counters_ = improver_->tabu_counters();
  }
}

/// Pays each activity its share of the work just done: a least share, and the rest by its rate of gain.
void PartSearch::settle_accounts(Activity activity, double gain, double work) {
  Record& record = records_[activity];
  record.gain = schedule_parameters.memory * record.gain + gain;
  record.work = schedule_parameters.memory * record.work + work;
  record.credit -= work;

  std::array<double, activity_count> rate{};
  double rates = 0;
  for (const Activity other : all_activities) {
    if (can_do(other) && records_[other].work > 0)
      rates += rate[other] = records_[other].gain / records_[other].work;
  }
  const double best_rate = std::ranges::max(rate);
  for (const Activity other : all_activities) {
    if (can_do(other) && has_yet_to_show_its_rate(other))
      rates += best_rate - std::exchange(rate[other], best_rate);
  }
  std::array<double, activity_count> share{};
  double shares = 0;
  for (const Activity other : all_activities) {
    if (can_do(other)) shares += share[other] = least_share(other) + (rates > 0 ? rate[other] / rates : 0);
  }
  for (const Activity other : all_activities) {
    if (share[other] > 0) records_[other].credit += work * share[other] / shares;
  }
}

void PartSearch::advance(ThreadPool& pool) {
  if (!exact_) return descend_first_design(pool);
  const Activity activity = choose_activity();
  const double cost_before = std::min(cost(), incumbent_.cutoff() * 2);  // Finite even without a design.
  const double bound_before = std::min(exact_->open_bound(), cost_before);
  const double work = perform(activity, pool);
  work_ += work;
  bound_ = std::max(bound_, exact_->bound());
  counters_.tree_nodes = exact_->node_count();

  const double design_gain = std::max(0.0, cost_before - cost());
  // The first bound is no sign of what the next turn will bring.
  const double bound_gain = bound_before > 0 ? std::min(exact_->open_bound(), cost_before) - bound_before : 0;
  if (design_gain > schedule_parameters.notable_gain * cost_before) work_at_last_gain_ = work_;
  settle_accounts(activity, design_gain + bound_gain, work);
  if (exact_->open_bound() >= incumbent_.cutoff() || choose_activity() == activity_count) finish();
}

void PartSearch::finish() {
  is_finished_ = true;
  interchange_.reset();
  improver_.reset();
  regional_.reset();
  exact_.reset();
  heuristics_.reset();
}

}  // namespace ndcl
