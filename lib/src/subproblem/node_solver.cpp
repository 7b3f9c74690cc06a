#include "subproblem/node_solver.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "cuts/support_cuts.hpp"
#include "lagrange/design_paths.hpp"
#include "lagrange/dual_ascent.hpp"

namespace ndcl {

Bounder::Bounder(const Network& network, double typical_cost, Referee referee, std::uint64_t seed,
                 const Watch& watch)
    : network_(network),
      watch_(watch),
      referee_(std::move(referee)),
      relaxation_(network, typical_cost, watch),
      fixer_(network),
      dicuts_(network),
      designer_(network, seed, watch),
      tactics_(network) {}

double Bounder::bounding_work() const {
  return relaxation_.work() + fixer_.work() + dicuts_.work() + site_cuts_.work() + ascent_work_;
}

Bounder::State Bounder::start_afresh(const Choices& choices, Design design, const Effort& effort) {
  effort_ = effort;
  bound_ = 0;
  Ascent ascent = dual_ascent(network_, choices, watch_);
  ascent_work_ += ascent.work;
  if (start(choices, ascent.point) == State::closed) return State::closed;
  if (!is_evaluated_) return State::rising;
  if (!network_.has_capacities() || !network_.has_fixed_pipes()) {
    Design found = designer_.guided(guide_by_payments(relaxation_));
    referee_.offer(found);
    if (found.cost < design.cost) design = std::move(found);
  }
  if (!design.flow.empty() && !is_closed()) {
    start_at_design(network_, design.flow, ascent.point);
    start(choices, ascent.point);
  }
  if (is_evaluated_ && !is_closed()) fix_by_reduced_cost(true);
  return is_closed() ? State::closed : State::rising;
}

Bounder::State Bounder::start_from(const Choices& choices, const DualPoint& point, double known_bound,
                                   const Effort& effort) {
  effort_ = effort;
  bound_ = known_bound;
  return start(choices, point);
}

Bounder::State Bounder::start(const Choices& choices, const DualPoint& point) {
  relaxation_.load(choices, point);
  pace_ = {};
  has_tried_flow_prices_ = false;
  evaluate();
  return is_closed() ? State::closed : State::rising;
}

bool Bounder::evaluate() {
  const std::optional<double> bound = relaxation_.evaluate();
  is_evaluated_ = bound.has_value();
  if (!bound) return false;
  last_bound_ = *bound;
  bound_ = std::max(bound_, last_bound_);
  return bound_ < referee_.cutoff();
}

bool Bounder::is_closed() {
  if (bound_ < referee_.cutoff()) return false;
  referee_.exclude(bound_);
  return true;
}

void Bounder::iterate(int evaluations, int steps) {
  for (int round = 0; round < evaluations && is_evaluated_; ++round) {
    for (int step = 0; step < steps && is_evaluated_; ++step) is_evaluated_ = relaxation_.step();
    if (is_evaluated_ && !evaluate()) break;
  }
}

double Bounder::probe(const Choices& choices, const DualPoint& point, int arc, Choice choice) {
  constexpr int evaluations = 3;
  if (watch_.expired()) return 0;
  choices_ = choices;
  decide(network_, arc, choice, choices_);
  bound_ = 0;
  if (start(choices_, point) != State::closed) iterate(evaluations, tree_effort.steps);
  (void)is_closed();
  return bound_;
}

Bounder::State Bounder::advance() {
  const double before = bound_;
  const double work_before = bounding_work();
  iterate(effort_.evaluations, effort_.steps);
  if (is_closed()) return State::closed;
  if (!is_evaluated_) return State::rising;

  scout_.earn(effort_.heuristic_share * (bounding_work() - work_before));
  // A design of a large network takes long, and the averages are no guide until the prices have settled.
  const bool is_too_early = network_.node_count() > large_network_nodes && effort_.is_root &&
                            pace_.rounds() < 2 && last_bound_ < bound_;
  if (!is_too_early) scout_.look(relaxation_, designer_, referee_);
  if (is_closed()) return State::closed;

  bool has_stalled =
      pace_.has_stalled(relaxation_, effort_, tactics_.dicuts, before, bound_, referee_.cutoff());
  if (has_stalled && !has_tried_flow_prices_ && try_flow_prices()) has_stalled = false;
  if (is_closed()) return State::closed;
  if (!is_evaluated_) return State::rising;
  fix_by_reduced_cost(has_stalled);
  if (is_closed()) return State::closed;
  if (!has_stalled && is_evaluated_) add_cuts();
  return has_stalled && is_evaluated_ ? State::stalled : State::rising;
}

/// Once sites are settled, a min-cost flow prices the capacities exactly. Steps can take
/// very long to get there, if a chain of full sites overflows by a trickle. Returns whether that gained.
bool Bounder::try_flow_prices() {
  if (!network_.has_capacities() || !relaxation_.free_sites().empty()) return false;
  has_tried_flow_prices_ = true;
  const FlowResult result = designer_.route_freely(choices());
  if (result == FlowResult::infeasible) bound_ = infinity;
  if (result != FlowResult::optimal) return false;

  const double before = last_bound_;
  const DualPoint present = relaxation_.save();
  DualPoint repriced = present;
  repriced.capacity_prices.clear();
  repriced.capacity_boosts.clear();
  for (const int a : relaxation_.decisions()) {
    const double price = designer_.capacity_price(a);
    if (price > 0)
      repriced.capacity_prices.push_back({a, static_cast<float>(price * network_.arc(a).capacity)});
  }
  relaxation_.load(choices(), repriced);
  if (!evaluate() || last_bound_ > before) return true;
  relaxation_.load(choices(), present);
  evaluate();
  return false;
}

void Bounder::add_cuts() {
  CutList cuts;
  const bool sites_are_settled = relaxation_.fractional_count(relaxation_.free_sites()) == 0;
  // Averages that are far from the bound violate cuts by chance, and chasing those keeps them far from it.
  const bool is_calm = (!effort_.is_root && network_.node_count() <= large_network_nodes) ||
                       relaxation_.estimate() - last_bound_ < 0.3 * (referee_.cutoff() - last_bound_);
  if (is_calm && (sites_are_settled ? tactics_.dicuts : tactics_.dicuts_before_sites_settle)) {
    dicuts_.find(relaxation_, 10 + network_.node_count() / 20, cuts);
    std::ranges::move(find_support_cuts(relaxation_), std::back_inserter(cuts));
  }
  site_cuts_.find(relaxation_, cuts);
  if (!cuts.empty()) relaxation_.add_cuts(cuts);
}

void Bounder::fix_by_reduced_cost(bool however_few) {
  choices_ = relaxation_.choices();
  const Fixer::Result fixed = fixer_.fix(relaxation_, last_bound_, referee_.cutoff(), choices_);
  const int free_count = count_of(relaxation_.free_pipes()) + count_of(relaxation_.free_sites());
  // Loading anew costs about as much as an evaluation.
  if (fixed.count <= (however_few ? 0 : free_count / 30)) return;
  referee_.exclude(fixed.least_excluded);
  relaxation_.load(choices_, relaxation_.save());
  evaluate();
}

int Bounder::arc_needed_by_flow() {
  const FlowResult result = designer_.route_freely(choices());
  if (result == FlowResult::infeasible) return no_arc;
  int dearest = no_arc;
  for (const std::vector<int>* free : {&relaxation_.free_pipes(), &relaxation_.free_sites()}) {
    for (const int a : *free) {
      const bool is_needed = result == FlowResult::stopped || designer_.routed()[a] > 0;
      if (is_needed && (dearest == no_arc || network_.arc(a).fixed > network_.arc(dearest).fixed))
        dearest = a;
    }
  }
  if (result == FlowResult::optimal && network_.within_site_limit(designer_.routed())) {
    const double cost = network_.cost_of(designer_.routed());
    referee_.offer({designer_.routed(), cost});
    if (dearest == no_arc) referee_.exclude(cost);
  }
  return dearest;
}

}  // namespace ndcl
