#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/range/irange.hpp>

#include "graph/graph_view.hpp"
#include "graph/problem.hpp"
#include "graph/size_thresholds.hpp"

namespace ndcl {

/// What a search has settled about an arc. An arc that costs nothing to build starts as `built`.
enum class Fixing : std::uint8_t { free, built, closed };
using Fixings = std::vector<Fixing>;

struct Customer {
  int node = 0;
  double demand = 0;
  int penalty_arc = no_arc;
};

/// A frozen Problem on a Boost CSR graph. Searches run backwards from customers, so the graph is stored
/// reversed and arcs are numbered by head, then by unit cost: an arc's number is its edge index there.
class Network {
 public:
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                   boost::no_property, std::uint32_t, std::uint32_t>;

  explicit Network(const Problem& problem, const SizeThresholds& thresholds = {});

  [[nodiscard]] int node_count() const { return count_of(demand_); }
  [[nodiscard]] int arc_count() const { return count_of(problem_arc_); }
  /// The arcs, and after them the upgrades. Fixings, averages and the terms of cuts go by these numbers.
  [[nodiscard]] int decision_count() const { return count_of(arcs_); }
  [[nodiscard]] const FlowArc& arc(int a) const { return arcs_[a]; }
  [[nodiscard]] const Graph& reversed_graph() const { return reversed_; }

  [[nodiscard]] int tail(int a) const {
    return static_cast<int>(target(Graph::edge_descriptor(0, static_cast<std::uint32_t>(a)), reversed_));
  }
  [[nodiscard]] auto arcs_into(int node) const {
    const auto [first, last] = out_edges(static_cast<std::uint32_t>(node), reversed_);
    return boost::integer_range<int>(static_cast<int>((*first).idx), static_cast<int>((*last).idx));
  }
  [[nodiscard]] std::span<const int> arcs_from(int node) const {
    return {leaving_.data() + leaving_start_[node], leaving_.data() + leaving_start_[node + 1]};
  }

  [[nodiscard]] auto forward_graph() const {
    return GraphView([this](int node) { return arcs_from(node); },
                     [this](int a) {
                       return Ends{tail(a), arcs_[a].head};
                     });
  }

  /// One for each step of a link, lowest first. Each has the step's cost and the capacity that it adds, and
  /// needs the one before it.
  [[nodiscard]] auto upgrades_of(int a) const {
    return a < arc_count() && has_steps()
               ? boost::integer_range<int>(upgrade_start_[a], upgrade_start_[a + 1])
               : boost::integer_range<int>(0, 0);
  }
  [[nodiscard]] int link_of(int upgrade) const { return link_of_[upgrade - arc_count()]; }

  /// Calls `visit(decision, from, to)` for an arc and each of its upgrades, with the flows that it makes room
  /// for.
  template <class Visit>
  void for_each_level(int a, const Visit& visit) const {
    double top = arcs_[a].steps != nullptr ? arcs_[a].steps->front().above : arcs_[a].capacity;
    visit(a, 0.0, top);
    for (const int upgrade : upgrades_of(a)) {
      visit(upgrade, top, top + arcs_[upgrade].capacity);
      top += arcs_[upgrade].capacity;
    }
  }
  /// What an arc can carry without its closed upgrades.
  [[nodiscard]] double capacity_under(const Fixings& fixings, int a) const;

  /// The arc that brings most flow to the node, or `no_arc` if none brings any.
  [[nodiscard]] int largest_inflow(int node, const Flow& flow) const {
    int largest = no_arc;
    double most = 0;
    for (const int a : arcs_into(node)) {
      largest = flow[a] > most ? a : largest;
      most = std::max(most, flow[a]);
    }
    return largest;
  }

  /// The same, penalties aside.
  [[nodiscard]] int feed_of(int node, const Flow& flow) const {
    int feed = no_arc;
    for (const int a : arcs_into(node)) {
      if (flow[a] > (feed != no_arc ? flow[feed] : 0) && arcs_[a].can_feed()) feed = a;
    }
    return feed;
  }

  /// An arc that runs the other way, or `no_arc`. No design needs both.
  [[nodiscard]] int twin(int a) const { return twin_[a]; }

  [[nodiscard]] double demand(int node) const { return demand_[node]; }
  /// The part of a node's demand that has no penalty.
  [[nodiscard]] double required(int node) const { return required_[node]; }
  [[nodiscard]] double total_demand() const { return total_demand_; }
  [[nodiscard]] double total_required() const { return total_required_; }
  [[nodiscard]] double mean_demand() const { return total_demand_ / count_of(customers_); }
  [[nodiscard]] const std::vector<Customer>& customers() const { return customers_; }

  /// For leaving out its whole demand.
  [[nodiscard]] double penalty_of(const Customer& customer) const {
    return customer.penalty_arc != no_arc ? arcs_[customer.penalty_arc].cost_at(customer.demand) : infinity;
  }

