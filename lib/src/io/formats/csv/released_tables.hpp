#pragma once

#include <string_view>

namespace ndcl::io {

/// Whether these are two tables as ndcl 0.1.0 wrote them, with a `prize` among the user's own columns. CSV
/// states no version, but ndcl now writes a prize before the columns of sites, and renames the user's.
[[nodiscard]] bool has_prize_of_version_1(std::string_view nodes, std::string_view arcs);

}  // namespace ndcl::io
