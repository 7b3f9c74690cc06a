#include "solve/solve.hpp"

#include <algorithm>
#include <cmath>

#include <string>
#include <thread>
#include <utility>

#include "model/text.hpp"

#include "ndcl/error.hpp"

#include "solve/reporter.hpp"
#include "solve/search.hpp"
#include "solve/translation.hpp"
#include "solve/verdict.hpp"

namespace ndcl {
namespace {

constexpr unsigned most_threads = 1024;
constexpr double default_time_limit = 60;
constexpr double default_gap = 1e-4;  ///< As MIP solvers have it.
constexpr double least_gap = 1e-9;    ///< Rounding errors allow no finer proof.
/// To turn the flow on a node or an arc into a checked solution.
constexpr double seconds_to_finish_an_item = 3e-7;

void validate_options(const Instance& instance, const SolveOptions& options) {
  const auto require = [](bool holds, const std::string& name, double value, const std::string& rule) {
    if (!holds) throw InputError(name + " is " + number_text(value) + ", but it must be " + rule);
  };
  const double gap = options.gap.value_or(0);
  const double time_limit = options.time_limit.value_or(0);
  require(gap >= 0 && gap <= 1, "gap", gap, "from 0 to 1");
  require(time_limit >= 0, "time_limit", time_limit, "at least 0");
  require(options.seconds_spent >= 0 && options.seconds_spent < infinity, "seconds_spent",
          options.seconds_spent, "finite and at least 0");
  require(options.threads <= most_threads, "threads", options.threads,
          "at most " + std::to_string(most_threads));
  if (!options.start) return;
  for (const ArcFlow& row : options.start->arcs) {
    require(row.arc < instance.arcs.size(), "an arc of the start", static_cast<double>(row.arc),
            "an arc's index");
  }
  for (const SiteSupply& row : options.start->sites) {
    require(row.node < instance.nodes.size(), "a site of the start", static_cast<double>(row.node),
            "a node's index");
  }
}

double gap_wanted(const SolveOptions& options) {
  return std::max(least_gap, options.gap.value_or(options.method == Method::exact ? 0 : default_gap));
}

double search_deadline(const Instance& instance, const SolveOptions& options) {
  const double limit =
      options.time_limit.value_or(options.method == Method::exact ? infinity : default_time_limit);
  const double reserve =
      seconds_to_finish_an_item * static_cast<double>(instance.nodes.size() + instance.arcs.size());
  return limit - reserve;
}

Solution run(const Instance& instance, const SolveOptions& options, Activities activities, bool as_published,
             const SizeThresholds& thresholds = {}) {
  Deadline deadline(options.seconds_spent, search_deadline(instance, options), options.stop);
  validate(instance);
  validate_options(instance, options);
  Reporter reporter(deadline, options.on_progress);
  const Translation translation(instance);
  const bool can_bound = translation.units().keeps_bounds_valid();

  TreeMemory memory;
  const SearchContext context{deadline, memory, options.seed, options.presolve, thresholds};
  const unsigned threads =
      options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
  const SearchSettings settings{
      activities,
      gap_wanted(options),
      static_cast<int>(threads),
      translation.constant(),
      options.start ? translation.arcs_used_by(*options.start) : std::vector<bool>(),
      [&](double cost, double bound) { reporter.report(cost, can_bound ? bound : 0); }};
  SearchResult result{std::nullopt, infinity, {}};
  if (translation.problem().site_limit >= 0) {
    result = as_published ? search_as_published(translation.problem(), options.method == Method::tabu2,
                                                settings, context)
                          : search(translation.problem(), settings, context);
  }

  Solution solution = judge(translation, std::move(result), settings.gap, deadline);
  solution.history = reporter.conclude(solution.cost, solution.lower_bound);
  solution.seconds = deadline.seconds();
  return solution;
}

}  // namespace

Solution solve(const Instance& instance, const SolveOptions& options) {
  return solve_with({}, instance, options);
}

Solution solve_with(const SizeThresholds& thresholds, const Instance& instance, const SolveOptions& options) {
  const Method method = options.method;
  const Activities activities{method != Method::tabu, method != Method::exact, true};
  return run(instance, options, activities, method == Method::tabu1 || method == Method::tabu2, thresholds);
}

Solution evaluate_sites(const Instance& instance, const std::vector<std::size_t>& open_sites,
                        const SolveOptions& options) {
  Instance configured = instance;
  for (Node& node : configured.nodes) {
    if (node.site) node.site->status = Status::closed;
  }
  for (const std::size_t index : open_sites) {
    if (index >= instance.nodes.size()) {
      throw InputError("open site " + std::to_string(index) + " is not a node: there are " +
                       std::to_string(instance.nodes.size()));
    }
    std::optional<Site>& site = configured.nodes[index].site;
    if (!site) throw InputError(describe_node(instance, index) + " is not a candidate site");
    site->status = Status::open;
  }
  return run(configured, options, {}, false);
}

double root_bound(const Instance& instance, const SolveOptions& options) {
  const Solution solution = run(instance, options, {}, false);
  return solution.status == Outcome::infeasible ? unlimited : solution.lower_bound.value_or(0);
}

}  // namespace ndcl
