#include "exact/branch_and_bound.hpp"

#include <algorithm>
#include <utility>

#include "exact/tree_parameters.hpp"

namespace ndcl {

void BranchAndBound::advance(ThreadPool& pool) {
  if (open_bound_ >= incumbent_.cutoff()) {
    is_finished_ = true;
  } else if (!root_.is_finished()) {
    advance_root(pool);
  } else if (is_slow() && root_.resume_with_rounding_cuts()) {
    open_bound_ = std::max(open_bound_, root_.open_bound());
  } else {
    tree_->search(pool, std::min(tree_parameters.longest_slice, tree_parameters.slice_share * work()));
  }
  if (!tree_) return;
  open_bound_ = std::max(open_bound_, tree_->bound() + root_.best().offset());
  is_finished_ = is_finished_ || tree_->is_exhausted();
}

bool BranchAndBound::is_slow() const {
  return tree_->work() >= context_.thresholds.work_before_rounding_cuts;
}

/// A root that was taken up again replaces the tree only if its new cuts are worth that.
void BranchAndBound::advance_root(ThreadPool& pool) {
  root_.advance(pool);
  open_bound_ = std::max(open_bound_, root_.open_bound());
  if (!root_.has_stalled() || !may_branch_) {
    is_finished_ = root_.is_finished();
    return;
  }
  const bool keeps_tree = tree_ && !root_.has_worthy_rounding_cuts();
  std::unique_ptr<NodeSolver> root = root_.release_node_solver();
  if (keeps_tree) {
    dropped_work_ += root->work();
    return;
  }
  if (tree_) {
    dropped_work_ += tree_->work();
    dropped_nodes_ += tree_->node_count();
  }

  const auto make = [this](int thread) { return root_.make_node_solver(thread); };
  tree_ = std::make_unique<SearchTree>(std::move(root), make, root_.best(), context_);
}

}  // namespace ndcl
