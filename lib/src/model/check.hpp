#pragma once

#include "ndcl/check.hpp"

namespace ndcl {

/// `check` for an instance that has been validated already.
[[nodiscard]] CheckReport check_validated(const Instance& instance, const Solution& solution);

}  // namespace ndcl