  /// The root's arcs, except penalties.
  [[nodiscard]] const std::vector<int>& sites() const { return sites_; }
  [[nodiscard]] int site_index(int a) const { return site_index_[a]; }
  [[nodiscard]] int site_limit() const { return site_limit_; }
  [[nodiscard]] bool counts_as_site(int a) const {
    return site_limit_ != no_site_limit && arcs_[a].kind == ArcKind::site;
  }

  /// In a radial network: whether its head has another possible feed, which it excludes.
  [[nodiscard]] bool has_rivals(int a) const {
    return is_radial_ && a < arc_count() && arcs_[a].can_feed() && feed_count_[arcs_[a].head] > 1;
  }
  /// Whether building the arc is a decision: it has a price, uses up the site limit, or excludes others.
  [[nodiscard]] bool is_decision(int a) const {
    return arcs_[a].fixed > 0 || counts_as_site(a) || has_rivals(a);
  }
  [[nodiscard]] Fixings initial_fixings() const;

  [[nodiscard]] bool is_large() const { return is_large_; }
  [[nodiscard]] bool is_radial() const { return is_radial_; }
  [[nodiscard]] bool has_steps() const { return !link_of_.empty(); }
  [[nodiscard]] bool has_penalties() const {
    return !customers_.empty() && customers_.front().penalty_arc != no_arc;
  }
  /// Whether anything but the sites is a decision.
  [[nodiscard]] bool has_fixed_links() const { return has_fixed_links_; }
  [[nodiscard]] bool has_priced_links() const { return has_priced_links_; }
  [[nodiscard]] bool has_site_decisions() const { return has_site_decisions_; }
  [[nodiscard]] bool has_unit_costs() const { return has_unit_costs_; }
  [[nodiscard]] bool has_limited_sites() const { return has_limited_sites_; }
  [[nodiscard]] bool has_capacities() const { return has_limited_links_ || has_limited_sites_; }
  /// Only connection matters, as in the Steiner problem.
  [[nodiscard]] bool is_pure_connection() const { return !has_unit_costs_ && !has_capacities(); }

  [[nodiscard]] double cost_of(const Flow& flow) const;
  [[nodiscard]] bool within_site_limit(const Flow& flow) const;
  [[nodiscard]] bool has_several_feeds(int node, const Flow& flow) const;
  /// Whether a flow keeps the rules that no min-cost flow knows of: the site limit, and radiality.
  [[nodiscard]] bool admits(const Flow& flow) const;
  [[nodiscard]] bool admits_every_flow() const { return site_limit_ == no_site_limit && !is_radial_; }
  /// Whether the flow meets every demand within all limits, at this cost. It is for assertions.
  [[nodiscard]] bool is_design(const Flow& flow, double cost) const;
  /// No design costs more.
  [[nodiscard]] double cost_ceiling() const;

  /// Between this network's numbers for its arcs, and those of the problem that it was made from.
  [[nodiscard]] int problem_arc(int a) const { return problem_arc_[a]; }
  [[nodiscard]] Flow in_problem_order(const Flow& by_arc) const;
  [[nodiscard]] Flow in_network_order(const Flow& by_problem_arc) const;

  /// With its arcs in this order.
  [[nodiscard]] Problem problem() const {
    return {demand_, {arcs_.begin(), arcs_.begin() + arc_count()}, site_limit_, is_radial_, step_store_};
  }
  /// The problem that these fixings leave, with its arcs in this order. Closed arcs get no capacity, and
  /// built ones no fixed cost. It leaves upgrades as they are.
  [[nodiscard]] Problem restricted(const Fixings& fixings) const;
  [[nodiscard]] double built_cost(const Fixings& fixings) const;

 private:
  void index_arcs(const Problem& problem);
  void pair_twins();
  void add_upgrades();
  void list_customers_and_sites();

  Graph reversed_;
  std::vector<FlowArc> arcs_;
  std::vector<int> problem_arc_;
  std::vector<int> leaving_;
  std::vector<int> leaving_start_;
  std::vector<int> twin_;
  std::vector<int> upgrade_start_;
  std::vector<int> link_of_;
  std::shared_ptr<const StepStore> step_store_;
  std::vector<int> feed_count_;
  std::vector<double> demand_;
  std::vector<double> required_;
  std::vector<Customer> customers_;
  std::vector<int> sites_;
  std::vector<int> site_index_;
  double total_demand_ = 0;
  double total_required_ = 0;
  int site_limit_ = no_site_limit;
  bool is_large_;
  bool is_radial_ = false;
  bool has_fixed_links_ = false;
  bool has_priced_links_ = false;
  bool has_site_decisions_ = false;
  bool has_unit_costs_ = false;
  bool has_limited_links_ = false;
  bool has_limited_sites_ = false;
};

}  // namespace ndcl
