#pragma once

// The Lagrangean relaxation. Each customer t has its own share x[t,a] of arc a. Dualised are the rows
// x[t,a] <= y[a], the capacities, the cuts and the site limit. docs/method.md gives the formulas.

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "graph/network.hpp"
#include "lagrange/cover_knapsack.hpp"
#include "lagrange/cut_rows.hpp"
#include "lagrange/path_oracle.hpp"
#include "lagrange/stepper.hpp"
#include "lagrange/warm_start.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"
#include "support/thread_pool.hpp"

namespace ndcl {

class Relaxation {
 public:
  /// `typical_cost` is that of some design. It only scales the steps.
  Relaxation(const Network& network, double typical_cost, const Deadline& deadline);

  /// Spreads the customers over a pool, or over none.
  void use_pool(ThreadPool* pool);

  /// Starts from a point, for the designs that agree with these fixings. Evaluate it before any step.
  void load(const Fixings& fixings, const WarmStart& point);
  [[nodiscard]] WarmStart save() const;
  /// Adds cuts and drops the idle ones.
  void add_cuts(const CutList& cuts);

  /// The bound at the present multipliers: infinite if the fixings leave no design, and nothing if time ran
  /// out. The shortest paths that it finds join the customers' routes.
  [[nodiscard]] std::optional<double> evaluate();

  /// One step of all multipliers along the averaged subgradient. Returns false if time ran out.
  bool step();

  // These speak of the last evaluation.
  [[nodiscard]] double reduced_cost(int a) const { return reduced_cost_[a]; }
  [[nodiscard]] bool is_picked(int free_site) const { return cover_.items[free_site].picked; }
  /// The bound, less the reduced costs of the free sites that were picked.
  [[nodiscard]] double bound_without_sites() const { return bound_without_sites_; }
  /// By how much the bound rises at least if a free site's choice is reversed. Exact only near `wanted`.
  [[nodiscard]] double rise_if_reversed(int free_site, double wanted);

  /// The average of y[a].
  [[nodiscard]] double mean(int a) const { return roads_.arcs[a].mean; }
  [[nodiscard]] int fractional_count(const std::vector<int>& arcs) const;
  /// The average flow on each arc.
  void average_loads(std::vector<double>& loads) const;
  [[nodiscard]] bool has_room_for_mixed_cuts() const { return roads_.mixed.count < mixed_room_; }
  /// What the averages cost, with their violations priced: a guess at where the bound is heading.
  [[nodiscard]] double estimate() const;

  /// Some price has far to go and is speeding up, so a slow bound has not stalled yet.
  [[nodiscard]] bool is_gathering_speed() const { return is_gathering_speed_; }

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Fixings& fixings() const { return fixings_; }
  /// Every arc that is or was a decision, and a few more.
  [[nodiscard]] const std::vector<int>& decisions() const { return priced_arcs_; }
  [[nodiscard]] const std::vector<int>& free_links() const { return free_links_; }
  [[nodiscard]] const std::vector<int>& free_sites() const { return free_sites_; }
  /// Required demand beyond the capacity of the built sites.
  [[nodiscard]] double uncovered() const { return uncovered_; }
  [[nodiscard]] double work() const;

 private:
  struct Member {
    Member(const Network& network, const Roads& roads)
        : router(network, roads), stepper(network.arc_count()) {}
    Router router;
    Stepper stepper;
    std::vector<int> customers;  ///< It keeps them from call to call, and so in its cache.
  };

  // In relaxation_state.cpp.
  void classify_arcs();
  void load_capacities(const WarmStart& point);
  void load_commodities(const WarmStart& point);
  void load_cuts(const std::vector<WarmStart::CutPrice>& cuts);
  void recount_averages();

  template <class Visit>
  bool for_each_commodity(const Visit& visit);
  void update_lengths();
  [[nodiscard]] double choose_arcs();
  void choose_sites();
  void adapt_steps();
  void adapt_mixed_room();
  void move_means();

  const Network& network_;
  const Deadline& deadline_;
  ThreadPool* pool_ = nullptr;
  double typical_cost_;
  double felt_demand_ = 0;  ///< The mean demand, weighted by demand.

  Fixings fixings_;
  std::vector<int> priced_arcs_;
  std::vector<int> free_links_;
  std::vector<int> free_sites_;
  double built_cost_ = 0;
  double uncovered_ = 0;

  std::vector<Commodity> commodities_;
  std::vector<CapacityRow> capacity_rows_;
  CutRows cuts_;
  std::shared_ptr<const Cut> site_limit_;
  Roads roads_;
  std::vector<std::pair<int, int>> onward_;  ///< By tail: arcs and their heads, if those have a way out.
  std::vector<int> onward_start_;
  bool lengths_are_current_ = false;
  bool is_gathering_speed_ = false;
  int mixed_room_ = RowMask::capacity;
  double labels_settled_ = 0;
  bool needs_recount_ = false;
  std::vector<float> scale_;  ///< By arc.
  std::vector<int> sharers_;
  std::vector<std::uint8_t> naps_;
  std::vector<double> reduced_cost_;

  std::vector<std::unique_ptr<Member>> members_;
  Random random_{1};
  DijkstraWorkspace workspace_;
  CoverKnapsack cover_;
  double cover_value_ = 0;
  double bound_without_sites_ = 0;
  double serial_work_ = 0;
};

}  // namespace ndcl
