#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "exact/branch_and_bound.hpp"
#include "heuristics/local_search.hpp"
#include "subproblem/neighbourhood.hpp"
#include "tabu/site_tabu.hpp"

namespace ndcl {

/// Improves the best design in many small places. Each thread edits a copy, and their gains are merged.
class Improver {
 public:
  Improver(Incumbent& incumbent, const SearchContext& context) : incumbent_(incumbent), context_(context) {}

  /// Iterated local search, for about this much work on each thread.
  void perturb(ThreadPool& pool, double work);

  /// Re-solves neighbourhoods with the Lagrangean solver, for about this much work on each thread.
  void resolve_neighbourhoods(ThreadPool& pool, double work);

  /// Walks of the tabu search over sites, likewise.
  void move_sites(ThreadPool& pool, double work);

  [[nodiscard]] Counters tabu_counters() const;
  [[nodiscard]] double work() const;

 private:
  struct Workshop {
    Workshop(const Network& network, std::uint64_t seed, const Deadline& deadline)
        : random(seed), editor(network), search(editor, random, deadline), cutter(editor) {}
    [[nodiscard]] double work() const {
      return editor.work() + search.work() + neighbourhood_work + (tabu ? tabu->work() : 0);
    }

    Random random;
    FlowEditor editor;
    LocalSearch search;
    NeighbourhoodCutter cutter;
    std::optional<SiteTabu> tabu;
    std::vector<FlowEditor::Patch> gains;
    double neighbourhood_work = 0;
  };

  template <class Attempt>
  void repeat(ThreadPool& pool, double work, const Attempt& attempt);
  void resolve_neighbourhood(Workshop& shop) const;

  Incumbent& incumbent_;
  SearchContext context_;
  std::vector<std::unique_ptr<Workshop>> shops_;
};

}  // namespace ndcl
