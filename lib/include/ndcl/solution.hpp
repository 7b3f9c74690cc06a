#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace ndcl {

/// What a run found.
enum class Outcome {
  optimal,     ///< A design within the requested gap of the bound.
  feasible,    ///< A design without that proof.
  infeasible,  ///< Proof that no design exists.
  unknown,     ///< Neither.
};

/// Why a run ended. `finished` means that the method had nothing left to try.
enum class StopReason { gap, time_limit, interrupt, finished };

struct SiteSupply {
  std::size_t node = 0;  ///< An index into `Instance::nodes`.
  double supply = 0;
};

struct ArcFlow {
  std::size_t arc = 0;  ///< An index into `Instance::arcs`.
  double flow = 0;
  bool reversed = false;              ///< The flow runs from the arc's `to` to its `from`.
  std::optional<std::size_t> size{};  ///< An index into `Instance::sizes`, if the arc takes one.
};

struct Shortfall {
  std::size_t node = 0;  ///< An index into `Instance::nodes`.
  double amount = 0;
};

/// The best cost and bound at one moment.
struct Progress {
  double seconds = 0;
  std::optional<double> cost{};
  std::optional<double> lower_bound{};
};

/// The work that a run did.
struct Counters {
  std::size_t tabu_iterations = 0;         ///< TP in the study's table.
  std::size_t improvement_iterations = 0;  ///< IP.
  std::size_t best_iteration = 0;          ///< nB: the iteration that found the tabu search's best design.
  std::size_t total_iterations = 0;        ///< nT: TP + IP + 1 for the initialisation.
  std::size_t tree_nodes = 0;
};

/// A design, with what is proved about it. It has a design exactly when `cost` has a value.
struct Solution {
  Outcome status = Outcome::unknown;
  StopReason stopped_by = StopReason::finished;
  std::optional<double> cost{};
  std::optional<double> lower_bound{};  ///< No design of the instance costs less.
  std::optional<double> gap{};          ///< (cost - lower_bound) / cost, and 0 at cost 0.
  double seconds = 0;
  std::vector<SiteSupply> sites{};  ///< Sites that supply something or are forced open, by node index.
  std::vector<ArcFlow> arcs{};      ///< Arcs that carry flow or are forced open, by arc index.
  std::vector<Shortfall> unserved{};
  std::vector<Progress> history{};
  std::string cause{};  ///< Why there is no design, or why a proof is withheld. Otherwise empty.
  Counters counters{};
};

}  // namespace ndcl
