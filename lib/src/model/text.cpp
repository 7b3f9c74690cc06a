#include "model/text.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace ndcl {
namespace {

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< 0 if the text does not start with valid UTF-8.
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < bytes) return {};
  char32_t code = lead & (0x7fU >> bytes);
  for (const char tail : text.substr(1, bytes - 1)) {
    const auto byte = static_cast<unsigned char>(tail);
    if ((byte & 0xc0U) != 0x80) return {};
    code = (code << 6U) | (byte & 0x3fU);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  if (code < smallest[bytes] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return {};
  return {code, bytes};
}

bool steers_terminal(char32_t code) {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

void append_escape(std::string& text, char32_t code) {
  const bool is_wide = code > 0xff;
  text += is_wide ? "\\u" : "\\x";
  for (int shift = is_wide ? 12 : 4; shift >= 0; shift -= 4)
    text += "0123456789abcdef"[(code >> shift) & 15U];
}

std::string escape_at_most(std::string_view text, std::size_t characters) {
  std::string result;
  for (; !text.empty() && characters > 0; --characters) {
    const auto [code, bytes] = first_character(text);
    if (bytes == 0)
      append_escape(result, static_cast<unsigned char>(text.front()));
    else if (code == '\n')
      result += "\\n";
    else if (code == '\t')
      result += "\\t";
    else if (steers_terminal(code))
      append_escape(result, code);
    else
      result += text.substr(0, bytes);
    text.remove_prefix(bytes == 0 ? 1 : bytes);
  }
  return text.empty() ? result : result + "...";
}

}  // namespace

std::string printable(std::string_view text) {
  return escape_at_most(text, text.size());
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 80;
  return '"' + escape_at_most(text, longest) + '"';
}

void append_number(std::string& text, double value) {
  if (value == 0) value = 0;  // Drops the sign of -0.
  // Left to itself, to_chars prints 100000 as 1e+05.
  const bool is_plain = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e15);
  const auto format = is_plain ? std::chars_format::fixed : std::chars_format::scientific;
  std::array<char, 32> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value, format).ptr);
}

std::string number_text(double value) {
  std::string text;
  append_number(text, value);
  return text;
}

std::string rounded_text(double value) {
  constexpr int significant_digits = 3;
  std::array<char, 32> digits{};
  const char* end =
      std::to_chars(digits.begin(), digits.end(), value, std::chars_format::general, significant_digits).ptr;
  std::from_chars(digits.data(), end, value);
  return number_text(value);
}

std::string describe_node(const Instance& instance, std::size_t node) {
  return "node " + quote(instance.nodes[node].id);
}

std::string describe_arc(const Instance& instance, std::size_t arc) {
  const Arc& item = instance.arcs[arc];
  const std::string label = item.id.empty() ? "" : quote(item.id) + ", ";
  return "arc " + std::to_string(arc) + " (" + label + "from " + quote(instance.nodes[item.from].id) +
         " to " + quote(instance.nodes[item.to].id) + ")";
}

}  // namespace ndcl
