#include "format.hpp"

#include <array>
#include <cstdio>

namespace ndcl::cli {

std::string readable(std::optional<double> value, int digits) {
  if (!value) return "-";
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%.*g", digits, *value + 0.0);
  return text.data();
}

std::string with_decimals(double value, int decimals) {
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%.*f", decimals, value + 0.0);
  return text.data();
}

std::string percent(std::optional<double> share) {
  return share ? with_decimals(100 * *share, 3) + '%' : "-";
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

std::string align_left(std::string text, std::size_t width) {
  if (text.size() < width) text.resize(width, ' ');
  return text;
}

std::string align_right(std::string text, std::size_t width) {
  if (text.size() < width) text.insert(0, width - text.size(), ' ');
  return text;
}

}  // namespace ndcl::cli
