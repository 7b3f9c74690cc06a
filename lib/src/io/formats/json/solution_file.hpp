#pragma once

// A solution file is read in two steps: as it stands, and then against an instance.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/source.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

struct NodeRow {
  std::string id{};
  double amount = 0;
};

struct ArcRow {
  std::size_t index = 0;
  std::string id{};
  std::string from{};
  std::string to{};
  double flow = 0;
  std::string size{};
};

struct SolutionFile {
  std::string name{};
  Solution summary{};  ///< All but the sites, the arcs and the unserved demand.
  std::vector<NodeRow> sites{};
  std::vector<ArcRow> arcs{};
  std::vector<NodeRow> unserved{};
};

/// Refuses what is malformed. Whether the numbers make a design is for `check` to say.
[[nodiscard]] SolutionFile parse_solution(const Source& source);

/// Takes every row at its word. A row that does not fit the instance becomes a mismatch.
[[nodiscard]] Solution match_strictly(const SolutionFile& file, const Instance& instance,
                                      std::vector<std::string>& mismatches);

/// Finds what is left of the plan in an instance that may have changed.
[[nodiscard]] Solution match_loosely(const SolutionFile& file, const Instance& instance,
                                     const MessageHandler& on_message);

}  // namespace ndcl::io
