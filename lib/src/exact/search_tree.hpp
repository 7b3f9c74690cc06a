#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "exact/branching.hpp"
#include "subproblem/node_solver.hpp"
#include "subproblem/search_context.hpp"
#include "support/thread_pool.hpp"

namespace ndcl {

/// Branch-and-bound on the Lagrangean bound: best first, with short dives, on any number of threads.
class SearchTree {
 public:
  using MakeNodeSolver = std::function<std::unique_ptr<NodeSolver>(int member)>;

  /// Takes over from a node solver that has stalled at the root.
  SearchTree(std::unique_ptr<NodeSolver> root, MakeNodeSolver make_node_solver, IncumbentView best,
             const SearchContext& context);

  /// Searches until each thread has done about this much work.
  void search(ThreadPool& pool, double work);

  [[nodiscard]] bool is_exhausted() const;
  /// The least bound of the open nodes.
  [[nodiscard]] double bound() const;
  [[nodiscard]] std::size_t node_count() const { return node_count_; }
  [[nodiscard]] double work() const;

 private:
  /// The fixings that a solved node added to those of its parent.
  struct Trail {
    std::shared_ptr<const Trail> parent;
    std::vector<int> built;
    std::vector<int> closed;
  };
  struct OpenNode {
    Child child;
    double parent_bound = 0;
    bool is_below_link_branch = false;
    std::shared_ptr<const Trail> trail;
    std::shared_ptr<const WarmStart> point;
    bool operator>(const OpenNode& other) const { return child.bound > other.child.bound; }
  };
  struct Worker {
    std::unique_ptr<NodeSolver> node_solver;
    std::vector<OpenNode> dive;
    Fixings inherited;
    Fixings fixings;
  };

  void search_apart(ThreadPool& pool, double work);
  void run(Worker& worker, double work);
  [[nodiscard]] std::optional<OpenNode> take(Worker& worker);
  void solve(Worker& worker, OpenNode node);
  void branch(Worker& worker, std::shared_ptr<const Trail> parent, bool is_below_link_branch);
  [[nodiscard]] bool is_worth_a_dive(double bound);
  void share(OpenNode node);
  template <class T>
  [[nodiscard]] std::shared_ptr<const T> counted(T value, std::size_t bytes);

  const Network& network_;
  MakeNodeSolver make_node_solver_;
  IncumbentView best_;
  TreeMemory& memory_;
  const Deadline& deadline_;
  /// The multipliers of a large network are too many to keep for each thread, so all work on the same node.
  bool shares_steps_;
  Fixings root_fixings_;
  std::shared_ptr<const WarmStart> root_point_;
  Pseudocosts pseudocosts_;
  std::vector<Worker> workers_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<OpenNode> queue_;  ///< A heap, least bound first.
  int busy_ = 0;
  std::atomic<bool> pausing_ = false;
  std::atomic<std::size_t> node_count_ = 1;
};

}  // namespace ndcl
