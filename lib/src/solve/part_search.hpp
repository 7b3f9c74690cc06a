#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "exact/branch_and_bound.hpp"
#include "ndcl/solution.hpp"
#include "solve/regional_improver.hpp"
#include "tabu/interchange_tabu.hpp"

namespace ndcl {

/// Which searches run beside the root bound.
struct Activities {
  bool branch = false;
  bool tabu = false;
  bool improve = false;
};

/// The search of one part of the problem, a turn at a time. It shares its work between bound and design by
/// which is gaining. It counts work, never time, so that a run on one thread repeats exactly.
class PartSearch {
 public:
  PartSearch(const Problem& problem, Tolerance tolerance, Activities activities,
             const SearchContext& context);

  /// Builds a first design, from the arcs of an earlier plan if there are any.
  void begin(const std::vector<bool>& earlier_arcs);
  void advance(ThreadPool& pool);

  [[nodiscard]] bool is_finished() const { return is_finished_; }
  [[nodiscard]] double cost() const { return incumbent_.cost(); }
  /// Infinite if there is no design at all.
  [[nodiscard]] double bound() const { return std::min(bound_, cost()); }
  [[nodiscard]] bool is_bound_refuted() const { return incumbent_.refutes(bound_); }
  [[nodiscard]] double work() const { return work_; }
  /// By arc.
  [[nodiscard]] Flow flow() const { return network_.in_problem_order(incumbent_.design().flow); }
  [[nodiscard]] const Counters& counters() const { return counters_; }

 private:
  enum Activity : std::uint8_t { proving, perturbing, neighbourhoods, tabu, rebuilding, activity_count };
  static constexpr std::array all_activities{proving, rebuilding, perturbing, neighbourhoods, tabu};
  struct Record {
    double gain = 0;  ///< Both fade with time.
    double work = 0;
    double credit = 0;
  };

  void descend_first_design(ThreadPool& pool);
  [[nodiscard]] bool can_do(Activity activity) const;
  [[nodiscard]] Activity choose_activity() const;
  [[nodiscard]] double perform(Activity activity, ThreadPool& pool);
  void improve_regions(Activity activity, ThreadPool& pool, double work);
  void move_sites(ThreadPool& pool, double work);
  [[nodiscard]] bool has_yet_to_show_its_rate(Activity activity) const;
  [[nodiscard]] double least_share(Activity activity) const;
  void settle_accounts(Activity activity, double gain, double work);
  void finish();

  Network network_;
  Activities activities_;
  SearchContext context_;
  Incumbent incumbent_;
  std::unique_ptr<PrimalHeuristics> heuristics_;
  std::unique_ptr<BranchAndBound> exact_;
  std::unique_ptr<Improver> improver_;
  std::unique_ptr<RegionalImprover> regional_;  ///< In its place, for a network of many regions.
  std::unique_ptr<InterchangeTabu> interchange_;
  std::array<Record, activity_count> records_{};
  Counters counters_;
  double bound_ = 0;
  double work_ = 0;
  double work_at_last_gain_ = 0;
  int rebuilds_ = 0;
  int missed_rebuilds_ = 0;
  bool is_finished_ = false;
};

}  // namespace ndcl
