#pragma once

// Single values as people type them, and as we write them.

#include <optional>
#include <string>
#include <string_view>

#include "model/text.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Without leading and trailing white space, no-break spaces included.
[[nodiscard]] std::string_view trim(std::string_view text);

[[nodiscard]] std::string to_lower(std::string_view text);
[[nodiscard]] bool equals_ignoring_case(std::string_view left, std::string_view right);

/// A name without case, spaces, '_' and '-': "Open Cost" and "open_cost" both give "opencost".
[[nodiscard]] std::string fold_name(std::string_view name);

/// A number as programs write it, "inf" and "nan" included. The whole text must be the number.
[[nodiscard]] std::optional<double> parse_plain_number(std::string_view text);

/// A number as people write it, with this decimal mark ('.' or ','). Thousands may be grouped by the other
/// mark, a space or an apostrophe.
[[nodiscard]] std::optional<double> parse_number(std::string_view text, char decimal_mark);

/// The only decimal mark with which the text is a number: ',' for "1,5" and "1.234.567"; none for "12".
[[nodiscard]] std::optional<char> decimal_mark_clue(std::string_view text);

/// Whether the two marks give two different numbers, as for "1,234" and "1.234".
[[nodiscard]] bool is_ambiguous_number(std::string_view text);

/// true, yes, y, t or 1, and their opposites, in any letter case.
[[nodiscard]] std::optional<bool> parse_boolean(std::string_view text);

[[nodiscard]] std::string_view status_name(Status status);

}  // namespace ndcl::io
