#include "io/report/legend.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "model/text.hpp"
#include "ndcl/bill.hpp"
#include "ndcl/check.hpp"

namespace ndcl::io {
namespace {

std::string counted(std::size_t count, const std::string& noun) {
  return readable(static_cast<double>(count)) + " " + noun + (count == 1 ? "" : "s");
}

std::string proof_of(const Solution& solution) {
  std::string status = solution.status == Outcome::optimal ? "Optimal" : "Feasible";
  if (!solution.gap) return status;
  // Rounded up to a hundredth of a percent, but for the noise of a closed gap.
  const double percent = std::max(0.0, std::ceil(*solution.gap * 1e4 - 1e-4)) / 100;
  return status + ", with a proven gap of " + readable(percent) + '%';
}

void add_design_facts(const Instance& instance, const Solution& solution, Legend& legend) {
  legend.facts.push_back(proof_of(solution));
  legend.facts.push_back(counted(solution.sites.size(), "site") + " open, " +
                         counted(solution.arcs.size(), "arc") + " built");
  double length = 0;
  for (const ArcFlow& used : solution.arcs) {
    length += instance.arcs[used.arc].length.value_or(0);
  }
  if (length > 0) {
    legend.facts.push_back("Length built: " + readable(length) +
                           (instance.length_unit.empty() ? "" : ' ' + instance.length_unit));
  }
  double unserved = 0;
  for (const Shortfall& shortfall : solution.unserved) {
    unserved += shortfall.amount;
  }
  legend.facts.push_back(unserved > 0 ? "Unserved: " + readable(unserved) + " at " +
                                            counted(solution.unserved.size(), "customer")
                                      : "All demand is served");
}

/// Penalties that no plan can avoid flatter the gap, and the gain leaves them out.
void add_coverage(const Coverage& served, Legend& legend) {
  if (!served.gain) return;
  const auto percent = [](double part, double all) {
    return readable(std::floor(1000 * part / all + 1e-9) / 10) + '%';
  };
  const auto signed_text = [](double amount) { return (amount < 0 ? "-" : "") + readable(std::abs(amount)); };
  legend.facts.push_back("Customers served: " + percent(static_cast<double>(served.customers_served),
                                                        static_cast<double>(served.customers)));
  legend.facts.push_back("Demand served: " + percent(served.demand_served, served.demand));
  legend.facts.push_back("Gain " + signed_text(served.gain->amount) +
                         (served.gain->bound ? ", at best " + signed_text(*served.gain->bound) : "") + ',');
  legend.facts.emplace_back(served.gain->has_required_customers ? "over this plan less optional customers"
                                                                : "over serving no customer");
}

void add_costs(const CheckReport& report, Legend& legend) {
  for (const auto& [label, cost] : {std::pair{"Sites", report.site_cost},
                                    {"Arcs", report.arc_cost},
                                    {"Flow", report.flow_cost},
                                    {"Penalties", report.penalty_cost}}) {
    legend.costs.push_back(
        {label, readable(cost), cost > 0 ? cost / report.cost() : 0, Scene::neutral_colour});
  }
}

void add_loads(const Instance& instance, std::vector<SiteSupply> sites, const Scene& scene, Legend& legend) {
  std::ranges::stable_sort(sites, std::greater<>(), &SiteSupply::supply);
  for (const auto& [node, supply] : sites) {
    const double capacity = instance.nodes[node].site.value_or(Site{}).capacity;
    const bool limited = capacity != unlimited;
    const double full = limited ? capacity : sites.front().supply;
    legend.loads.push_back({instance.nodes[node].id,
                            readable(supply) + (limited ? " of " + readable(capacity) : ""),
                            full > 0 ? std::min(supply / full, 1.0) : 0, scene.markers[node].colour, node});
  }
}

}  // namespace

Legend make_legend(const Instance& instance, const Solution* solution, const Scene& scene) {
  Legend legend{.title = instance.name.empty() ? "Network" : instance.name};
  if (solution != nullptr && solution->cost) {
    legend.headline = "Cost " + readable(*solution->cost);
    add_design_facts(instance, *solution, legend);
    add_coverage(coverage(instance, *solution), legend);
    add_costs(check(instance, *solution), legend);
    add_loads(instance, solution->sites, scene, legend);
  } else {
    legend.headline = "The network";
    legend.facts.push_back(counted(instance.nodes.size(), "node") + ", " +
                           counted(instance.arcs.size(), "arc"));
    if (solution != nullptr) {
      legend.headline = solution->status == Outcome::infeasible ? "No design exists" : "No design found";
    }
  }
  if (solution != nullptr && !solution->cause.empty()) {
    legend.facts.push_back(solution->cause);
  }
  if (scene.laid_out) {
    legend.facts.emplace_back("Schematic: the input has no positions");
  }
  if (!instance.credit.empty()) legend.facts.push_back("Data: " + instance.credit);
  return legend;
}

std::string readable(double amount) {
  std::array<char, 32> buffer{};
  const bool whole = amount >= 1000 && amount < 1e15;
  const auto format = whole ? std::chars_format::fixed : std::chars_format::general;
  std::string text(
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), amount, format, whole ? 0 : 4).ptr);
  for (std::size_t digits = text.size(); whole && digits > 3; digits -= 3) {
    text.insert(digits - 3, 1, ',');
  }
  return text;
}

void append_rounded(std::string& out, double value, int decimals) {
  const double factor = std::pow(10.0, decimals);
  // Adding 0 turns -0 into 0.
  append_number(out, std::round(value * factor) / factor + 0.0);
}

}  // namespace ndcl::io
