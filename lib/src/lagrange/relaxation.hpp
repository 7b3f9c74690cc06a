#pragma once

// The Lagrangean relaxation. Each customer t has its own share x[t,a] of arc a. Dualised are the rows
// x[t,a] <= y[a], the capacities of pipes, the cuts and the site limit. docs/method.md gives the formulas.

#include <memory>
#include <optional>
#include <vector>

#include "graph/network.hpp"
#include "graph/team.hpp"
#include "graph/watch.hpp"
#include "lagrange/commodity.hpp"
#include "lagrange/cover_knapsack.hpp"
#include "lagrange/cut_rows.hpp"
#include "lagrange/dual_point.hpp"
#include "lagrange/site_knapsacks.hpp"
#include "lagrange/transport.hpp"

namespace ndcl {

/// How customers and sites find each other. All three give the same best bound, but not equally fast.
enum class Assignment {
  by_site,      ///< Demand rows are dualised, and each site fills a knapsack. Best where sites are the cost.
  by_customer,  ///< Sites are dualised like pipes, and each customer takes its shortest path.
  exact,        ///< All sites are settled, and the transportation problem is solved.
};

struct Evaluation {
  double bound = 0;  ///< Infinite if the choices leave no design.
  Moments moments;
};

class Relaxation {
 public:
  /// `typical_cost` is that of some design. It only scales the steps.
  Relaxation(const Network& network, Assignment while_sites_are_free, double typical_cost,
             const Watch& watch);

  /// Spreads the customers over a team, or over none.
  void use_team(Team* team);

  /// Starts from a point, for the designs that agree with these choices.
  void load(const Choices& choices, const DualPoint& point);
  /// The best point.
  [[nodiscard]] DualPoint save() const;
  /// Adds cuts and drops the idle ones.
  void add_cuts(const std::vector<std::shared_ptr<const Cut>>& cuts);

  /// Moves to the next trial point and solves the relaxation there. Nothing if time ran out.
  [[nodiscard]] std::optional<Evaluation> evaluate(const Move& move);

  // These speak of the last trial point.
  [[nodiscard]] double reduced_cost(int a) const { return reduced_cost_[a]; }
  [[nodiscard]] bool is_built(int a) const { return arcs_[a].built > 0; }
  /// The bound, less the reduced costs of the free sites that were picked.
  [[nodiscard]] double bound_without_sites() const { return last_bound_ - cover_value_; }
  /// By how much the bound rises at least if a free site's choice is reversed. Exact only near `wanted`.
  [[nodiscard]] double rise_if_reversed(int free_site, double wanted);

  /// The average of y[a].
  [[nodiscard]] double mean(int a) const { return arcs_[a].mean; }

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Choices& choices() const { return choices_; }
  /// Every arc that is or was a decision, and a few more.
  [[nodiscard]] const std::vector<int>& decisions() const { return priced_arcs_; }
  [[nodiscard]] const std::vector<int>& free_pipes() const { return free_pipes_; }
  [[nodiscard]] const std::vector<int>& free_sites() const { return free_sites_; }
  [[nodiscard]] int cut_count() const { return cuts_.size(); }
  [[nodiscard]] double work() const;

 private:
  struct CapacityRow {
    int arc;
    Multiplier price;  ///< For the arc's whole capacity.
  };

  // In relaxation_state.cpp.
  void classify_arcs();
  void load_capacities(const DualPoint& point);
  void load_commodities(const DualPoint& point);

  template <class Visit>
  bool for_each_commodity(const Visit& visit);
  [[nodiscard]] double price_arcs(const Move& move);
  void update_lengths();
  void route(Router& router, Commodity& commodity, const Move& move) const;
  [[nodiscard]] double assign_exactly();
  [[nodiscard]] double choose_pipes();
  [[nodiscard]] double choose_sites();
  [[nodiscard]] std::optional<Moments> observe();

  const Network& network_;
  const Watch& watch_;
  Team* team_ = nullptr;
  Assignment while_sites_are_free_;
  Assignment assignment_;
  double typical_cost_;
  /// No multiplier touches a pipe, so that routes are found once and kept.
  bool routes_are_static_;

  Choices choices_;
  std::vector<int> priced_arcs_;  ///< Decisions and limited arcs.
  std::vector<int> free_pipes_;
  std::vector<int> free_sites_;
  double built_cost_ = 0;
  double uncovered_ = 0;  ///< Required demand beyond the capacity of the built sites.
  int sites_allowed_ = no_site_limit;

  std::vector<Commodity> commodities_;
  std::vector<ArcState> arcs_;
  std::vector<double> reduced_cost_;
  std::vector<CapacityRow> capacity_rows_;
  Multiplier site_limit_;
  CutRows cuts_;

  SharedLengths lengths_;
  bool lengths_are_current_ = false;
  std::vector<double> unit_price_;     ///< By arc, from its capacity row.
  std::vector<double> site_capacity_;  ///< By site, and zero if it is closed.
  std::vector<double> site_price_;     ///< By site and unit, from the transportation problem.
  std::vector<double> old_site_price_;
  std::vector<double> scratch_;

  std::vector<std::unique_ptr<Router>> routers_;
  Frontier frontier_;
  SiteKnapsacks knapsacks_;
  CoverKnapsack cover_;
  double cover_value_ = 0;
  double last_bound_ = 0;
  Transport transport_;
  double serial_work_ = 0;
};

/// The order in which customers count as connected, by node; see `SharedLengths::rank`.
[[nodiscard]] std::vector<int> connection_ranks(const Network& network, Assignment assignment);

}  // namespace ndcl
