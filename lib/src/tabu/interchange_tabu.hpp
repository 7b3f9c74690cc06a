#pragma once

// Where each customer simply takes its cheapest open site, the flow subproblem of a move is solved by looking
// at each customer's best and second-best site. As in the fast interchange of Whitaker, and of Resende and
// Werneck, three tables then give the exact change of every move, and a move updates only the customers that
// it touches:
//
//   opening j saves gain[j] - f[j],   closing i costs loss[i] - f[i],   and doing both saves extra[i][j]
//   more.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "graph/site_distances.hpp"
#include "heuristics/incumbent.hpp"
#include "support/random.hpp"
#include "tabu/tabu_counters.hpp"

namespace ndcl {

/// Our tabu search over the sites of a network that has SiteDistances. A move adds, drops or swaps a site.
class InterchangeTabu {
 public:
  InterchangeTabu(Incumbent& incumbent, const SiteDistances& distances, std::uint64_t seed,
                  const Deadline& deadline);

  /// Makes moves for about this much work. It goes on from the incumbent if that is better than its own best.
  void search(double work);

  [[nodiscard]] const Counters& counters() const { return counters_; }
  [[nodiscard]] double work() const { return work_; }

 private:
  static constexpr int none = -1;

  struct Move {
    int opening = none;
    int closing = none;
    double change = infinity;
  };
  struct Site {
    double fixed = 0;
    bool is_counted = false;
    int row = none;  ///< In `extra_`, if it is open.
    std::size_t tabu_until = 0;
  };
  struct Assignment {
    int best = none;
    int second = none;
    double best_cost = 0;
    double second_cost = 0;
  };

  void load(const std::vector<int>& open_sites);
  void assign(int customer);
  void book(int customer, double sign);
  void flip(int site);
  [[nodiscard]] Move best_move();
  void make(const Move& move);
  void restart_near_best();
  [[nodiscard]] double summed_cost() const;
  void offer_best();

  Incumbent& incumbent_;
  const Network& network_;
  const SiteDistances& distances_;
  const Deadline& deadline_;
  Random random_;

  std::vector<Site> sites_;
  std::vector<int> open_;
  int allowed_ = 0;  ///< How many more counted sites may open.
  std::vector<Assignment> assignments_;
  /// Stands in for the cost of a customer without a site, so that sums stay finite.
  double unserved_cost_ = 0;
  std::vector<double> gain_;  ///< Less the fixed cost.
  std::vector<double> loss_;  ///< Likewise.
  std::vector<std::vector<double>> extra_;
  std::vector<int> spare_rows_;
  std::vector<int> touched_;

  double cost_ = infinity;
  double best_cost_ = infinity;
  std::vector<int> best_open_;
  std::size_t last_restart_ = 0;
  Counters counters_;
  double work_ = 0;
};

}  // namespace ndcl
