#include "subproblem/node_solver.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "cuts/support_cuts.hpp"
#include "lagrange/assignment_relaxation.hpp"

namespace ndcl {
namespace {

constexpr struct NodeParameters {
  int evaluations_in_a_probe = 3;  ///< Enough to rank branches, at less than a round's cost.
  /// A design of a large network takes long, and the averages are no guide while the first rounds overshoot.
  int settling_rounds = 2;
  /// Averages whose cost is further above the bound than this share of the gap violate cuts by chance, and
  /// chasing those keeps them far from it.
  double calm_within = 0.4;
  int least_dicuts = 10;  ///< In a round, and one more for so many nodes, so that all districts get some.
  int nodes_per_dicut = 20;

  double worthy_cuts = 1;  ///< In gaps: the multipliers of the rounding cuts, if more are to be sought.
  /// Loading anew costs about as much as an evaluation, so it waits until one in so many free arcs is fixed.
  int free_arcs_per_fixing = 30;
} node_parameters;

}  // namespace

NodeSolver::NodeSolver(const Network& network, const std::shared_ptr<const SiteDistances>& distances,
                       double typical_cost, IncumbentView best, std::uint64_t seed, const Deadline& deadline)
    : network_(network),
      deadline_(deadline),
      best_(std::move(best)),

