#pragma once

#include <cstdint>

#include "graph/problem.hpp"

namespace ndcl::test {

/// A feasible problem with tight sites and dear links, whose root bound usually falls short. It is small
/// enough to enumerate.
[[nodiscard]] Problem tight_problem(std::uint64_t seed);

}  // namespace ndcl::test
