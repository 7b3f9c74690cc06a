#include "summary.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "bill_summary.hpp"
#include "format.hpp"
#include "ndcl/bill.hpp"
#include "ndcl/io.hpp"

namespace ndcl::cli {
namespace {

std::string line(const std::string& label, const std::string& value, const std::string& remark = "") {
  return align_left(label, 13) + (remark.empty() ? value : align_left(value, 13) + ' ' + remark) + '\n';
}

std::size_t count_pieces(const Instance& instance) {
  boost::disjoint_sets_with_storage<> sets(instance.nodes.size());
  std::size_t pieces = instance.nodes.size();
  for (const Arc& arc : instance.arcs) {
    const std::size_t from = sets.find_set(arc.from);
    const std::size_t to = sets.find_set(arc.to);
    if (from == to || arc.status == Status::closed) continue;
    sets.link(from, to);
    --pieces;
  }
  return pieces;
}

std::string length_text(const Instance& instance, double length, int digits) {
  return readable(length, digits) +
         (instance.length_unit.empty() ? "" : ' ' + printable(instance.length_unit));
}

std::string unit_line(const Instance& instance) {
  if (instance.length_unit.empty()) return {};
  return line("length unit", instance.length_unit == "m" ? "metre" : printable(instance.length_unit));
}

std::string longest_service_arc(const Instance& instance) {
  const Arc* longest = nullptr;
  for (const Arc& arc : instance.arcs) {
    if (!arc.id.starts_with("service to ")) continue;  // The reader of layers labels them so.
    if (longest == nullptr || arc.length > longest->length) longest = &arc;
  }
  if (longest == nullptr) return {};
  return line("", "the longest service arc is " + length_text(instance, longest->length.value_or(0), 5) +
                      " long, from \"" + printable(instance.nodes[longest->from].id) + "\" to \"" +
                      printable(instance.nodes[longest->to].id) + '"');
}

std::string site_remark(const Instance& instance, const Solution& solution) {
  constexpr std::size_t most_named = 5;
  std::string remark = std::to_string(solution.sites.size()) + " open";
  if (solution.sites.size() > most_named) return remark;
  for (const SiteSupply& site : solution.sites) {
    remark += (&site == solution.sites.data() ? ": " : ", ") + printable(instance.nodes[site.node].id);
  }
  return remark;
}

std::string arc_remark(const Instance& instance, const Solution& solution) {
  double length = 0;
  for (const ArcFlow& built : solution.arcs) length += instance.arcs[built.arc].length.value_or(0);
  return std::to_string(solution.arcs.size()) + " built" +
         (length > 0 ? ", length " + length_text(instance, length, 7) : "");
}

std::string unserved_remark(const Solution& solution) {
  double amount = 0;
  for (const Shortfall& shortfall : solution.unserved) amount += shortfall.amount;
  if (amount == 0) return "all demand is served";
  return readable(amount, 7) + " unserved, at " + counted(solution.unserved.size(), "customer");
}

/// Penalties that no plan can avoid flatter the gap, and the gain leaves them out.
std::string coverage_lines(const Coverage& served) {
  if (!served.gain) return {};
  const Gain& gain = *served.gain;
  const auto share = [](double part, double all) { return with_decimals(100 * part / all, 1) + '%'; };
  return line("served",
              std::to_string(served.customers_served) + " of " + counted(served.customers, "customer") +
                  " (" +
                  share(static_cast<double>(served.customers_served), static_cast<double>(served.customers)) +
                  "), " + share(served.demand_served, served.demand) + " of the demand") +
         line("gain", readable(gain.amount),
              gain.has_required_customers ? "over this plan stripped of its optional customers"
                                          : "over serving no customer") +
         (gain.bound ? line("  at best", readable(gain.bound), "no plan gains more over that") : "");
}

std::string status_text(const Solution& solution) {
  if (solution.status == Outcome::optimal) return "optimal";
  if (solution.status == Outcome::infeasible) return "infeasible";
  const std::string found = solution.status == Outcome::feasible ? "feasible" : "unknown";
  if (solution.stopped_by == StopReason::time_limit) return found + " (the time limit was reached)";
  if (solution.stopped_by == StopReason::interrupt) return found + " (interrupted)";
  return found + " (the method has finished)";
}

}  // namespace

std::string instance_summary(const Instance& instance) {
  const auto count_nodes = [&](auto test) {
    return static_cast<std::size_t>(std::ranges::count_if(instance.nodes, test));
  };
  const std::size_t sites = count_nodes([](const Node& node) { return node.site.has_value(); });
  const std::size_t customers = count_nodes([](const Node& node) { return node.demand > 0; });
  return line("instance", (instance.name.empty() ? "" : printable(instance.name) + ": ") +
                              counted(sites, "candidate site") + ", " + counted(customers, "customer")) +
         line("network", counted(instance.nodes.size(), "node") + " and " +
                             counted(instance.arcs.size(), "arc") + ", in " +
                             counted(count_pieces(instance), "piece")) +
         longest_service_arc(instance) + unit_line(instance);
}

std::string cost_summary(const Instance& instance, const Solution& solution, const CheckReport& report) {
  return line("cost", readable(report.cost())) +
         line("  sites", readable(report.site_cost), site_remark(instance, solution)) +
         line("  arcs", readable(report.arc_cost), arc_remark(instance, solution)) +
         line("  flow", readable(report.flow_cost)) +
         line("  penalties", readable(report.penalty_cost), unserved_remark(solution));
}

std::string solution_summary(const Instance& instance, const Solution& solution) {
  std::string text = line("status", status_text(solution));
  if (solution.cost) text += cost_summary(instance, solution, check(instance, solution));
  if (solution.lower_bound) text += line("lower bound", readable(solution.lower_bound));
  if (solution.gap) text += line("gap", percent(solution.gap));
  if (solution.cost) text += coverage_lines(coverage(instance, solution));
  text += line("time", with_decimals(solution.seconds, 3) + " s");
  return solution.cost ? text + bill_summary(instance, bill_of_materials(instance, solution)) : text;
}

}  // namespace ndcl::cli
