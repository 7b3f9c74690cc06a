#pragma once

// Numbers as people read them. Files get every digit; the terminal does not need them.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ndcl::cli {

/// Rounded to this many significant digits. What is not known is "-".
[[nodiscard]] std::string readable(std::optional<double> value, int digits = 10);

[[nodiscard]] std::string with_decimals(double value, int decimals);
[[nodiscard]] std::string percent(std::optional<double> share);

/// "1 arc", "2 arcs".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

[[nodiscard]] std::string align_left(std::string text, std::size_t width);
[[nodiscard]] std::string align_right(std::string text, std::size_t width);

}  // namespace ndcl::cli
