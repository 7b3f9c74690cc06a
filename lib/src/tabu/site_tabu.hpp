#pragma once

// Our tabu search over sites. A move adds, drops or swaps a site, and costs what it touches:
//
//   1. A few moves near the last one are tried on the design itself, by re-hanging the districts concerned.
//   2. The best is made, uphill too, and its sites become tabu.
//   3. The flow subproblem of the new configuration is solved on the districts that changed and their
//      surroundings. It is abandoned as soon as its bound shows that the move cannot beat the best design.
//
// Moves in distant places are independent. So the search goes in short walks, each in one place and ending at
// the best design that it met, and threads can walk at once.

#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <vector>

#include "heuristics/local_search.hpp"
#include "ndcl/solution.hpp"
#include "subproblem/neighbourhood.hpp"
#include "subproblem/search_context.hpp"
#include "tabu/site_map.hpp"

namespace ndcl {

class SiteTabu {
 public:
  /// It edits the editor's design. Some site of the network must be a decision.
  SiteTabu(FlowEditor& editor, LocalSearch& search, Random& random, const SearchContext& context);

  void walk();

  [[nodiscard]] const Counters& counters() const { return counters_; }
  /// Beyond the editor's own.
  [[nodiscard]] double work() const { return map_.work() + work_; }

 private:
  struct Move {
    int closing = no_arc;
    int opening = no_arc;
    double cost = infinity;  ///< Of the design that its trial gave.
    FlowEditor::Patch patch{};
  };
  struct Site {
    std::size_t tabu_until = 0;
    std::uint64_t key = 0;
    /// What dropping it cost at its last trial. Under a limit, it pairs distant sites.
    double loss = -infinity;
  };

  [[nodiscard]] Site& site(int a) { return sites_[network_.site_index(a)]; }
  [[nodiscard]] bool is_open(int a) const { return editor_.flow()[a] > 0; }
  [[nodiscard]] bool is_tabu(int a) { return site(a).tabu_until > counters_.total_iterations; }

  [[nodiscard]] int random_focus();
  [[nodiscard]] Move best_move_at(int focus);
  void try_move(int closing, int opening, Move& best);
  [[nodiscard]] int least_missed_site();
  void solve_flows(const Move& move, double best_cost);
  [[nodiscard]] std::vector<int> changed_districts(const Move& move);

  FlowEditor& editor_;
  const Network& network_;
  Random& random_;
  SearchContext context_;
  LocalSearch& search_;
  NeighbourhoodCutter cutter_;
  SiteMap map_;
  std::vector<int> movable_;                  ///< The sites that are decisions.
  std::vector<Site> sites_;                   ///< By place in `Network::sites`.
  std::unordered_set<std::uint64_t> solved_;  ///< Configurations.
  Counters counters_;
  double flow_credit_ = 0;
  double work_ = 0;
};

}  // namespace ndcl
