#include "exact/search_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ndcl {

Tree::Tree(std::unique_ptr<Bounder> root, MakeBounder make_bounder, Referee referee, TreeMemory& memory,
           const Watch& watch)
    : network_(root->relaxation().network()),
      make_bounder_(std::move(make_bounder)),
      referee_(std::move(referee)),
      memory_(memory),
      watch_(watch),
      root_choices_(root->choices()),
      history_(network_, !root->tactics().probes_pipes) {
  root->relaxation().use_team(nullptr);
  workers_.push_back({std::move(root), {}, root_choices_, {}});
  branch(workers_.front(), nullptr, false);
}

void Tree::search(Team& team, double work) {
  workers_.resize(std::max(count_of(workers_), team.size()));
  pausing_ = false;
  busy_ = team.size();
  team.run([&](int member) {
    Worker& worker = workers_[member];
    // However a thread leaves, the others must not wait for it.
    const auto release = [this](Tree*) {
      const std::scoped_lock lock(mutex_);
      pausing_ = true;
      changed_.notify_all();
    };
    const std::unique_ptr<Tree, decltype(release)> guard(this, release);
    if (!worker.bounder) worker.bounder = make_bounder_(member);
    run(worker, work);
  });
}

void Tree::run(Worker& worker, double work) {
  const double until = worker.bounder->work() + work;
  while (worker.bounder->work() < until && !pausing_ && !watch_.expired()) {
    std::optional<OpenNode> node = take(worker);
    if (!node) return;
    solve(worker, std::move(*node));
  }
}

std::optional<Tree::OpenNode> Tree::take(Worker& worker) {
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

void Tree::share(OpenNode node) {
  const std::scoped_lock lock(mutex_);
  queue_.push_back(std::move(node));
  std::ranges::push_heap(queue_, std::greater<OpenNode>{});
  changed_.notify_one();
}

void Tree::solve(Worker& worker, OpenNode node) {
  Child& child = node.child;
  if (child.bound >= referee_.cutoff()) {
    referee_.exclude(child.bound);
    return;
  }
  worker.inherited = root_choices_;
  for (const Trail* trail = node.trail.get(); trail != nullptr; trail = trail->parent.get()) {
    for (const int a : trail->built) worker.inherited[a] = Choice::built;
    for (const int a : trail->closed) worker.inherited[a] = Choice::closed;
  }
  worker.choices = worker.inherited;
  if (child.arc != no_arc) decide(network_, child.arc, child.choice, worker.choices);

  Effort effort = tree_effort;
  effort.is_below_pipe_branch =
      node.is_below_pipe_branch || (child.arc != no_arc && network_.tail(child.arc) != root_node);
  Bounder& bounder = *worker.bounder;
  Bounder::State state = bounder.start_from(worker.choices, *node.point, child.bound, effort);
  while (state == Bounder::State::rising && !watch_.expired()) state = bounder.advance();
  ++node_count_;
  const double gain = std::clamp(bounder.bound() - node.parent_bound, 0.0,
                                 3 * std::max(0.0, referee_.cutoff() - node.parent_bound));
  if (child.arc != no_arc)
    history_.learn(child.arc, child.choice, child.mean, gain, state == Bounder::State::closed);
  if (state == Bounder::State::stalled) {
    branch(worker, node.trail, effort.is_below_pipe_branch);
  } else if (state == Bounder::State::rising) {
    child.bound = bounder.bound();
    share(std::move(node));
  }
}

template <class T>
std::shared_ptr<const T> Tree::counted(T value, std::size_t bytes) {
  constexpr std::size_t allocator_overhead = 160;
  auto owned = std::make_unique<const T>(std::move(value));
  memory_.used += bytes += allocator_overhead;
  return {owned.release(), [&memory = memory_, bytes](const T* gone) {
            memory.used -= bytes;
            std::default_delete<const T>()(gone);
          }};
}

void Tree::branch(Worker& worker, std::shared_ptr<const Trail> parent, bool is_below_pipe_branch) {
  const double bound = worker.bounder->bound();
  Split result = split(*worker.bounder, history_, referee_, watch_);
  if (result.children.empty()) return;

  Trail added{std::move(parent), {}, {}};
  for (const int a : worker.bounder->relaxation().decisions()) {
    if (result.choices[a] == worker.inherited[a]) continue;
    (result.choices[a] == Choice::built ? added.built : added.closed).push_back(a);
  }
  const std::size_t trail_bytes = sizeof(int) * (added.built.capacity() + added.closed.capacity());
  const auto trail = counted(std::move(added), sizeof(Trail) + trail_bytes + 4 * sizeof(OpenNode));
  const std::size_t point_bytes = result.point.bytes();
  const auto point = counted(std::move(result.point), point_bytes);
  if (!root_point_) root_point_ = point;

  const bool is_short_of_memory = memory_.used > memory_.limit;
  if (result.children.size() > 1) {
    OpenNode other{result.children[1], bound, is_below_pipe_branch, trail, point};
    if (is_short_of_memory) {
      // Otherwise a deep dive would keep one set of multipliers for each level.
      other.point = root_point_;
      worker.dive.push_back(std::move(other));
    } else {
      share(std::move(other));
    }
  }
  OpenNode likely{result.children[0], bound, is_below_pipe_branch, trail, point};
  if (is_short_of_memory || is_worth_a_dive(bound)) {
    worker.dive.push_back(std::move(likely));
  } else {
    share(std::move(likely));
  }
}

bool Tree::is_worth_a_dive(double bound) {
  const std::scoped_lock lock(mutex_);
  const double least = queue_.empty() ? bound : queue_.front().child.bound;
  return bound - least <= 0.4 * (referee_.cutoff() - least);
}

bool Tree::is_exhausted() const {
  return queue_.empty() &&
         std::ranges::all_of(workers_, [](const Worker& worker) { return worker.dive.empty(); });
}

double Tree::bound() const {
  double least = queue_.empty() ? infinity : queue_.front().child.bound;
  for (const Worker& worker : workers_) {
    for (const OpenNode& node : worker.dive) least = std::min(least, node.child.bound);
  }
  return least;
}

double Tree::work() const {
  double work = 0;
  for (const Worker& worker : workers_) work += worker.bounder ? worker.bounder->work() : 0;
  return work;
}

}  // namespace ndcl
