#pragma once

// Single values as people type them, and as we write them.

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "model/text.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Without leading and trailing white space, no-break spaces included.
[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string_view trim_start(std::string_view text);

[[nodiscard]] std::string to_lower(std::string_view text);
[[nodiscard]] bool equals_ignoring_case(std::string_view left, std::string_view right);

/// In any letter case.
[[nodiscard]] bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

/// A name without case, spaces, '_' and '-': "Open Cost" and "open_cost" both give "opencost".
[[nodiscard]] std::string fold_name(std::string_view name);

/// Whether the two fold to the same name.
[[nodiscard]] bool same_name(std::string_view left, std::string_view right);

/// "12" for "12.0", as a program writes a whole id once its column has held a gap. Other text stays.
[[nodiscard]] std::string_view without_zero_fraction(std::string_view id);

/// The first few different names, quoted, for a message.
[[nodiscard]] std::string quote_list(std::span<const std::string> names);

/// A number as programs write it, "inf" and "nan" included. The whole text must be the number.
[[nodiscard]] std::optional<double> parse_plain_number(std::string_view text);

/// A number as people write it, with this decimal mark ('.' or ','). Thousands may be grouped by the other
/// mark, a space or an apostrophe. It may have a currency before or after it.
[[nodiscard]] std::optional<double> parse_number(std::string_view text, char decimal_mark);

/// The only decimal mark with which the text is a number: ',' for "1,5" and "1.234.567"; none for "12".
[[nodiscard]] std::optional<char> decimal_mark_clue(std::string_view text);

/// Whether the two marks give two different numbers, as for "1,234" and "1.234".
[[nodiscard]] bool is_ambiguous_number(std::string_view text);

/// true, yes, y, t or 1, their opposites, and the same words in other languages, in any letter case.
[[nodiscard]] std::optional<bool> parse_boolean(std::string_view text);

[[nodiscard]] std::string_view status_name(Status status);

}  // namespace ndcl::io
