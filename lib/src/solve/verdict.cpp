#include "solve/verdict.hpp"

#include <stdexcept>
#include <string>
#include <utility>

#include "model/check.hpp"
#include "model/text.hpp"
#include "solve/infeasibility.hpp"

namespace ndcl {
namespace {

/// The search keeps a hair below its true bound, and sums in another order.
constexpr double summing_noise = 1e-12;

std::string doubt_about(const Units& units) {
  return "amounts from " + number_text(units.smallest()) + " to a total of " +
         number_text(units.total_demand()) + " are too far apart for a proof";
}

void judge_design(const Translation& translation, const SearchResult& result, double gap,
                  Solution& solution) {
  const double cost = solution.cost.value_or(0);
  solution.status = Outcome::feasible;
  if (cost > 0 && !translation.units().keeps_bounds_valid()) {
    solution.cause = doubt_about(translation.units());
  } else if (result.is_bound_refuted || refutes(cost, result.bound.value_or(0))) {
    solution.cause =
        "the proof is withheld, because a bound came out above the cost of a checked design. The design "
        "is sound. Costs that are very far apart can cause this; otherwise it is a fault in ndcl";
  } else if (result.bound || cost == 0) {
    const double bound = result.bound.value_or(0);
    solution.lower_bound = bound >= cost * (1 - summing_noise) ? cost : bound;
    solution.gap = cost > 0 ? (cost - *solution.lower_bound) / cost : 0;
    if (solution.gap <= gap) solution.status = Outcome::optimal;
  }
  const CheckReport report = check_validated(translation.instance(), solution);
  if (!report.ok()) throw std::logic_error("a design failed its check: " + report.faults.front());
}

void judge_absence(const Translation& translation, std::optional<double> bound, const Deadline& deadline,
                   Solution& solution) {
  const bool is_proved = bound == infinity;
  // A proof is explained even if time is up: that takes one flow.
  const Deadline endless;
  std::optional<std::string> cause;
  if (is_proved || !deadline.expired()) cause = find_shortage(translation, is_proved ? endless : deadline);
  if (is_proved && (!cause || translation.problem().site_limit < 0)) {
    if (!translation.instance().max_sites && !translation.instance().radial)
      throw std::logic_error("a feasible instance was found infeasible");
    cause = describe_no_choice(translation.instance());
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

}  // namespace

Solution judge(const Translation& translation, SearchResult result, double gap, const Deadline& deadline) {
  Solution solution;
  const bool expired = deadline.expired();
  if (result.flow) {
    solution = translation.design_of(std::move(*result.flow));
    judge_design(translation, result, gap, solution);
  } else {
    judge_absence(translation, result.bound, deadline, solution);
  }
  if (solution.status == Outcome::optimal) {
    solution.stopped_by = StopReason::gap;
  } else if (expired && solution.status != Outcome::infeasible) {
    solution.stopped_by = deadline.interrupted() ? StopReason::interrupt : StopReason::time_limit;
  }
  solution.counters = result.counters;
  return solution;
}

}  // namespace ndcl
