#pragma once

// The largest input that is accepted. Readers refuse more before they allocate for it.

#include <cstddef>

namespace ndcl::limits {

inline constexpr std::size_t max_nodes = 2'000'000;
inline constexpr std::size_t max_arcs = 10'000'000;
inline constexpr std::size_t max_sizes = 1'000;

/// Levels of JSON arrays and objects, or of XML elements.
inline constexpr std::size_t max_nesting = 64;

/// For costs, demands, lengths and coordinates; sums of their products then stay far from overflow.
/// A capacity may be any size.
inline constexpr double max_magnitude = 1e30;

}  // namespace ndcl::limits
