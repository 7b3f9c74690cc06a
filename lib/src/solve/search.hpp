#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solve/part_search.hpp"

namespace ndcl {

struct SearchResult {
  std::optional<Flow> flow;
  std::optional<double> bound;  ///< Infinite if there is no design at all.
  Counters counters;
  /// Some part's bound passed the cost of its design, so none can be trusted.
  bool is_bound_refuted = false;
};

struct SearchSettings {
  Activities activities;
  double gap = 0;
  int threads = 1;
  double constant = 0;             ///< Counts in every cost and bound.
  std::vector<bool> earlier_arcs;  ///< Or empty.
  std::function<void(double cost, double bound)> report;
};

/// Presolves, and then gives each turn to the part whose gap is largest for the work that it has had.
[[nodiscard]] SearchResult search(const Problem& problem, const SearchSettings& settings,
                                  const SearchContext& context);

/// One of the two published tabu searches, on the problem as it stands. It gives no bound.
[[nodiscard]] SearchResult search_as_published(const Problem& problem, bool forbid_cycles,
                                               const SearchSettings& settings, const SearchContext& context);

}  // namespace ndcl
