#pragma once

#include <cstddef>
#include <memory>

#include "exact/search_tree.hpp"
#include "subproblem/root_solver.hpp"

namespace ndcl {

/// Raises the bound of one network, a little at a time: at the root until that stalls, and then in a tree.
/// Rounding cuts slow every search, so the root tries them only once the tree has proved slow.
class BranchAndBound {
 public:
  BranchAndBound(Incumbent& incumbent, const SearchContext& context, bool may_branch = true)
      : incumbent_(incumbent), context_(context), may_branch_(may_branch), root_(incumbent, context) {}

  void advance(ThreadPool& pool);

  /// Nothing is left to do: the bound has reached the cutoff, or the root has stalled and may not branch.
  [[nodiscard]] bool is_finished() const { return is_finished_; }
  [[nodiscard]] const RootSolver& root() const { return root_; }
  [[nodiscard]] RootSolver& root() { return root_; }
  [[nodiscard]] double bound() const { return incumbent_.overall_bound(open_bound_); }
  /// For the designs that are not ruled out, and before rounding, so that it shows small gains too.
  [[nodiscard]] double open_bound() const { return open_bound_; }
  [[nodiscard]] double work() const { return dropped_work_ + root_.work() + (tree_ ? tree_->work() : 0); }
  [[nodiscard]] std::size_t node_count() const { return dropped_nodes_ + (tree_ ? tree_->node_count() : 1); }

 private:
  [[nodiscard]] bool is_slow() const;
  void advance_root(ThreadPool& pool);

  Incumbent& incumbent_;
  SearchContext context_;
  bool may_branch_;
  RootSolver root_;
  std::unique_ptr<SearchTree> tree_;

  double open_bound_ = 0;
  double dropped_work_ = 0;
  std::size_t dropped_nodes_ = 0;
  bool is_finished_ = false;
};

}  // namespace ndcl
