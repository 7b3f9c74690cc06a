#pragma once

#include <algorithm>
#include <cstdint>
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
  [[nodiscard]] int arc_count() const { return count_of(arcs_); }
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
    return customer.penalty_arc != no_arc ? customer.demand * arcs_[customer.penalty_arc].unit : infinity;
  }

  /// The root's arcs, except penalties.
  [[nodiscard]] const std::vector<int>& sites() const { return sites_; }
  [[nodiscard]] int site_index(int a) const { return site_index_[a]; }
  [[nodiscard]] int site_limit() const { return site_limit_; }
  [[nodiscard]] bool counts_as_site(int a) const {
    return site_limit_ != no_site_limit && arcs_[a].kind == ArcKind::site;
  }

  /// Whether building the arc is a decision: it has a price, or uses up the site limit.
  [[nodiscard]] bool is_decision(int a) const { return arcs_[a].fixed > 0 || counts_as_site(a); }
  [[nodiscard]] Fixings initial_fixings() const;

  [[nodiscard]] bool is_large() const { return is_large_; }
  [[nodiscard]] bool has_fixed_links() const { return has_fixed_links_; }
  [[nodiscard]] bool has_site_decisions() const { return has_site_decisions_; }
  [[nodiscard]] bool has_unit_costs() const { return has_unit_costs_; }
  [[nodiscard]] bool has_limited_sites() const { return has_limited_sites_; }
  [[nodiscard]] bool has_capacities() const { return has_limited_links_ || has_limited_sites_; }
  /// Only connection matters, as in the Steiner problem.
  [[nodiscard]] bool is_pure_connection() const { return !has_unit_costs_ && !has_capacities(); }

  [[nodiscard]] double cost_of(const Flow& flow) const;
  [[nodiscard]] bool within_site_limit(const Flow& flow) const;
  /// Whether the flow meets every demand within all limits, at this cost. It is for assertions.
  [[nodiscard]] bool is_design(const Flow& flow, double cost) const;
  /// No design costs more.
  [[nodiscard]] double cost_ceiling() const;

  /// Between this network's numbers for its arcs, and those of the problem that it was made from.
  [[nodiscard]] int problem_arc(int a) const { return problem_arc_[a]; }
  [[nodiscard]] Flow in_problem_order(const Flow& by_arc) const;
  [[nodiscard]] Flow in_network_order(const Flow& by_problem_arc) const;

  /// With its arcs in this order.
  [[nodiscard]] Problem problem() const { return {demand_, arcs_, site_limit_}; }
  /// The problem that these fixings leave, with its arcs in this order. Closed arcs get no capacity, and
  /// built ones no fixed cost.
  [[nodiscard]] Problem restricted(const Fixings& fixings) const;
  [[nodiscard]] double built_cost(const Fixings& fixings) const;

 private:
  void index_arcs(const Problem& problem);
  void pair_twins();
  void list_customers_and_sites();

  Graph reversed_;
  std::vector<FlowArc> arcs_;
  std::vector<int> problem_arc_;
  std::vector<int> leaving_;
  std::vector<int> leaving_start_;
  std::vector<int> twin_;
  std::vector<double> demand_;
  std::vector<double> required_;
  std::vector<Customer> customers_;
  std::vector<int> sites_;
  std::vector<int> site_index_;
  double total_demand_ = 0;
  double total_required_ = 0;
  int site_limit_ = no_site_limit;
  bool is_large_;
  bool has_fixed_links_ = false;
  bool has_site_decisions_ = false;
  bool has_unit_costs_ = false;
  bool has_limited_links_ = false;
  bool has_limited_sites_ = false;
};

}  // namespace ndcl
