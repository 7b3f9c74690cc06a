// Every comparison here is written so that a NaN fails it.

#include "model/check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/sizing.hpp"
#include "model/text.hpp"

namespace ndcl {
namespace {

// Both are relative, so the verdict does not depend on the units.
constexpr double flow_tolerance = 1e-8;
constexpr double cost_tolerance = 1e-6;

constexpr std::size_t most_faults_listed = 20;

bool agree(double first, double second, double tolerance) {
  return std::isfinite(first - second) &&
         std::abs(first - second) <= tolerance * std::max(std::abs(first), std::abs(second));
}

bool is_amount(double value) {
  return value >= 0 && std::isfinite(value);
}

bool fits(double amount, double limit) {
  return amount <= limit * (1 + flow_tolerance);
}

class Checker {
 public:
  Checker(const Instance& instance, const Solution& solution)
      : instance_(instance),
        solution_(solution),
        received_(instance.nodes.size()),
        passed_on_(instance.nodes.size()),
        feeds_(instance.nodes.size()) {}

  CheckReport run() && {
    check_sites();
    check_arcs();
    check_unserved();
    check_balances();
    if (instance_.radial) check_feeds();
    check_claims();
    if (fault_count_ > most_faults_listed)
      report_.faults.push_back("and " + std::to_string(fault_count_ - most_faults_listed) + " more");
    return std::move(report_);
  }

 private:
  void fault(std::string text) {
    if (++fault_count_ <= most_faults_listed) report_.faults.push_back(std::move(text));
  }

  void node_fault(std::size_t node, const std::string& text) { fault(describe_node(instance_, node) + text); }
  void arc_fault(std::size_t arc, const std::string& text) { fault(describe_arc(instance_, arc) + text); }

  bool exists(const char* item, std::size_t index, std::size_t count) {
    if (index >= count) fault(std::string("the instance has no ") + item + " " + std::to_string(index));
    return index < count;
  }

  void check_sites() {
    std::vector<bool> listed(instance_.nodes.size());
    for (const auto& [node, supply] : solution_.sites) {
      if (!exists("node", node, listed.size())) continue;
      if (listed[node]) node_fault(node, " is listed twice as a site");
      listed[node] = true;
      received_[node] += supply;
      if (supply > 0) ++feeds_[node];
      check_site(node, supply);
    }
    for (std::size_t node = 0; node < listed.size(); ++node) {
      const auto& site = instance_.nodes[node].site;
      if (site && site->status == Status::open && !listed[node])
        node_fault(node, " must be open, but is not");
    }
    if (instance_.max_sites && solution_.sites.size() > *instance_.max_sites)
      fault("the number of open sites is " + std::to_string(solution_.sites.size()) + ", but max_sites is " +
            std::to_string(*instance_.max_sites));
  }

  void check_site(std::size_t node, double supply) {
    const auto& site = instance_.nodes[node].site;
    if (!site) return node_fault(node, " is opened, but is not a candidate site");
    if (site->status == Status::closed) node_fault(node, " is opened, but its status is closed");
    if (!is_amount(supply))
      node_fault(node, " supplies " + number_text(supply) + ", which is not an amount");
    else if (!fits(supply, site->capacity))
      node_fault(node,
                 " supplies " + number_text(supply) + ", but its capacity is " + number_text(site->capacity));
    report_.site_cost += site->open_cost;
    report_.flow_cost += site->supply_cost * supply;
  }

  void check_arcs() {
    std::vector<bool> listed(instance_.arcs.size());
    for (const ArcFlow& row : solution_.arcs) {
      if (!exists("arc", row.arc, listed.size())) continue;
      if (listed[row.arc]) arc_fault(row.arc, " is listed twice");
      listed[row.arc] = true;
      check_arc(row);
    }
    for (std::size_t arc = 0; arc < listed.size(); ++arc)
      if (instance_.arcs[arc].status == Status::open && !listed[arc])
        arc_fault(arc, " must be built, but is not");
  }

  void check_arc(const ArcFlow& row) {
    const Arc& arc = instance_.arcs[row.arc];
    if (arc.status == Status::closed) arc_fault(row.arc, " is built, but its status is closed");
    if (row.reversed && !arc.two_way) arc_fault(row.arc, " is one-way, but is used backwards");
    if (!is_amount(row.flow))
      arc_fault(row.arc, " carries " + number_text(row.flow) + ", which is not an amount");
    else if (!fits(row.flow, arc.capacity))
      arc_fault(row.arc,
                " carries " + number_text(row.flow) + ", but its capacity is " + number_text(arc.capacity));
    else if (arc.from == arc.to && row.flow > 0)
      arc_fault(row.arc, " carries " + number_text(row.flow) + ", but a loop carries nothing");
    passed_on_[row.reversed ? arc.to : arc.from] += row.flow;
    received_[row.reversed ? arc.from : arc.to] += row.flow;
    if (row.flow > 0) ++feeds_[row.reversed ? arc.from : arc.to];
    report_.arc_cost += arc.fixed_cost;
    report_.flow_cost += arc.unit_cost * row.flow;
    check_size(row);
  }

