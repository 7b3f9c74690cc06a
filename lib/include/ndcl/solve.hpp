#pragma once

// These functions throw InputError for a bad instance or option. Infeasibility is a result.
// They keep no global state, so any number of calls can run at once.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl {

enum class Method {
  automatic,  ///< Everything, until the gap or the time limit is reached.
  tabu,       ///< Tabu search that swaps, adds and drops sites, with the root bound. It stops by itself.
  tabu1,      ///< The first algorithm of Rolla, Mateus and Cruz.
  tabu2,      ///< Their second, which also forbids the cycles that it meets.
  exact,      ///< Branch-and-bound, by default to a gap of 0 and without a time limit.
};

struct SolveOptions {
  Method method = Method::automatic;
  std::optional<double> time_limit{};  ///< Seconds, or `unlimited`. The default is 60, and none for `exact`.
  std::optional<double> gap{};         ///< Relative. The default is 1e-4, and 0 for `exact`. 0 means 1e-9.
  unsigned threads = 0;                ///< The caller's thread included. 0 means one for each core.
  std::uint64_t seed = 1;
  bool presolve = true;

  /// Seconds already used, by reading for example. They count towards the limit and the reported times.
  double seconds_spent = 0;

  /// An earlier plan. Its sites and arcs are a hint: it is repaired if it is no longer feasible.
  std::optional<Solution> start{};

  /// Called on a better cost or bound, and a few times a second in between. Calls never overlap, but may
  /// come from any of the solve's threads. An exception ends the solve and reaches the caller.
  std::function<void(const Progress&)> on_progress{};

  /// A stop request ends the search, which then returns its best design.
  std::stop_token stop{};
};

/// Finds a design and a bound. Every design has passed `check`.
[[nodiscard]] Solution solve(const Instance& instance, const SolveOptions& options = {});

/// Solves the flow subproblem of one site configuration, without branching: the sites at these node indices
/// are open and paid for, and all others closed. The status and the bound speak of that configuration only.
[[nodiscard]] Solution evaluate_sites(const Instance& instance, const std::vector<std::size_t>& open_sites,
                                      const SolveOptions& options = {});

/// The Lagrangean bound before any branching, or `unlimited` if the instance is proved infeasible.
[[nodiscard]] double root_bound(const Instance& instance, const SolveOptions& options = {});

}  // namespace ndcl
