#pragma once

#include <memory>
#include <vector>

#include "exact/branch_and_bound.hpp"
#include "heuristics/local_search.hpp"
#include "subproblem/neighbourhood.hpp"

namespace ndcl {

/// Improves the best design in many small places. Each thread edits a copy, and their gains are merged.
class Improver {
 public:
  Improver(Incumbent& incumbent, const SearchContext& context) : incumbent_(incumbent), context_(context) {}

  /// Iterated local search, for about this much work on each thread.
  void shake(Team& team, double work);

  /// Re-solves windows with the Lagrangean solver, for about this much work on each thread.
  void resolve_windows(Team& team, double work);

  [[nodiscard]] double work() const;

 private:
  struct Workshop {
    Workshop(const Network& network, std::uint64_t seed, const Watch& watch)
        : random(seed), editor(network), search(editor, random, watch), cutter(editor) {}
    [[nodiscard]] double work() const { return editor.work() + window_work; }

    Random random;
    FlowEditor editor;
    LocalSearch search;
    WindowCutter cutter;
    std::vector<FlowEditor::Patch> gains;
    double window_work = 0;
  };

  template <class Attempt>
  void repeat(Team& team, double work, const Attempt& attempt);
  void resolve_window(Workshop& shop) const;

  Incumbent& incumbent_;
  SearchContext context_;
  std::vector<std::unique_ptr<Workshop>> shops_;
};

}  // namespace ndcl
