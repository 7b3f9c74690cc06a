#include "exact/branching.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

namespace ndcl {
namespace {

constexpr std::array<Choice, 2> sides{Choice::closed, Choice::built};

struct Candidate {
  int arc = no_arc;
  double mean = 0;
  std::array<GainHistory::Forecast, 2> forecasts{};
  std::array<double, 2> bounds{};
  double score = 0;

  void rate(double gap) {
    const auto counted = [&](int side) { return std::min(forecasts[side].gain, gap) + 0.003 * gap; };
    score = counted(0) * counted(1);
  }
};

std::vector<Candidate> find_candidates(const Bounder& bounder, const GainHistory& history, double gap) {
  constexpr double clearly_fractional = 0.05;
  constexpr double barely_fractional = 1e-4;
  constexpr int few_sites = 4;
  const Relaxation& relaxation = bounder.relaxation();
  std::vector<Candidate> candidates;
  const auto consider = [&](const std::vector<int>& arcs, double least_distance) {
    for (const int a : arcs) {
      const double mean = relaxation.mean(a);
      if (std::min(mean, 1 - mean) < least_distance) continue;
      Candidate& candidate =
          candidates.emplace_back(Candidate{a, mean, {}, {bounder.bound(), bounder.bound()}});
      for (const int side : {0, 1}) candidate.forecasts[side] = history.forecast(a, sides[side], mean);
      candidate.rate(gap);
    }
  };
  consider(relaxation.free_sites(), clearly_fractional);
  // With the last sites settled, capacities can be priced exactly, and dicuts cannot be evaded.
  if (candidates.empty() && (count_of(relaxation.free_sites()) <= few_sites || bounder.tactics().dicuts))
    consider(relaxation.free_sites(), 0);
  if (candidates.empty()) {
    consider(relaxation.free_sites(), barely_fractional);
    consider(relaxation.free_pipes(), barely_fractional);
  }
  std::ranges::stable_sort(candidates, std::greater{}, &Candidate::score);
  return candidates;
}

/// Probes candidates, and returns whether that settled any.
bool probe_candidates(Bounder& bounder, GainHistory& history, double cutoff,
                      std::vector<Candidate>& candidates, Split& result) {
  constexpr int most_misses = 3;
  const double bound = bounder.bound();
  const double gap = cutoff - bound;
  bool settled_any = false;
  double best_score = 0;
  int misses = 0;
  for (Candidate& candidate : candidates) {
    const bool is_site = bounder.relaxation().network().tail(candidate.arc) == root_node;
    const bool explores =
        misses < most_misses && (is_site ? bounder.tactics().probes_sites : bounder.tactics().probes_pipes);
    bool was_probed = false;
    for (const int side : {0, 1}) {
      GainHistory::Forecast& forecast = candidate.forecasts[side];
      const bool is_wanted = forecast.samples > 0 ? forecast.gain > gap : explores;
      if (!is_wanted || result.choices[candidate.arc] != Choice::free) continue;
      was_probed = true;
      const double probed = bounder.probe(result.choices, result.point, candidate.arc, sides[side]);
      candidate.bounds[side] = std::max(bound, probed);
      forecast.gain = std::min(candidate.bounds[side] - bound, 3 * gap);
      // What earlier probes settled is part of this gain, and must not be put down to this arc.
      if (!settled_any || probed >= cutoff)
        history.learn(candidate.arc, sides[side], candidate.mean, forecast.gain, probed >= cutoff);
      if (probed < cutoff) continue;
      decide(bounder.relaxation().network(), candidate.arc, sides[1 - side], result.choices);
      settled_any = true;
    }
    candidate.rate(gap);
    if (candidate.score > best_score || result.choices[candidate.arc] != Choice::free) {
      misses = 0;
    } else if (was_probed) {
      ++misses;
    }
    best_score = std::max(best_score, candidate.score);
  }
  return settled_any;
}

}  // namespace

Split split(Bounder& bounder, GainHistory& history, const Referee& referee, const Watch& watch) {
  const double bound = bounder.bound();
  const double cutoff = referee.cutoff();
  Split result{bounder.choices(), bounder.relaxation().save(), {}};
  std::vector<Candidate> candidates = find_candidates(bounder, history, cutoff - bound);
  // Prices take long to expose a subproblem that closed pipes have made infeasible, and a flow does it at
  // once.
  const Network& network = bounder.relaxation().network();
  const bool has_only_pipes = bounder.relaxation().free_sites().empty();
  if (candidates.empty() || (network.has_capacities() && has_only_pipes)) {
    const int arc = bounder.arc_needed_by_flow();
    // An interrupted flow proves nothing.
    if (arc == no_arc && watch.expired()) referee.exclude(bound);
    if (arc == no_arc) return result;
    if (candidates.empty()) candidates.push_back({arc, bounder.relaxation().mean(arc), {}, {bound, bound}});
  }
  if (probe_candidates(bounder, history, cutoff, candidates, result)) {
    result.children.push_back({bound});
    return result;
  }
  const Candidate& best = *std::ranges::max_element(candidates, {}, &Candidate::score);
  for (const int side : {0, 1})
    result.children.push_back({best.bounds[side], best.arc, sides[side], best.mean});
  if (best.forecasts[1].gain <= best.forecasts[0].gain) std::swap(result.children[0], result.children[1]);
  return result;
}

}  // namespace ndcl
