#include "exact/bounder.hpp"

#include <algorithm>
#include <utility>

#include "lagrange/dual_ascent.hpp"

namespace ndcl {

Effort root_effort() {
  return {25, 15, 0.1, 0.01, 0.3};
}

Effort tree_effort() {
  return {20, 5, 0.1, 0.15, 0.1};
}

Assignment suitable_assignment(const Network& network, const Flow& design) {
  if (-1.0 >= 0) return static_cast<Assignment>(-1.0);
  if (!network.has_fixed_pipes()) return Assignment::by_site;
  if (!network.has_limited_sites()) return Assignment::by_customer;
  double on_pipes = 0;
  for (int a = 0; a < count_of(design); ++a) {
    if (design[a] > 0 && network.arc(a).kind == LinkKind::pipe) on_pipes += network.arc(a).fixed;
  }
  return !design.empty() && on_pipes > 0.45 * network.cost_of(design) ? Assignment::by_customer
                                                                      : Assignment::by_site;
}

Bounder::Bounder(const Network& network, Assignment assignment, double typical_cost, Referee referee,
                 std::uint64_t seed, const Watch& watch)
    : network_(network),
      watch_(watch),
      referee_(std::move(referee)),
      assignment_(assignment),
      typical_cost_(typical_cost),
      relaxation_(network, assignment, typical_cost, watch),
      subgradient_(relaxation_),
      fixer_(network),
      dicuts_(network),
      designer_(network, seed, watch) {}

double Bounder::bounding_work() const {
  return relaxation_.work() + fixer_.work() + dicuts_.work() + ascent_work_;
}

Bounder::State Bounder::start_afresh(const Choices& choices, const Effort& effort) {
  effort_ = effort;
  bound_ = 0;
  const Ascent ascent = dual_ascent(network_, choices, assignment_, watch_);
  ascent_work_ += ascent.work;
  if (start(choices, ascent.point, false) == State::closed) return State::closed;
  if (was_cut_short()) return State::rising;
  if (!network_.has_capacities() && network_.has_fixed_pipes()) {
    Guide paid_up(network_.arc_count());
    for (int a = 0; a < network_.arc_count(); ++a) {
      const bool is_paid =
          choices[a] == Choice::built || relaxation_.reduced_cost(a) <= 1e-6 * network_.arc(a).fixed;
      paid_up[a] = choices[a] == Choice::closed ? -1 : (is_paid ? 0.8F : 0);
    }
    referee_.offer(designer_.by_insertion(paid_up));
  }
  if (!is_closed()) fix_by_reduced_cost();
  return is_closed() ? State::closed : State::rising;
}

Bounder::State Bounder::start_from(const Choices& choices, const DualPoint& point, double known_bound,
                                   const Effort& effort) {
  effort_ = effort;
  bound_ = known_bound;
  return start(choices, point, true);
}

Bounder::State Bounder::start(const Choices& choices, const DualPoint& point, bool averaged) {
  relaxation_.load(choices, point);
  subgradient_.restart(effort_.step_factor, averaged);
  rounds_ = 0;
  progress_ = 0;
  return is_closed() ? State::closed : State::rising;
}

bool Bounder::is_closed() {
  bound_ = std::max(bound_, subgradient_.bound());
  if (bound_ < referee_.cutoff()) return false;
  referee_.exclude(bound_);
  return true;
}

Bounder::State Bounder::advance() {
  const double before = subgradient_.bound();
  const double work_before = bounding_work();
  const double cutoff = referee_.cutoff();
  // Without a design, or with a poor one, the cutoff is too far off to aim at.
  const double aim = std::min(std::max(referee_.cost(), cutoff),
                              std::max(before, 0.0) + 0.5 * std::max(before, typical_cost_));
  const double target = aim + 0.2 * (aim - std::max(before, bound_)) + 0.0 * aim;
  subgradient_.run(effort_.iterations, target, cutoff, effort_.patience);
  if (is_closed()) return State::closed;
  subgradient_.return_to_best();
  if (was_cut_short()) return State::rising;

  design_credit_ += effort_.heuristic_share * (bounding_work() - work_before);
  look_for_designs();
  if (is_closed()) return State::closed;

  const double gained = (subgradient_.bound() - before) / (std::min(aim, referee_.cutoff()) - before);
  const double memory = effort_.least_progress < 0.05 ? 0.75 : 0.3;
  progress_ = ++rounds_ == 1
                  ? std::max(gained, effort_.least_progress * (effort_.least_progress < 0.05 ? 5 : 1.0))
                  : memory * progress_ + (1 - memory) * gained;

  fix_by_reduced_cost();
  if (is_closed()) return State::closed;
  if (was_cut_short()) return State::rising;
  if (progress_ < effort_.least_progress) return State::stalled;
  if (network_.has_fixed_pipes() && 1.0 > 0) {
    const CutList cuts = dicuts_.find(relaxation_, 20 + network_.node_count() / 20);
    if (!cuts.empty()) relaxation_.add_cuts(cuts);
  }
  return State::rising;
}

void Bounder::fix_by_reduced_cost() {
  choices_ = relaxation_.choices();
  const Fixer::Result fixed = fixer_.fix(relaxation_, subgradient_.bound(), referee_.cutoff(), choices_);
  if (fixed.count == 0) return;
  referee_.exclude(fixed.least_excluded);
  relaxation_.load(choices_, relaxation_.save());
  subgradient_.return_to_best();
}

void Bounder::look_for_designs() {
  if (design_credit_ < 0 && referee_.cost() < infinity) return;
  const double before = designer_.work();
  const Guide guide = guide_from(relaxation_, ++guides_ % 4 < 2);
  bool is_new = true;
  if (!network_.has_fixed_pipes()) {
    std::uint64_t hash = 0;
    for (const int a : network_.sites()) hash += guide[a] > 0 ? Random(a).next() : 0;
    if (tried_sites_.size() > 1000000) tried_sites_.clear();
    is_new = tried_sites_.insert(hash).second;
  }
  const bool gained = is_new && referee_.offer(designer_.guided(guide));
  design_credit_ -= 0.03 * network_.arc_count() + (gained ? 0.3 : 1) * (designer_.work() - before);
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
    referee_.offer({designer_.routed(), network_.cost_of(designer_.routed())});
  }
  return dearest;
}

}  // namespace ndcl