  void check_size(const ArcFlow& row) {
    const Arc& arc = instance_.arcs[row.arc];
    if (!row.size) {
      if (takes_size(instance_, arc) && row.flow > 0)
        arc_fault(row.arc, " carries " + number_text(row.flow) + ", but has no size");
      return;
    }
    if (!exists("size", *row.size, instance_.sizes.size())) return;
    const Size& size = instance_.sizes[*row.size];
    if (!takes_size(instance_, arc)) {
      return arc_fault(
          row.arc, " has the size " + quote(size.id) + ", but only a free arc of positive length takes one");
    }
    if (!fits(row.flow, size.capacity)) {
      arc_fault(row.arc, " carries " + number_text(row.flow) + ", but its size, " + quote(size.id) +
                             ", carries only " + number_text(size.capacity));
    }
    report_.arc_cost += arc.length.value_or(0) * size.cost_per_length;
  }

  void check_unserved() {
    std::vector<bool> listed(instance_.nodes.size());
    for (const auto& [node, amount] : solution_.unserved) {
      if (!exists("node", node, listed.size())) continue;
      if (listed[node]) node_fault(node, " is listed twice as unserved");
      listed[node] = true;
      const Node& customer = instance_.nodes[node];
      if (!is_amount(amount))
        node_fault(node, " lacks " + number_text(amount) + ", which is not an amount");
      else if (!customer.penalty && !customer.prize)
        node_fault(node,
                   " lacks " + number_text(amount) + ", but has no penalty or prize and must be served");
      else if (!fits(amount, customer.demand))
        node_fault(node,
                   " lacks " + number_text(amount) + ", but its demand is " + number_text(customer.demand));
      else if (customer.prize && !agree(amount, customer.demand, flow_tolerance))
        node_fault(node, " lacks " + number_text(amount) + " of " + number_text(customer.demand) +
                             ", but has a prize and is served in full or not at all");
      received_[node] += amount;
      report_.penalty_cost += customer.penalty.value_or(0) * amount;
      if (amount > 0) report_.penalty_cost += customer.prize.value_or(0);
    }
  }

  void check_balances() {
    for (std::size_t node = 0; node < received_.size(); ++node) {
      const double demand = instance_.nodes[node].demand;
      if (!agree(received_[node], demand + passed_on_[node], flow_tolerance))
        node_fault(node, " receives " + number_text(received_[node]) + ", but needs " + number_text(demand) +
                             " and passes on " + number_text(passed_on_[node]));
    }
  }

  void check_feeds() {
    for (std::size_t node = 0; node < feeds_.size(); ++node) {
      if (feeds_[node] > 1)
        node_fault(node, " has " + std::to_string(feeds_[node]) + " feeds, but a radial plan allows one");
    }
  }

  void check_claims() {
    const double cost = report_.cost();
    if (solution_.status == Outcome::infeasible) fault("the status is infeasible, but there is a design");
    if (!solution_.cost)
      fault("no cost is stated; the design costs " + number_text(cost));
    else if (!agree(*solution_.cost, cost, cost_tolerance))
      fault("the stated cost is " + number_text(*solution_.cost) + ", but the design costs " +
            number_text(cost));

    if (!solution_.lower_bound) return;
    const double bound = *solution_.lower_bound;
    if (!(bound <= cost * (1 + cost_tolerance)))
      return fault("the lower bound is " + number_text(bound) + ", but the design costs only " +
                   number_text(cost));
    const double gap = cost > 0 ? (cost - bound) / cost : 0;
    if (solution_.gap && !(std::abs(*solution_.gap - gap) <= 2 * cost_tolerance))
      fault("the stated gap is " + number_text(*solution_.gap) + ", but the cost and the bound give " +
            number_text(gap));
  }

  const Instance& instance_;
  const Solution& solution_;
  std::vector<double> received_;  ///< From arcs, from the node's own site, and as unserved demand.
  std::vector<double> passed_on_;
  std::vector<std::size_t> feeds_;
  CheckReport report_;
  std::size_t fault_count_ = 0;
};

}  // namespace

CheckReport check(const Instance& instance, const Solution& solution) {
  validate(instance);
  return check_validated(instance, solution);
}

CheckReport check_validated(const Instance& instance, const Solution& solution) {
  if (!solution.cost && solution.sites.empty() && solution.arcs.empty() && solution.unserved.empty())
    return {.faults = {"the solution has no design"}};
  return Checker(instance, solution).run();
}

}  // namespace ndcl
