#pragma once

// Pieces of messages. A user's text goes through `printable` or `quote` before it goes into one.

#include <cstddef>
#include <string>
#include <string_view>

#include "ndcl/instance.hpp"
#include "ndcl/printable.hpp"

namespace ndcl {

/// The printable text in double quotes, cut short if it is long.
[[nodiscard]] std::string quote(std::string_view text);

/// The shortest text that reads back as the same number: "100000", "0.1", "1e+30", "inf".
[[nodiscard]] std::string number_text(double value);

/// To three significant digits, for a measured value in a message.
[[nodiscard]] std::string rounded_text(double value);

/// Appends `number_text(value)`, for writers that print millions of numbers.
void append_number(std::string& text, double value);

/// `node "mill"`. The index must be in range.
[[nodiscard]] std::string describe_node(const Instance& instance, std::size_t node);

/// `arc 3 (from "plant" to "mill")`, with its label if it has one. The index and its ends must be in range.
[[nodiscard]] std::string describe_arc(const Instance& instance, std::size_t arc);

}  // namespace ndcl
