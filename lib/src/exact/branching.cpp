#include "exact/branching.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "exact/tree_parameters.hpp"

namespace ndcl {
namespace {

constexpr std::array<Fixing, 2> sides{Fixing::closed, Fixing::built};

struct Candidate {
  int arc = no_arc;
  double average = 0;
  std::array<Pseudocosts::Forecast, 2> forecasts{};
  std::array<double, 2> bounds{};
  double bonus = 1;
  double score = 0;

  void rate(double gap) {
    const auto counted = [&](int side) {
      return bonus * std::min(forecasts[side].gain, gap) + tree_parameters.least_counted_gain * gap;
    };
    score = counted(0) * counted(1);
  }
};

std::vector<Candidate> find_candidates(const NodeSolver& node_solver, const Pseudocosts& pseudocosts,
                                       double gap) {
  const Relaxation& relaxation = node_solver.relaxation();
  std::vector<Candidate> candidates;
  const auto consider = [&](const std::vector<int>& arcs, double least_distance) {
    for (const int a : arcs) {
      const double average = relaxation.average(a);
      if (std::min(average, 1 - average) < least_distance) continue;
      Candidate& candidate =
          candidates.emplace_back(Candidate{a, average, {}, {node_solver.bound(), node_solver.bound()}});
      for (const int side : {0, 1}) candidate.forecasts[side] = pseudocosts.forecast(a, sides[side], average);
      if (relaxation.network().site_index(a) != no_arc) candidate.bonus = tree_parameters.site_bonus;
      candidate.rate(gap);
    }
  };
  consider(relaxation.free_sites(), Relaxation::clearly_fractional);
  // With the last sites settled, capacities can be priced exactly, and dicuts cannot be evaded.
  if (candidates.empty() &&
      (count_of(relaxation.free_sites()) <= tree_parameters.few_sites || node_solver.tactics().dicuts))
    consider(relaxation.free_sites(), 0);
  if (candidates.empty()) consider(relaxation.free_sites(), tree_parameters.barely_fractional);
  consider(relaxation.free_links(), tree_parameters.barely_fractional);
  consider(relaxation.restriction().free_upgrades(), tree_parameters.barely_fractional);
  std::ranges::stable_sort(candidates, std::greater{}, &Candidate::score);
  return candidates;
}

/// Probes candidates, and returns whether that settled any.
bool probe_candidates(NodeSolver& node_solver, Pseudocosts& pseudocosts, double cutoff,
                      std::vector<Candidate>& candidates, Split& result) {
  const double bound = node_solver.bound();
  const double gap = cutoff - bound;
  bool settled_any = false;
  double best_score = 0;
  bool is_site_best = false;
  int misses = 0;
  for (Candidate& candidate : candidates) {
    const bool is_site = node_solver.relaxation().network().site_index(candidate.arc) != no_arc;
    // A link is worth a probe only if no site looks better.
    if (!is_site && is_site_best && candidate.score < best_score) continue;
    const bool explores = misses < tree_parameters.most_missed_probes &&
                          (is_site ? node_solver.tactics().probes_sites : node_solver.tactics().probes_links);
    bool was_probed = false;
    for (const int side : {0, 1}) {
      Pseudocosts::Forecast& forecast = candidate.forecasts[side];
      const bool is_wanted = forecast.samples > 0 ? forecast.gain > gap : explores;
      if (!is_wanted || result.fixings[candidate.arc] != Fixing::free) continue;
      was_probed = true;
      const double probed = node_solver.probe(result.fixings, result.point, candidate.arc, sides[side]);
      candidate.bounds[side] = std::max(bound, probed);
      forecast.gain = std::min(candidate.bounds[side] - bound, tree_parameters.most_counted_gain * gap);
      // What earlier probes settled is part of this gain, and must not be put down to this arc.
      if (!settled_any || probed >= cutoff)
        pseudocosts.learn(candidate.arc, sides[side], candidate.average, forecast.gain, probed >= cutoff);
      if (probed < cutoff) continue;
      fix_arc(node_solver.relaxation().network(), candidate.arc, sides[1 - side], result.fixings);
      settled_any = true;
    }
    candidate.rate(gap);
    if (candidate.score > best_score || result.fixings[candidate.arc] != Fixing::free) {
      misses = 0;
    } else if (was_probed) {
      ++misses;
    }
    if (candidate.score > best_score) is_site_best = is_site;
    best_score = std::max(best_score, candidate.score);
  }
  return settled_any;
}

}  // namespace

Split split(NodeSolver& node_solver, Pseudocosts& pseudocosts, const IncumbentView& best,
            const Deadline& deadline) {
  const double bound = node_solver.bound();
  const double cutoff = best.cutoff();
  Split result{node_solver.fixings(), node_solver.relaxation().save(), {}};
  std::vector<Candidate> candidates = find_candidates(node_solver, pseudocosts, cutoff - bound);
  // Multipliers take long to expose a subproblem that closed links have made infeasible, and a flow does it
  // at once.
  const Network& network = node_solver.relaxation().network();
  const bool has_only_links = node_solver.relaxation().free_sites().empty();
  if (candidates.empty() || (network.has_capacities() && has_only_links)) {
    const int arc = node_solver.arc_needed_by_flow();
    // An interrupted flow proves nothing.
    if (arc == no_arc && deadline.expired()) best.exclude(bound);
    if (arc == no_arc) return result;
    if (candidates.empty())
      candidates.push_back({arc, node_solver.relaxation().average(arc), {}, {bound, bound}});
  }
  if (probe_candidates(node_solver, pseudocosts, cutoff, candidates, result)) {
    result.children.push_back({bound});
    return result;
  }
  const Candidate& chosen = *std::ranges::max_element(candidates, {}, &Candidate::score);
  for (const int side : {0, 1})
    result.children.push_back({chosen.bounds[side], chosen.arc, sides[side], chosen.average});
  if (chosen.forecasts[1].gain <= chosen.forecasts[0].gain) std::swap(result.children[0], result.children[1]);
  return result;
}

}  // namespace ndcl
