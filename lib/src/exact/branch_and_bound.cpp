#include "exact/branch_and_bound.hpp"

#include <algorithm>

#include "exact/tree_parameters.hpp"

namespace ndcl {

void BranchAndBound::advance(ThreadPool& pool) {
  if (!tree_) {
    advance_root(pool);
  } else if (open_bound_ < incumbent_.cutoff()) {
    tree_->search(pool, std::min(tree_parameters.longest_slice, tree_parameters.slice_share * work()));
  } else {
    is_finished_ = true;
  }
  if (!tree_) return;
  open_bound_ = std::max(open_bound_, tree_->bound() + root_.best().offset());
  is_finished_ = is_finished_ || tree_->is_exhausted();
}

void BranchAndBound::advance_root(ThreadPool& pool) {
  root_.advance(pool);
  open_bound_ = root_.open_bound();

  if (!root_.has_stalled() || !may_branch_) {
    is_finished_ = root_.is_finished();
    return;
  }
  const auto make = [this](int thread) { return root_.make_node_solver(thread); };
  tree_ = std::make_unique<SearchTree>(root_.release_node_solver(), make, root_.best(), context_.memory,
                                       context_.deadline);
}

}  // namespace ndcl
