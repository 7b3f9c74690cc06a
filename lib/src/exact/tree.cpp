#include "exact/tree.hpp"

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
      brancher_(network_) {
  root->relaxation().use_team(nullptr);
  workers_.push_back({std::move(root), {}, root_choices_, {}});
  branch(workers_.front(), nullptr);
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
  if (node.bound >= referee_.cutoff()) {
    referee_.exclude(node.bound);
    return;
  }
  worker.inherited = root_choices_;
  for (const Trail* trail = node.trail.get(); trail != nullptr; trail = trail->parent.get()) {
    for (const int a : trail->built) worker.inherited[a] = Choice::built;
    for (const int a : trail->closed) worker.inherited[a] = Choice::closed;
  }
  worker.choices = worker.inherited;
  decide(network_, node.arc, node.choice, worker.choices);

  Bounder& bounder = *worker.bounder;
  Bounder::State state = bounder.start_from(worker.choices, *node.point, node.bound, tree_effort());
  while (state == Bounder::State::rising && !watch_.expired()) state = bounder.advance();
  ++node_count_;
  const double gain = std::min(bounder.bound(), std::max(node.bound, referee_.cutoff())) - node.bound;
  brancher_.learn(network_, node.arc, node.choice, node.distance, gain);
  if (state == Bounder::State::stalled) {
    branch(worker, node.trail);
  } else if (state == Bounder::State::rising) {
    node.bound = bounder.bound();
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

void Tree::branch(Worker& worker, std::shared_ptr<const Trail> parent) {
  Bounder& bounder = *worker.bounder;
  const Relaxation& relaxation = bounder.relaxation();
  int arc = brancher_.choose(relaxation, 1.0 > 0);
  if (arc == no_arc) arc = bounder.arc_needed_by_flow();
  if (arc == no_arc) {
    // An interrupted flow proves nothing.
    if (watch_.expired()) referee_.exclude(bounder.bound());
    return;
  }

  Trail added{std::move(parent), {}, {}};
  for (const int a : relaxation.decisions()) {
    if (bounder.choices()[a] == worker.inherited[a]) continue;
    (bounder.choices()[a] == Choice::built ? added.built : added.closed).push_back(a);
  }
  const std::size_t trail_bytes = sizeof(int) * (added.built.capacity() + added.closed.capacity());
  const auto trail = counted(std::move(added), sizeof(Trail) + trail_bytes + 4 * sizeof(OpenNode));
  DualPoint saved = relaxation.save();
  const std::size_t point_bytes = saved.bytes();
  const auto point = counted(std::move(saved), point_bytes);

  const auto mean = static_cast<float>(relaxation.mean(arc));
  OpenNode likely{bounder.bound(), trail, point, arc, Choice::built, 1 - mean};
  OpenNode other{bounder.bound(), trail, point, arc, Choice::closed, mean};
  if (mean < 0.4) std::swap(likely, other);
  if (memory_.used > memory_.limit) {
    worker.dive.push_back(std::move(other));
    worker.dive.push_back(std::move(likely));
    return;
  }
  share(std::move(other));
  double least = 0;
  {
    const std::scoped_lock lock(mutex_);
    least = queue_.empty() ? likely.bound : queue_.front().bound;
  }
  if (likely.bound - least <= 0.4 * (referee_.cutoff() - least)) {
    worker.dive.push_back(std::move(likely));
  } else {
    share(std::move(likely));
  }
}

bool Tree::is_exhausted() const {
  return queue_.empty() &&
         std::ranges::all_of(workers_, [](const Worker& worker) { return worker.dive.empty(); });
}

double Tree::bound() const {
  double least = queue_.empty() ? infinity : queue_.front().bound;
  for (const Worker& worker : workers_) {
    for (const OpenNode& node : worker.dive) least = std::min(least, node.bound);
  }
  return least;
}

double Tree::work() const {
  double work = 0;
  for (const Worker& worker : workers_) work += worker.bounder ? worker.bounder->work() : 0;
  return work;
}

}  // namespace ndcl
