#include "solve_properties/verdicts.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

#include "support/cases.hpp"
#include "support/random_instance.hpp"

namespace ndcl::test {
namespace {

/// Rounding is relative, but an optimum of 0 needs a yardstick too: the cost of moving all demand.
double rounding_error(const Instance& instance, double optimum) {
  double demand = 0;
  double price = 0;
  for (const Node& node : instance.nodes) {
    demand += node.demand;
    price = std::max({price, node.penalty.value_or(0), node.site ? node.site->supply_cost : 0});
  }
  for (const Arc& arc : instance.arcs) price = std::max(price, arc.unit_cost);
  return 1e-8 * optimum + 1e-13 * demand * price;
}

bool lists_idle_item(const Instance& instance, const Solution& solution) {
  const auto is_idle_site = [&](const SiteSupply& row) {
    return row.supply == 0 && instance.nodes[row.node].site->status != Status::open;
  };
  const auto is_idle_arc = [&](const ArcFlow& row) {
    return row.flow == 0 && instance.arcs[row.arc].status != Status::open;
  };
  return std::any_of(solution.sites.begin(), solution.sites.end(), is_idle_site) ||
         std::any_of(solution.arcs.begin(), solution.arcs.end(), is_idle_arc);
}

std::string falsehood(const Instance& instance, const Solution& solution, std::optional<double> optimum,
                      double gap) {
  const bool claims_design = solution.status == Outcome::optimal || solution.status == Outcome::feasible;
  if (claims_design != solution.cost.has_value()) return "the status and the cost disagree";
  if (solution.cause.starts_with("the proof is withheld")) return "a bound passed the cost";
  if (solution.status == Outcome::infeasible && solution.cause.empty()) return "no cause of infeasibility";
  if (!optimum) return claims_design ? "a design for an infeasible instance" : "";
  if (solution.status == Outcome::infeasible) return "called infeasible";

  const double error = rounding_error(instance, *optimum);
  if (solution.lower_bound.value_or(0) > *optimum + error) return "the bound is above the optimum";
  for (const Progress& row : solution.history) {
    if (row.lower_bound.value_or(0) > *optimum + error) return "an earlier bound is above the optimum";
    if (row.cost.value_or(unlimited) < *optimum - error) return "an earlier cost is below the optimum";
  }
  if (!claims_design) return "";
  if (const CheckReport report = check(instance, solution); !report.ok()) return report.faults.front();
  if (lists_idle_item(instance, solution)) return "a site or an arc is listed without flow";
  if (*solution.cost < *optimum - error) return "the cost is below the optimum";
  if (solution.status == Outcome::optimal &&
      *solution.cost * (1 - gap) > solution.lower_bound.value_or(-1) + error)
    return "called optimal without the bound for it";
  return "";
}

Verdict failure(const std::string& reason, const Instance& instance, const Solution& solution,
                std::optional<double> optimum) {
  return testing::AssertionFailure() << reason << "; the optimum is " << optimum.value_or(unlimited) << "\n"
                                     << to_json(instance) << to_json(instance, solution);
}

RandomShape shape_for(std::uint64_t seed) {
  switch (seed % 8) {
    case 0:  // A Steiner tree.
      return {.several_sites = false,
              .site_capacities = false,
              .penalties = false,
              .unit_costs = false,
              .arc_capacities = false,
              .sizes = false};
    case 1:  // Capacitated location.
      return {.fixed_costs = false, .arc_capacities = false, .sizes = false};
    case 2:  // The paper's model.
      return {.supply_costs = false,
              .max_sites = false,
              .penalties = false,
              .arc_capacities = false,
              .one_way_arcs = false,
              .statuses = false,
              .prizes = false,
              .sizes = false,
              .radial = false,
              .awkward = false};
    case 3:  // Fixed-charge flow without capacities.
      return {.site_capacities = false, .arc_capacities = false, .sizes = false};
    default:
      return {};
  }
}

}  // namespace

SolveOptions proving(Method method) {
  return {.method = method, .time_limit = 60, .gap = 0, .threads = 1};
}

Verdict is_honest(const Instance& instance, const Solution& solution, std::optional<double> optimum,
                  double gap) {
  const std::string reason = falsehood(instance, solution, optimum, gap);
  return reason.empty() ? testing::AssertionSuccess() : failure(reason, instance, solution, optimum);
}

Verdict is_proof(const Instance& instance, const Solution& solution, std::optional<double> optimum,
                 double gap) {
  if (Verdict verdict = is_honest(instance, solution, optimum, gap); !verdict) return verdict;
  if (solution.status == (optimum ? Outcome::optimal : Outcome::infeasible))
    return testing::AssertionSuccess();
  return failure("no proof", instance, solution, optimum);
}

Instance varied_instance(std::uint64_t seed, int min_nodes, int max_nodes) {
  RandomShape shape = shape_for(seed);
  shape.min_nodes = min_nodes;
  shape.max_nodes = max_nodes;
  return random_instance(seed, shape);
}

void for_each_seed(std::uint64_t usual, const std::function<Verdict(std::uint64_t)>& property) {
  const char* text = std::getenv("NDCL_FIRST_SEED");
  const std::uint64_t first = text != nullptr ? std::stoull(text) : 0;
  int failures = 0;
  for (std::uint64_t seed = first; seed < first + case_count(usual) && failures < 5; ++seed) {
    Verdict verdict = testing::AssertionFailure();
    try {
      verdict = property(seed);
    } catch (const std::exception& error) {
      verdict << "threw: " << error.what();
    }
    if (verdict) continue;
    ADD_FAILURE() << "seed " << seed << ": " << verdict.message();
    ++failures;
  }
}

}  // namespace ndcl::test
