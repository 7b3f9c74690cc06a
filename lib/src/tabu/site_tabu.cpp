#include "tabu/site_tabu.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "subproblem/flow_subproblem.hpp"
#include "support/work.hpp"
#include "tabu/tabu_counters.hpp"

namespace ndcl {
namespace {

constexpr struct TabuParameters {
  int swaps_tried = 3;  ///< At one site. The nearest are tried most often, and later walks get to the others.
  WholeInterval tenure{2, 5};
  /// Moves without a gain that end a walk: enough for a few trades of two sites for one.
  int patience = 8;
  /// In mean districts' costs, above the walk's best. Beyond the first a walk ends, and beyond the second the
  /// flow subproblem could not make up for the move.
  double most_uphill = 1.2;
  double worth_solving = 0.1;
  double flow_share = 1;      ///< The flow subproblems' work, for each unit of the trials'.
  double surroundings = 1.5;  ///< A subproblem's nodes, as a multiple of its districts'.
  int least_nodes = 40;       ///< Below this, presolve leaves nothing to decide.
  double work_per_arc = 200;  ///< For one subproblem: dual ascent and a few rounds.
  double least_gain = 1e-11;  ///< Of the cost. Less may be rounding.
} tabu_parameters;

}  // namespace

SiteTabu::SiteTabu(FlowEditor& editor, LocalSearch& search, Random& random, const SearchContext& context)
    : editor_(editor),
      network_(editor.network()),
      random_(random),
      context_(context),
      search_(search),
      cutter_(editor),
      map_(network_) {
  for (const int a : network_.sites()) {
    sites_.push_back({.key = random.next()});
    if (network_.is_decision(a)) movable_.push_back(a);
  }
}

void SiteTabu::walk() {
  const double district_cost =
      editor_.cost() /
      static_cast<double>(1 + std::ranges::count_if(network_.sites(), [&](int a) { return is_open(a); }));
  work_ += work::arc_rated * count_of(sites_);
  FlowEditor::Mark best = editor_.mark();
  int focus = random_focus();
  for (int idle = 0; idle < tabu_parameters.patience && !context_.deadline.expired(); ++idle) {
    const double before = editor_.cost();
    const double work_before = editor_.work();
    const Move move = best_move_at(focus);
    flow_credit_ += tabu_parameters.flow_share * (editor_.work() - work_before);
    if (move.cost > best.cost + tabu_parameters.most_uphill * district_cost) break;

    editor_.replay(move.patch);
    if (move.cost < best.cost + tabu_parameters.worth_solving * district_cost) solve_flows(move, best.cost);
    const bool is_best = editor_.cost() < best.cost * (1 - tabu_parameters.least_gain);
    count_move(counters_, editor_.cost() < before, is_best);
    if (is_best) {
      best = editor_.mark();
      idle = -1;
    }
    for (const int a : {move.closing, move.opening}) {
      if (a != no_arc)
        site(a).tabu_until = counters_.total_iterations + random_.within(tabu_parameters.tenure);
    }
    const std::vector<int>& near = map_.sites_near(move.closing != no_arc ? move.closing : move.opening);
    if (near.empty()) break;
    focus = near[random_.below(count_of(near))];
  }
  editor_.undo(best);
}

/// Open sites get half the walks, however few they are.
int SiteTabu::random_focus() {
  const int start = random_.below(count_of(movable_));
  if (random_.chance(0.5)) return movable_[start];
  std::vector<int> open = movable_;
  std::erase_if(open, [&](int a) { return !is_open(a); });
  return open.empty() ? movable_[start] : open[random_.below(count_of(open))];
}

SiteTabu::Move SiteTabu::best_move_at(int focus) {
  Move best;
  if (is_tabu(focus)) {
    // Tenures run out with the attempts too, or a few sites could all stay tabu for ever.
    --site(focus).tabu_until;
    return best;
  }
  const bool is_full = network_.counts_as_site(focus) && editor_.open_site_count() >= network_.site_limit();
  if (is_open(focus)) {
    try_move(focus, no_arc, best);
  } else if (!is_full) {
    try_move(no_arc, focus, best);
  } else if (const int closing = least_missed_site(); closing != no_arc) {
    try_move(closing, focus, best);
  }
  std::vector<int> partners = map_.sites_near(focus);
  std::erase_if(partners, [&](int a) { return is_open(a) == is_open(focus) || is_tabu(a); });
  for (int tried = 0; tried < tabu_parameters.swaps_tried && !partners.empty(); ++tried) {
    const auto partner = partners.begin() + random_.below(1 + random_.below(count_of(partners)));
    try_move(is_open(focus) ? focus : *partner, is_open(focus) ? *partner : focus, best);
    partners.erase(partner);
  }
  return best;
}

void SiteTabu::try_move(int closing, int opening, Move& best) {
  const FlowEditor::Mark before = editor_.mark();
  const bool is_feasible = search_.move_site(closing, opening);
  if (opening == no_arc) site(closing).loss = is_feasible ? editor_.cost() - before.cost : infinity;
  if (is_feasible && editor_.cost() < best.cost && (opening == no_arc || is_open(opening)))
    best = {closing, opening, editor_.cost(), editor_.patch_since(before)};
  editor_.undo(before);
  work_ += work::local_move;
}

/// The open site whose loss was least at its last trial. It passes over half of them, since trials grow
/// stale.
int SiteTabu::least_missed_site() {
  int least = no_arc;
  for (const int a : movable_) {
    if (!is_open(a) || !network_.counts_as_site(a) || is_tabu(a) || random_.chance(0.5)) continue;
    if (least == no_arc || site(a).loss < site(least).loss) least = a;
  }
  return least;
}

std::vector<int> SiteTabu::changed_districts(const Move& move) {
  std::vector<int> nodes;
  for (const auto& [a, change] : move.patch) nodes.push_back(network_.arc(a).head);
  if (move.opening != no_arc) std::ranges::copy(search_.district_of(move.opening), std::back_inserter(nodes));
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return map_.nodes_around(nodes, std::max(tabu_parameters.least_nodes,
                                           static_cast<int>(tabu_parameters.surroundings * count_of(nodes))));
}

void SiteTabu::solve_flows(const Move& move, double best_cost) {
  std::uint64_t configuration = 0;
  for (const int a : movable_) configuration ^= is_open(a) ? site(a).key : 0;
  if (flow_credit_ < 0 || !solved_.insert(configuration).second) return;
  const std::optional<Neighbourhood> districts = cutter_.cut(changed_districts(move));
  if (!districts) return;

  std::vector<int> open_sites;
  for (int local = 0; local < count_of(districts->arcs); ++local) {
    if (districts->problem.arcs[local].kind == ArcKind::site && is_open(districts->arcs[local]))
      open_sites.push_back(local);
  }
  const Limits limits{districts->present_cost - std::max(0.0, editor_.cost() - best_cost),
                      tabu_parameters.work_per_arc * districts->problem.arc_count()};
  context_.seed = random_.next();
  const LimitedResult result = solve_flow_subproblem(districts->problem, open_sites, limits, context_);
  work_ += result.work;
  flow_credit_ -= result.work;
  if (result.design.cost < infinity) editor_.apply(districts->patch_for(result.design.flow));
}

}  // namespace ndcl
