#pragma once

// Version 2 of ndcl's own formats added prizes, sizes and radial plans. A file that needs none of them is
// written as version 1, which every release reads.

#include <string>
#include <vector>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

inline constexpr int newest_format_version = 2;

[[nodiscard]] bool has_prizes(const Instance& instance);

[[nodiscard]] int format_version_of(const Instance& instance);
[[nodiscard]] int format_version_of(const Solution& solution);

/// The name under which one of a node's own columns is not read back as its prize.
[[nodiscard]] std::string name_apart_from_prize(const std::string& name, const std::vector<Attribute>& all);

}  // namespace ndcl::io
