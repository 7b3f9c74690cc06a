#pragma once

#include <functional>
#include <mutex>
#include <vector>

#include "heuristics/guide.hpp"
#include "solve/improver.hpp"

namespace ndcl {

/// Improves the design of a large network region by region. A thread cuts one out as a small network of its
/// own, works on that, and patches the gain in. So memory does not grow with threads times network, and moves
/// stay within the cache.
class RegionalImprover {
 public:
  /// The incumbent must have a design before any call.
  RegionalImprover(Incumbent& incumbent, const SearchContext& context);

  /// A descent in every region.
  void descend(ThreadPool& pool);

  // Each of these visits further regions, for about this much work on each thread.

  /// The Lagrangean heuristic: builds each anew as the guide says, and keeps the parts that are cheaper.
  void rebuild(ThreadPool& pool, double work, const Guide& guide);
  void perturb(ThreadPool& pool, double work);
  void resolve_neighbourhoods(ThreadPool& pool, double work);
  void move_sites(ThreadPool& pool, double work);

  [[nodiscard]] Counters tabu_counters() const { return counters_; }
  [[nodiscard]] double work() const { return editor_.work() + work_; }

 private:
  struct Region;
  /// The regions that one kind of move has yet to visit, so that it covers the network evenly.
  struct Sweep {
    bool needs_whole_districts;
    std::vector<std::vector<int>> waiting{};
    int size = 0;
    int visits = 0;
  };
  /// Returns its work.
  using Job = std::function<double(Region&)>;

  void visit(ThreadPool& pool, Sweep& sweep, double work, const Job& job);
  void improve(ThreadPool& pool, Sweep& sweep, double work, void (Improver::*move)(ThreadPool&, double));
  void refill(Sweep& sweep);
  [[nodiscard]] bool patch_in(const FlowEditor::Patch& patch, double gain);

  Incumbent& incumbent_;
  SearchContext context_;
  std::mutex mutex_;  ///< For all below.
  FlowEditor editor_;
  NeighbourhoodCutter cutter_;
  Random random_;
  double loaded_cost_ = infinity;
  Sweep rebuilding_{true};
  Sweep perturbing_{false};
  Sweep resolving_{false};
  Sweep moving_sites_{true};
  Counters counters_;
  double work_ = 0;
};

}  // namespace ndcl