      reduced_cost_fixing_(network),
      dicuts_(network),
      flow_covers_(network),
      rounding_cuts_(network),
      load_cuts_(network),
      heuristics_(network, seed, deadline),
      tactics_(network) {
  if (distances) {
    relaxation_ = std::make_unique<AssignmentRelaxation>(network, distances, typical_cost, deadline);
    return;
  }
  auto paths = std::make_unique<PathRelaxation>(network, typical_cost, deadline);
  paths_ = paths.get();
  relaxation_ = std::move(paths);
}

void NodeSolver::use_pool(ThreadPool* pool) {
  if (paths_ != nullptr) paths_->use_pool(pool);
}

double NodeSolver::bounding_work() const {
  return relaxation_->work() + reduced_cost_fixing_.work() + dicuts_.work() + rounding_cuts_.work() +
         flow_covers_.work() + load_cuts_.work() + site_cuts_.work();
}

NodeSolver::State NodeSolver::start_afresh(const Fixings& fixings, Design design, const Effort& effort) {
  effort_ = effort;
  bound_ = 0;
  WarmStart point = relaxation_->cold_start(fixings);
  if (start(fixings, point) == State::closed) return State::closed;
  if (!is_evaluated_) return State::rising;
  if (!network_.has_capacities() || !network_.has_fixed_links()) {
    Design found = heuristics_.guided(guide_by_payments(*relaxation_));
    best_.offer(found);
    if (found.cost < design.cost) design = std::move(found);
  }
  if (!design.flow.empty() && !is_closed()) {
    relaxation_->start_at(design.flow, point);
    start(fixings, point);
  }
  if (is_evaluated_ && !is_closed()) fix_by_reduced_cost(true);
  return is_closed() ? State::closed : State::rising;
}

NodeSolver::State NodeSolver::start_from(const Fixings& fixings, const WarmStart& point, double known_bound,
                                         const Effort& effort) {
  effort_ = effort;
  bound_ = known_bound;
  return start(fixings, point);
}

NodeSolver::State NodeSolver::start(const Fixings& fixings, const WarmStart& point) {
  relaxation_->load(fixings, point);
  free_flow_.reset();
  tailing_off_ = {};
  has_tried_flow_prices_ = can_guide_ = false;
  evaluate();
  return is_closed() ? State::closed : State::rising;
}

bool NodeSolver::evaluate() {
  const std::optional<double> bound = relaxation_->evaluate();
  is_evaluated_ = bound.has_value();
  if (!bound) return false;
  last_bound_ = *bound;
  bound_ = std::max(bound_, last_bound_);
  return bound_ < best_.cutoff();
}

bool NodeSolver::is_closed() {
  if (bound_ < best_.cutoff()) return false;
  best_.exclude(bound_);
  return true;
}

/// The subgradient loop.
void NodeSolver::iterate(int evaluations, int steps) {
  for (int round = 0; round < evaluations && is_evaluated_; ++round) {
    for (int step = 0; step < steps && is_evaluated_; ++step) is_evaluated_ = relaxation_->step();
    if (is_evaluated_ && !evaluate()) break;
  }
}

double NodeSolver::probe(const Fixings& fixings, const WarmStart& point, int arc, Fixing fixing) {
  if (deadline_.expired()) return 0;
  fixings_ = fixings;
  fix_arc(network_, arc, fixing, fixings_);
  bound_ = 0;
  if (start(fixings_, point) != State::closed)
    iterate(node_parameters.evaluations_in_a_probe, tree_effort.steps);
  (void)is_closed();
  return bound_;
}

NodeSolver::State NodeSolver::advance() {
  free_flow_.reset();
  const double before = bound_;
  const double work_before = bounding_work();
  iterate(effort_.evaluations, effort_.steps);
  if (is_closed()) return State::closed;
  if (!is_evaluated_) return State::rising;

  lagrangean_heuristic_.earn(effort_.heuristic_share * (bounding_work() - work_before));

  can_guide_ = !network_.is_large() || !effort_.is_root ||
               tailing_off_.rounds() >= node_parameters.settling_rounds || last_bound_ >= bound_;
  if (can_guide_ && (effort_.builds_designs || best_.cost() == infinity))
    lagrangean_heuristic_.look(*relaxation_, heuristics_, best_);
  if (is_closed()) return State::closed;

  bool has_stalled =
      tailing_off_.has_stalled(*relaxation_, effort_, tactics_.dicuts, before, bound_, best_.cutoff());

  if (has_stalled && !has_tried_flow_prices_ && try_flow_prices()) has_stalled = false;
  if (is_closed()) return State::closed;
  if (!is_evaluated_) return State::rising;
  fix_by_reduced_cost(has_stalled);

  if (is_closed()) return State::closed;
  if (!has_stalled && is_evaluated_) add_cuts();
  return has_stalled && is_evaluated_ ? State::stalled : State::rising;
}

/// The flow stays with the heuristics until they build a design, or the fixings change.
FlowResult NodeSolver::route_freely() {
  if (!free_flow_) free_flow_ = heuristics_.route_freely(fixings());
  return *free_flow_;
}

/// Once sites are settled, a min-cost flow prices the capacities exactly. Steps can take
/// very long to get there, if a chain of full sites overflows by a trickle. Returns whether that gained.
bool NodeSolver::try_flow_prices() {
  if (!network_.has_capacities() || !relaxation_->free_sites().empty()) return false;
  has_tried_flow_prices_ = true;
  const FlowResult result = route_freely();
  if (result == FlowResult::infeasible) bound_ = infinity;
  if (result != FlowResult::optimal) return false;

  const double before = last_bound_;
  const WarmStart present = relaxation_->save();
  WarmStart repriced = present;
  repriced.capacity.clear();
  repriced.capacity_boosts.clear();
  for (const int a : relaxation_->restriction().row_arcs()) {
    const double price = heuristics_.capacity_price(a);
    if (price > 0) repriced.capacity.push_back({a, static_cast<float>(price * network_.arc(a).capacity)});
  }
  relaxation_->load(fixings(), repriced);
  if (!evaluate() || last_bound_ > before) return true;
  relaxation_->load(fixings(), present);
  evaluate();
  return false;
}

bool NodeSolver::has_worthy_rounding_cuts() const {
  return paths_ != nullptr &&
         paths_->worth_of(Cut::Family::rounding) > node_parameters.worthy_cuts * (best_.cutoff() - bound_);
}

void NodeSolver::add_cuts() {
  if (paths_ == nullptr) return;
  CutList cuts;
  const bool sites_are_settled = relaxation_->fractional_count(relaxation_->free_sites()) == 0;

  const int most_cuts =
      node_parameters.least_dicuts + network_.node_count() / node_parameters.nodes_per_dicut;
  const bool is_calm =
      (!effort_.is_root && !network_.is_large()) ||
      relaxation_->estimate() - last_bound_ < node_parameters.calm_within * (best_.cutoff() - last_bound_);

  const bool is_rounding = effort_.seeks_rounding_cuts || has_worthy_rounding_cuts();
  const bool usual_dicuts = sites_are_settled ? tactics_.dicuts : tactics_.dicuts_before_sites_settle;
  if (is_calm && is_rounding) rounding_cuts_.find(*paths_, most_cuts, cuts);
  if (is_calm && (usual_dicuts || (is_rounding && tactics_.dicuts))) {
    // These are roundings too. Where they are not usual, they must earn their place as the others do.
    const Cut::Family family = usual_dicuts ? Cut::Family::other : Cut::Family::rounding;
    dicuts_.find(*paths_, most_cuts, cuts, family);
    flow_covers_.find(*paths_, most_cuts, cuts, family);
    std::ranges::move(find_support_cuts(*relaxation_), std::back_inserter(cuts));
  }
  if (is_calm) load_cuts_.find(*paths_, cuts);
  site_cuts_.find(*relaxation_, cuts);
  if (!cuts.empty()) paths_->add_cuts(cuts);
}

void NodeSolver::fix_by_reduced_cost(bool however_few) {
  fixings_ = relaxation_->fixings();
  const ReducedCostFixing::Result fixed =
      reduced_cost_fixing_.fix(*relaxation_, last_bound_, best_.cutoff(), fixings_);
  const int free_count = relaxation_->restriction().free_count();

  if (fixed.count <= (however_few ? 0 : free_count / node_parameters.free_arcs_per_fixing)) return;
  best_.exclude(fixed.least_excluded);
  relaxation_->load(fixings_, relaxation_->save());
  free_flow_.reset();
  evaluate();
}

int NodeSolver::arc_needed_by_flow() {
  const FlowResult result = route_freely();
  if (result == FlowResult::infeasible) return no_arc;
  const Flow& flow = heuristics_.routed();
  std::pair<bool, double> most_urgent{false, -1};
  int chosen = no_arc;
  const auto consider = [&](int a, double from, double load) {
    const bool is_needed = result == FlowResult::stopped || load > from;
    if (!is_needed || fixings()[a] != Fixing::free) return;
    const std::pair urgency(
        network_.has_rivals(a) && load > 0 && network_.has_several_feeds(network_.arc(a).head, flow),
        network_.arc(a).fixed);
    if (urgency <= most_urgent) return;
    most_urgent = urgency;
    chosen = a;
  };
  for (const int a : relaxation_->restriction().choices()) {
    if (a < network_.arc_count())
      network_.for_each_level(a,
                              [&](int level, double from, double /*to*/) { consider(level, from, flow[a]); });
  }
  if (result != FlowResult::optimal || !network_.admits(flow)) return chosen;

  const double cost = network_.cost_of(flow);
  best_.offer({flow, cost});
  if (most_urgent.second > 0) return chosen;
  best_.exclude(cost);
  return no_arc;
}

}  // namespace ndcl
