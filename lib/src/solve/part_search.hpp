#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "exact/branch_and_bound.hpp"
#include "ndcl/solution.hpp"
#include "solve/improver.hpp"
#include "tabu/site_tabu.hpp"

namespace ndcl {

/// Which searches run beside the root bound.
struct Plan {
  bool branch = false;
  bool tabu = false;
  bool improve = false;
};

/// The search of one part of the problem, a step at a time. It shares its work between bound and design by
/// which is gaining. It counts work, never time, so that a run on one thread repeats exactly.
class PartSearch {
 public:
  PartSearch(const Problem& problem, Tolerance tolerance, Plan plan, const SearchContext& context);

  /// Builds a first design, from the links of an earlier plan if there are any.
  void begin(const std::vector<bool>& earlier_links);
  void step(Team& team);

  [[nodiscard]] bool is_finished() const { return is_finished_; }
  [[nodiscard]] double cost() const { return incumbent_.cost(); }
  /// Infinite if there is no design at all.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double work() const { return work_; }
  /// By link.
  [[nodiscard]] Flow flow() const { return network_.to_links(incumbent_.design().flow); }
  [[nodiscard]] const Counters& counters() const { return counters_; }

 private:
  enum Activity : std::uint8_t { proving, shaking, windows, tabu, activity_count };
  struct Record {
    double gain = 0;  ///< Both fade with time.
    double work = 0;
    double credit = 0;
  };

  void descend_first_design();
  [[nodiscard]] bool can_do(Activity activity) const;
  [[nodiscard]] Activity choose_activity() const;
  [[nodiscard]] double perform(Activity activity, Team& team);
  void settle_accounts(Activity activity, double gain, double work);
  void finish();

  Network network_;
  Plan plan_;
  SearchContext context_;
  Incumbent incumbent_;
  std::unique_ptr<Designer> designer_;
  std::unique_ptr<Prover> prover_;
  std::unique_ptr<Improver> improver_;
  std::unique_ptr<SiteTabu> tabu_;
  std::array<Record, activity_count> records_{};
  Counters counters_;
  double bound_ = 0;
  double work_ = 0;
  double work_at_last_gain_ = 0;
  bool is_finished_ = false;
};

}  // namespace ndcl
