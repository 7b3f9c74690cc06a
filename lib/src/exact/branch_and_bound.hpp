#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "exact/search_tree.hpp"

namespace ndcl {

/// What every search of one solve shares.
struct SearchContext {
  const Deadline& deadline;
  TreeMemory& memory;
  std::uint64_t seed = 1;
  bool presolve = true;
};

/// What the root knew when it stalled, for other searches to build on.
struct RootSummary {
  const Network* network;
  IncumbentView best;
  double typical_cost;
  Fixings fixings;
  WarmStart point;
  Guide guide;
  std::vector<double> site_reduced_cost;  ///< By site.
  /// With exactly a set S of the free sites open, a design costs at least this plus the reduced costs of S.
  double bound_without_sites;
};

/// Raises the bound of one network, a round at a time: at the root until that stalls, and then in a tree.
class BranchAndBound {
 public:
  /// The incumbent should have a cost, if a design is to be had: it sets the scale of the steps.
  BranchAndBound(Incumbent& incumbent, const SearchContext& context, bool may_branch);

  void advance(ThreadPool& pool);

  /// Nothing is left to do: the bound has reached the cutoff, or the root has stalled and may not branch.
  [[nodiscard]] bool is_finished() const { return is_finished_; }
  /// Empty until the root has stalled, and if it left no site free.
  [[nodiscard]] const std::optional<RootSummary>& root_summary() const { return root_summary_; }
  [[nodiscard]] double bound() const { return incumbent_.overall_bound(open_bound_); }
  /// The same, before rounding, so that it shows small gains too.
  [[nodiscard]] double raw_bound() const { return open_bound_; }
  [[nodiscard]] double work() const;
  [[nodiscard]] std::size_t node_count() const { return tree_ ? tree_->node_count() : 1; }

 private:
  [[nodiscard]] std::unique_ptr<NodeSolver> make_node_solver(int member) const;
  [[nodiscard]] NodeSolver::State advance_root(ThreadPool& pool);
  [[nodiscard]] bool has_shrunk() const;
  void shrink();
  void leave_root();

  Incumbent& incumbent_;
  SearchContext context_;
  bool may_branch_;
  IncumbentView best_;
  const Network* network_;
  std::shared_ptr<const Network> shrunk_network_;
  double typical_cost_;
  std::unique_ptr<NodeSolver> root_;
  std::unique_ptr<SearchTree> tree_;
  std::optional<RootSummary> root_summary_;
  double open_bound_ = 0;
  double past_work_ = 0;
  bool is_finished_ = false;
};

}  // namespace ndcl
