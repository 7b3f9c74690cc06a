#pragma once

#include <optional>
#include <string>

#include "solve/translation.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// Why the demand cannot be met even with every site open and every arc built, in the user's terms.
/// Nothing if it can be met, or time runs out first.
[[nodiscard]] std::optional<std::string> find_shortage(const Translation& translation,
                                                       const Deadline& deadline);

/// The cause for an instance that only `max_sites` or radiality makes infeasible.
[[nodiscard]] std::string describe_no_choice(const Instance& instance);

}  // namespace ndcl
