#pragma once

#include <stop_token>

namespace ndcl::cli {

/// From now on, Ctrl-C or SIGTERM requests a stop, and a second one ends the program at once.
/// Call it once, before any other thread starts.
[[nodiscard]] std::stop_token stop_on_interrupt();

}  // namespace ndcl::cli
