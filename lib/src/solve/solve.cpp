#include "ndcl/solve.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>

#include "model/text.hpp"
#include "ndcl/check.hpp"
#include "ndcl/error.hpp"
#include "solve/infeasibility.hpp"
#include "solve/reporter.hpp"
#include "solve/search.hpp"
#include "solve/translation.hpp"

namespace ndcl {
namespace {

constexpr unsigned most_threads = 1024;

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
  return std::max(1e-9, options.gap.value_or(options.method == Method::exact ? 0 : 1e-4));
}

/// Turning the flow into a checked solution takes time too, so the search ends that much earlier.
double search_deadline(const Instance& instance, const SolveOptions& options) {
  const double limit = options.time_limit.value_or(options.method == Method::exact ? infinity : 60);
  const double reserve = 3e-7 * static_cast<double>(instance.nodes.size() + instance.arcs.size());
  return limit - reserve;
}

std::string doubt_about(const Units& units) {
  return "amounts from " + number_text(units.smallest()) + " to a total of " +
         number_text(units.total_demand()) + " are too far apart for a proof";
}

/// Fills in the status, the bound and the gap of a solution that has a design.
void judge_design(const Instance& instance, std::optional<double> bound, double gap, Solution& solution) {
  const double cost = solution.cost.value_or(0);
  solution.status = Outcome::feasible;
  if (cost == 0) bound = 0;
  if (bound) {
    // The search keeps a hair below its true bound, and sums in another order.
    solution.lower_bound = *bound >= cost * (1 - 1e-12) ? cost : *bound;
    solution.gap = cost > 0 ? (cost - *solution.lower_bound) / cost : 0;
    if (solution.gap <= gap) solution.status = Outcome::optimal;
  }
  const CheckReport report = check(instance, solution);
  if (!report.ok()) throw std::logic_error("a design failed its check: " + report.faults.front());
}

/// Fills in the status and the cause of a solution that has no design.
void judge_absence(const Translation& translation, std::optional<double> bound, const Deadline& deadline,
                   Solution& solution) {
  const bool is_proved = bound == infinity;
  // A proof is explained even if time is up: that takes one flow.
  const Deadline endless;
  std::optional<std::string> cause;
  if (is_proved || !deadline.expired()) cause = find_shortage(translation, is_proved ? endless : deadline);
  if (is_proved && (!cause || translation.problem().site_limit < 0)) {
    if (!translation.instance().max_sites) throw std::logic_error("a feasible instance was found infeasible");
    cause = describe_site_limit(translation.instance());
  }
  if (cause && translation.units().keeps_bounds_valid()) {
    solution.status = Outcome::infeasible;
    solution.cause = *cause;
  } else if (cause) {
    solution.cause = "it seems that " + *cause + ", but " + doubt_about(translation.units());
  } else {
    solution.cause = deadline.expired() ? "the search stopped before it found a design"
                                        : "this method found no design, and cannot prove that there is none";
    if (translation.units().keeps_bounds_valid()) solution.lower_bound = bound;
  }
}

Solution run(const Instance& instance, const SolveOptions& options, Activities activities,
             bool as_published) {
  Deadline deadline(options.seconds_spent, search_deadline(instance, options), options.stop);
  validate(instance);
  validate_options(instance, options);
  Reporter reporter(deadline, options.on_progress);
  const Translation translation(instance);
  const bool can_bound = translation.units().keeps_bounds_valid();

  TreeMemory memory;
  const SearchContext context{deadline, memory, options.seed, options.presolve};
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

  Solution solution;
  const bool expired = deadline.expired();
  if (result.flow) {
    solution = translation.design_of(std::move(*result.flow));
    judge_design(instance, can_bound ? result.bound : std::nullopt, settings.gap, solution);
    if (!can_bound && !solution.lower_bound) solution.cause = doubt_about(translation.units());
  } else {
    judge_absence(translation, result.bound, deadline, solution);
  }
  if (solution.status == Outcome::optimal) {
    solution.stopped_by = StopReason::gap;
  } else if (expired && solution.status != Outcome::infeasible) {
    solution.stopped_by = deadline.interrupted() ? StopReason::interrupt : StopReason::time_limit;
  }
  solution.counters = result.counters;
  solution.history = reporter.conclude(solution.cost, solution.lower_bound);
  solution.seconds = deadline.seconds();
  return solution;
}

}  // namespace

Solution solve(const Instance& instance, const SolveOptions& options) {
  const Method method = options.method;
  const Activities activities{method != Method::tabu, method != Method::exact, true};
  return run(instance, options, activities, method == Method::tabu1 || method == Method::tabu2);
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
