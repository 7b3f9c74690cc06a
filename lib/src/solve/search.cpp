#include "solve/search.hpp"

#include <algorithm>
#include <memory>
#include <queue>
#include <utility>

#include "presolve/mirror.hpp"
#include "presolve/presolve.hpp"
#include "tabu/published_tabu.hpp"
#include "tabu/tabu_counters.hpp"

namespace ndcl {
namespace {

using Searches = std::vector<std::unique_ptr<PartSearch>>;

struct Totals {
  double cost = 0;
  double bound = 0;
  bool is_bound_refuted = false;
};

Totals totals_of(const Searches& searches, double constant) {
  Totals totals{constant, constant};
  for (const std::unique_ptr<PartSearch>& part : searches) {
    totals.cost += part->cost();
    totals.bound += part->bound();
    totals.is_bound_refuted = totals.is_bound_refuted || part->is_bound_refuted();
  }
  return totals;
}

void take_turns(const Searches& searches, double constant, const SearchSettings& settings,
                const Deadline& deadline) {
  std::priority_queue<std::pair<double, int>> turns;
  const auto wait_for_turn = [&](int index) {
    const PartSearch& part = *searches[index];
    if (!part.is_finished()) turns.emplace((part.cost() - part.bound()) / (part.work() + 1), index);
  };
  for (int index = 0; index < count_of(searches); ++index) wait_for_turn(index);

  ThreadPool pool(settings.threads);
  // With very many parts, adding them up after each turn would be most of the work.
  double work_until_totals = 0;
  while (!turns.empty()) {
    if (work_until_totals <= 0) {
      const auto [cost, bound, is_refuted] = totals_of(searches, constant);
      settings.report(cost, is_refuted ? 0 : bound);
      if (bound == infinity || (cost < infinity && cost - bound <= settings.gap * cost)) return;
      work_until_totals = count_of(searches) - 1;
    }
    if (deadline.expired()) return;
    const int index = turns.top().second;
    turns.pop();
    work_until_totals += searches[index]->work();
    searches[index]->advance(pool);
    work_until_totals -= searches[index]->work() + 1;
    wait_for_turn(index);
  }
}

Counters counters_of(const Searches& searches) {
  Counters sum;
  sum.total_iterations = sum.best_iteration = 1;
  for (const std::unique_ptr<PartSearch>& part : searches) add_counters(sum, part->counters());
  return sum;
}

SearchResult search_parts(const Problem& problem, const SearchSettings& settings,
                          const SearchContext& context) {
  Reduction reduction =
      context.presolve ? presolve(problem, context.deadline, Parts::split) : without_presolve(problem);
  const double constant = settings.constant + reduction.constant;
  if (reduction.problem.arc_count() > 0 && context.deadline.expired()) return {};
  std::vector<Part> parts = split_into_parts(reduction.problem, context.deadline);
  // Each search keeps its own copy, so these are let go as soon as they can be.
  const int arc_count = std::exchange(reduction.problem, {}).arc_count();
  const std::vector<bool> earlier = settings.earlier_arcs.empty()
                                        ? std::vector<bool>()
                                        : reduction.postsolve.project(settings.earlier_arcs);

  Searches searches;
  for (Part& part : parts) {
    if (context.deadline.expired()) return {};
    // A little is held back, so that rounding cannot leave the sum just short of the gap.
    constexpr double share_of_gap = 0.999;
    const double share = static_cast<double>(part.problem.arc_count()) / std::max(1, arc_count);
    const Tolerance tolerance{share_of_gap * settings.gap, share * constant};
    searches.push_back(std::make_unique<PartSearch>(std::exchange(part.problem, {}), tolerance,
                                                    settings.activities, context));
    std::vector<bool> earlier_here;
    if (!earlier.empty()) {
      for (const int arc : part.whole_arc) earlier_here.push_back(earlier[arc]);
    }
    if (context.deadline.expired()) return {};
    searches.back()->begin(earlier_here);
    if (searches.back()->bound() == infinity) return {std::nullopt, infinity, {}};
  }
  take_turns(searches, constant, settings, context.deadline);

  const auto [cost, bound, is_refuted] = totals_of(searches, constant);
  SearchResult result{std::nullopt, bound, counters_of(searches), is_refuted};
  if (cost == infinity) return result;
  Flow flow(arc_count, 0);
  for (int index = 0; index < count_of(parts); ++index) {
    const Flow own = searches[index]->flow();
    for (int arc = 0; arc < count_of(own); ++arc) flow[parts[index].whole_arc[arc]] = own[arc];
  }
  result.flow = reduction.postsolve.lift(flow);
  return result;
}

}  // namespace

SearchResult search(const Problem& problem, const SearchSettings& settings, const SearchContext& context) {
  const std::optional<Mirror> mirror = context.presolve ? mirror_if_better(problem) : std::nullopt;
  if (!mirror) return search_parts(problem, settings, context);
  SearchSettings mirrored = settings;
  mirrored.constant += mirror->constant;
  if (!settings.earlier_arcs.empty()) mirrored.earlier_arcs.resize(mirror->problem.arcs.size(), true);
  SearchResult result = search_parts(mirror->problem, mirrored, context);
  if (result.flow) result.flow = Mirror::lift(problem, *result.flow);
  return result;
}

SearchResult search_as_published(const Problem& problem, bool forbid_cycles, const SearchSettings& settings,
                                 const SearchContext& context) {
  const Network network(problem, context.thresholds);
  Incumbent incumbent(network, {});
  SearchResult result;
  const auto on_gain = [&] { settings.report(incumbent.cost() + settings.constant, 0); };
  result.counters = run_published_tabu(incumbent, forbid_cycles, context, on_gain);
  if (incumbent.cost() < infinity) result.flow = network.in_problem_order(incumbent.design().flow);
  return result;
}

}  // namespace ndcl
