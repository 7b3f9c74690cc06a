#include "exact/search_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact/tree_parameters.hpp"

namespace ndcl {

SearchTree::SearchTree(std::unique_ptr<NodeSolver> root, MakeNodeSolver make_node_solver, IncumbentView best,
                       const SearchContext& context)
    : network_(root->relaxation().network()),
      make_node_solver_(std::move(make_node_solver)),
      best_(std::move(best)),
      memory_(context.memory),
      deadline_(context.deadline),
      shares_steps_(network_.has_fixed_links() &&
                    network_.node_count() >= context.thresholds.nodes_for_regions),
      root_fixings_(root->fixings()),
      pseudocosts_(network_, root->relaxation().save().limit_multiplier,
                   std::min(root->bound(), best_.cost()) / count_of(network_.customers()),
                   !root->tactics().probes_links) {
  root->use_pool(nullptr);
  workers_.push_back({std::move(root), {}, root_fixings_, {}});
  branch(workers_.front(), nullptr, false);
}

void SearchTree::search(ThreadPool& pool, double work) {
  if (!shares_steps_) return search_apart(pool, work);
  ThreadPool alone(1);
  workers_.front().node_solver->use_pool(&pool);
  search_apart(alone, work);
}

void SearchTree::search_apart(ThreadPool& pool, double work) {
  workers_.resize(std::max(count_of(workers_), pool.size()));
  pausing_ = false;
  busy_ = pool.size();
  pool.run([&](int member) {
    Worker& worker = workers_[member];
    // However a thread leaves, the others must not wait for it.
    const auto release = [this](SearchTree*) {
      const std::scoped_lock lock(mutex_);
      pausing_ = true;
      changed_.notify_all();
    };
    const std::unique_ptr<SearchTree, decltype(release)> guard(this, release);
    if (!worker.node_solver) worker.node_solver = make_node_solver_(member);
    run(worker, work);
  });
}

void SearchTree::run(Worker& worker, double work) {
  const double until = worker.node_solver->work() + work;
  while (worker.node_solver->work() < until && !pausing_ && !deadline_.expired()) {
    std::optional<OpenNode> node = take(worker);
    if (!node) return;
    solve(worker, std::move(*node));
  }
}

std::optional<SearchTree::OpenNode> SearchTree::take(Worker& worker) {
  std::vector<OpenNode>& source = worker.dive.empty() ? queue_ : worker.dive;
  std::unique_lock lock(mutex_);
  if (worker.dive.empty()) {
    --busy_;
    changed_.wait(lock, [&] { return !queue_.empty() || busy_ == 0 || pausing_; });
    if (queue_.empty()) return std::nullopt;
    ++busy_;
    std::ranges::pop_heap(queue_, std::greater<OpenNode>{});
  }
  OpenNode node = std::move(source.back());
  source.pop_back();
  return node;
}

void SearchTree::share(OpenNode node) {
  const std::scoped_lock lock(mutex_);
  queue_.push_back(std::move(node));
  std::ranges::push_heap(queue_, std::greater<OpenNode>{});
  changed_.notify_one();
}

void SearchTree::solve(Worker& worker, OpenNode node) {
  Child& child = node.child;
  if (child.bound >= best_.cutoff()) {
    best_.exclude(child.bound);
    return;
  }
  worker.inherited = root_fixings_;
  for (const Trail* trail = node.trail.get(); trail != nullptr; trail = trail->parent.get()) {
    for (const int a : trail->built) worker.inherited[a] = Fixing::built;
    for (const int a : trail->closed) worker.inherited[a] = Fixing::closed;
  }
  worker.fixings = worker.inherited;
  if (child.arc != no_arc) fix_arc(network_, child.arc, child.fixing, worker.fixings);

  Effort effort = tree_effort;
  effort.is_below_link_branch =
      node.is_below_link_branch || (child.arc != no_arc && network_.site_index(child.arc) == no_arc);
  NodeSolver& node_solver = *worker.node_solver;
  NodeSolver::State state = node_solver.start_from(worker.fixings, *node.point, child.bound, effort);
  while (state == NodeSolver::State::rising && !deadline_.expired()) state = node_solver.advance();
  ++node_count_;
  const double gain =
      std::clamp(node_solver.bound() - node.parent_bound, 0.0,
                 tree_parameters.most_counted_gain * std::max(0.0, best_.cutoff() - node.parent_bound));
  if (child.arc != no_arc)
    pseudocosts_.learn(child.arc, child.fixing, child.average, gain, state == NodeSolver::State::closed);
  if (state == NodeSolver::State::stalled) {
    branch(worker, node.trail, effort.is_below_link_branch);
  } else if (state == NodeSolver::State::rising) {
    child.bound = node_solver.bound();
    share(std::move(node));
  }
}

template <class T>
std::shared_ptr<const T> SearchTree::counted(T value, std::size_t bytes) {
  constexpr std::size_t allocator_overhead = 160;
  auto owned = std::make_unique<const T>(std::move(value));
  memory_.used += bytes += allocator_overhead;
  return {owned.release(), [&memory = memory_, bytes](const T* gone) {
            memory.used -= bytes;
            std::default_delete<const T>()(gone);
          }};
}

void SearchTree::branch(Worker& worker, std::shared_ptr<const Trail> parent, bool is_below_link_branch) {
  const double bound = worker.node_solver->bound();
  Split result = split(*worker.node_solver, pseudocosts_, best_, deadline_);
  if (result.children.empty()) return;

  Trail added{std::move(parent), {}, {}};
  for (const int a : worker.node_solver->relaxation().restriction().choices()) {
    if (result.fixings[a] == worker.inherited[a]) continue;
    (result.fixings[a] == Fixing::built ? added.built : added.closed).push_back(a);
  }
  const std::size_t trail_bytes = sizeof(int) * (added.built.capacity() + added.closed.capacity());
  constexpr std::size_t children_bytes = 4 * sizeof(OpenNode);  // Two, in a vector that may be half empty.
  const auto trail = counted(std::move(added), sizeof(Trail) + trail_bytes + children_bytes);
  const std::size_t point_bytes = result.point.bytes();
  const auto point = counted(std::move(result.point), point_bytes);
  if (!root_point_) root_point_ = point;

  const bool is_short_of_memory = memory_.used > memory_.limit;
  if (result.children.size() > 1) {
    OpenNode other{result.children[1], bound, is_below_link_branch, trail, point};
    if (is_short_of_memory) {
      // Otherwise a deep dive would keep one set of multipliers for each level.
      other.point = root_point_;
      worker.dive.push_back(std::move(other));
    } else {
      share(std::move(other));
    }
  }
  OpenNode likely{result.children[0], bound, is_below_link_branch, trail, point};
  if (is_short_of_memory || is_worth_a_dive(bound)) {
    worker.dive.push_back(std::move(likely));
  } else {
    share(std::move(likely));
  }
}

bool SearchTree::is_worth_a_dive(double bound) {
  const std::scoped_lock lock(mutex_);
  const double least = queue_.empty() ? bound : queue_.front().child.bound;
  return bound - least <= tree_parameters.dive_within * (best_.cutoff() - least);
}

bool SearchTree::is_exhausted() const {
  return queue_.empty() &&
         std::ranges::all_of(workers_, [](const Worker& worker) { return worker.dive.empty(); });
}

double SearchTree::bound() const {
  double least = queue_.empty() ? infinity : queue_.front().child.bound;
  for (const Worker& worker : workers_) {
    for (const OpenNode& node : worker.dive) least = std::min(least, node.child.bound);
  }
  return least;
}

double SearchTree::work() const {
  double work = 0;
  for (const Worker& worker : workers_) work += worker.node_solver ? worker.node_solver->work() : 0;
  return work;
}

}  // namespace ndcl
