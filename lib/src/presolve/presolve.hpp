#pragma once

#include <vector>

#include "presolve/presolver.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// Whether the caller will go on to `split_into_parts`.
enum class Parts { together, split };

/// Applies the rules until they stop paying or time is up. The result's optimum plus its constant is the
/// problem's optimum. Arcs without capacity are dropped.
[[nodiscard]] Reduction presolve(const Problem& problem, const Deadline& deadline,
                                 Parts parts = Parts::together);

/// Only drops the arcs without capacity.
[[nodiscard]] Reduction without_presolve(const Problem& problem);

struct Part {
  Problem problem;
  std::vector<int> whole_arc;  ///< For each of its arcs.
};

/// The parts with demand that can be solved apart. A site limit that can bind keeps all in one.
[[nodiscard]] std::vector<Part> split_into_parts(const Problem& problem, const Deadline& deadline = {});

}  // namespace ndcl
