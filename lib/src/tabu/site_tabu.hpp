#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "ndcl/solution.hpp"
#include "subproblem/root_solver.hpp"

namespace ndcl {

/// Our tabu search over the sites that the root left free. A move adds, drops or swaps a site, or trades two
/// for one or one for two. Moves are ranked by their Lagrangean bound, and only the best few get a design.
class SiteTabu {
 public:
  SiteTabu(const RootSummary& root, const SearchContext& context);

  void make_move();

  /// No move is left, or none has gained for long.
  [[nodiscard]] bool is_finished() const { return is_finished_; }
  [[nodiscard]] const Counters& counters() const { return counters_; }
  [[nodiscard]] double work() const { return node_solver_.work() + ranking_work_; }

 private:
  static constexpr int no_site = -1;

  struct SiteMove {
    std::array<int, 3> sites{no_site, no_site, no_site};  ///< Those that change state.
    double estimate = 0;
  };
  struct FreeSite {
    int arc = 0;
    double reduced_cost = 0;
    double capacity = 0;
    std::uint64_t key = 0;
    bool is_open = false;
    std::size_t tabu_until = 0;
    std::vector<int> nearest;
  };
  struct Visit {
    double cost = infinity;
    bool was_current = false;
    bool is_solved = false;
  };

  void find_nearest_sites();
  [[nodiscard]] std::vector<SiteMove> ranked_moves();
  void consider(SiteMove move, std::vector<SiteMove>& moves);
  void flip(const SiteMove& move);
  Visit& evaluate();
  void solve_flows(Visit& visit);

  const RootSummary& root_;
  const Network& network_;
  const Deadline& deadline_;
  NodeSolver node_solver_;
  Random random_;
  std::vector<FreeSite> sites_;
  std::unordered_map<std::uint64_t, Visit> visits_;
  std::uint64_t hash_ = 0;
  double bound_ = 0;
  double spare_capacity_ = 0;
  int spare_sites_ = 0;
  double cost_ = infinity;
  double best_cost_ = infinity;
  double ranking_work_ = 0;
  Counters counters_;
  bool is_finished_ = false;
};

}  // namespace ndcl
