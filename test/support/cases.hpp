#pragma once

#include <cstdint>

namespace ndcl::test {

/// How many seeded cases a property test runs: the environment's NDCL_CASES if it is set, else `usual`.
[[nodiscard]] std::uint64_t case_count(std::uint64_t usual);

}  // namespace ndcl::test
