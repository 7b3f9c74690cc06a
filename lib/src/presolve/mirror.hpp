#pragma once

#include <optional>

#include "graph/problem.hpp"

namespace ndcl {

/// Where free sources must give all that they have, they are as good as demands. Turning every link round
/// then gives the same problem, and the bound is stronger with the more numerous side as the customers.
struct Mirror {
  Problem problem;  ///< It starts with one arc for each of the original's.
  double constant = 0;

  [[nodiscard]] static Flow lift(const Problem& original, const Flow& mirrored);
};

/// Nothing unless the problem is of that kind and has more sources than customers. It holds with steps, but
/// not with prizes or in a radial network.
[[nodiscard]] std::optional<Mirror> mirror_if_better(const Problem& problem);

}  // namespace ndcl
