#include "io/values.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

namespace ndcl::io {
namespace {

constexpr std::string_view ascii_spaces = " \t\r\n\f\v";

/// No-break, narrow no-break, thin and zero-width spaces.
constexpr std::array<std::string_view, 4> wide_spaces{"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89",
                                                      "\xE2\x80\x8B"};

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

bool is_visible_ascii(char letter) {
  return letter > ' ' && letter <= '~';
}

char lower(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// The bytes of the space that the text starts with, or 0.
std::size_t leading_space(std::string_view text) {
  if (text.empty() || is_visible_ascii(text.front())) return 0;
  for (const std::string_view space : wide_spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return ascii_spaces.find(text.front()) == std::string_view::npos ? 0 : 1;
}

std::size_t trailing_space(std::string_view text) {
  if (text.empty() || is_visible_ascii(text.back())) return 0;
  for (const std::string_view space : wide_spaces) {
    if (text.ends_with(space)) return space.size();
  }
  return ascii_spaces.find(text.back()) == std::string_view::npos ? 0 : 1;
}

std::size_t leading_group_mark(std::string_view text, char decimal_mark) {
  constexpr std::string_view curly_apostrophe = "\xE2\x80\x99";
  if (text.starts_with(decimal_mark == '.' ? ',' : '.') || text.starts_with('\'')) return 1;
  return text.starts_with(curly_apostrophe) ? curly_apostrophe.size() : leading_space(text);
}

/// Moves the digits that `text` starts with to `plain`, and counts them.
std::size_t move_digits(std::string_view& text, std::string& plain) {
  const auto count = static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  plain += text.substr(0, count);
  text.remove_prefix(count);
  return count;
}

/// Moves the whole part of a number without its group marks. False if the groups are not thousands.
bool move_whole_part(std::string_view& text, std::string& plain, char decimal_mark) {
  const bool starts_with_zero = text.starts_with('0');
  const std::size_t first = move_digits(text, plain);
  std::size_t last = 3;
  while (const std::size_t mark = leading_group_mark(text, decimal_mark)) {
    if (first == 0 || first > 3 || starts_with_zero) return false;
    text.remove_prefix(mark);
    last = move_digits(text, plain);
    if (last != 3 && last != 2) return false;  // India groups in twos, but for the last group.
  }
  return last == 3;
}

std::string_view without_currency(std::string_view text) {
  // Where one name holds another, the longer comes first.
  constexpr std::array<std::string_view, 33> currencies{
      "US$", "R$",  "A$",  "C$",  "$",   "€",   "£",   "¥",   "￥",  "₹",   "₩",
      "₽", "₺",   "₪",   "₴",   "EUR", "USD", "GBP", "CHF", "SEK", "NOK", "DKK",
      "PLN", "CZK", "BRL", "CAD", "AUD", "Fr.", "kr.", "kr",  "zł",  "Kč",  "Ft"};
  for (const std::string_view currency : currencies) {
    if (text.starts_with(currency)) return trim(text.substr(currency.size()));
    if (text.ends_with(currency)) return trim(text.substr(0, text.size() - currency.size()));
  }
  return text;
}

/// Takes the next letter that counts in a name off the text. 0 at its end.
char take_folded(std::string_view& name) {
  while (!name.empty()) {
    const std::size_t space = leading_space(name);
    const char letter = name.front();
    name.remove_prefix(std::max<std::size_t>(space, 1));
    if (space == 0 && letter != '_' && letter != '-' && letter != '\0') return lower(letter);
  }
  return '\0';
}

}  // namespace

std::string_view trim_start(std::string_view text) {
  while (const std::size_t bytes = leading_space(text)) text.remove_prefix(bytes);
  return text;
}

std::string_view trim(std::string_view text) {
  text = trim_start(text);
  while (const std::size_t bytes = trailing_space(text)) text.remove_suffix(bytes);
  return text;
}

std::string to_lower(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), lower);
  return result;
}

bool equals_ignoring_case(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, {}, lower, lower);
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words,
                             [&](std::string_view other) { return equals_ignoring_case(word, other); });
}

std::string fold_name(std::string_view name) {
  std::string folded;
  while (const char letter = take_folded(name)) folded += letter;
  return folded;
}

bool same_name(std::string_view left, std::string_view right) {
  while (true) {
    const char letter = take_folded(left);
    if (letter != take_folded(right)) return false;
    if (letter == '\0') return true;
  }
}

std::string_view without_zero_fraction(std::string_view id) {
  const std::size_t mark = id.find_last_not_of('0');
  if (mark == std::string_view::npos || mark + 1 == id.size() || (id[mark] != '.' && id[mark] != ','))
    return id;
  const std::string_view whole = id.substr(0, mark);
  const std::string_view digits = whole.substr(whole.starts_with('-') ? 1 : 0);
  // "1.000" may be a thousand.
  const bool is_thousands = id.size() - mark == 4;
  return !digits.empty() && std::ranges::all_of(digits, is_digit) && !is_thousands ? whole : id;
}

std::string quote_list(std::span<const std::string> names) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string_view> listed;
  std::string list;
  for (const std::string& name : names) {
    if (std::ranges::find(listed, name) != listed.end()) continue;
    if (listed.size() == most_listed) return list + " and more";
    list += (listed.empty() ? "" : ", ") + quote(name);
    listed.emplace_back(name);
  }
  return list;
}

std::optional<double> parse_plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return value;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  text = trim(text);
  if (!text.empty() && !(is_digit(text.front()) && is_digit(text.back()))) text = without_currency(text);
  if (decimal_mark == '.' || text.find('.') == std::string_view::npos) {
    if (const auto value = parse_plain_number(text)) return value;
  }
  std::string plain;
  for (const std::string_view sign : {"+", "-", "\xE2\x88\x92"}) {
    if (!text.starts_with(sign)) continue;
    if (sign != "+") plain = "-";
    text.remove_prefix(sign.size());
    break;
  }
  if (!move_whole_part(text, plain, decimal_mark)) return std::nullopt;
  if (text.starts_with(decimal_mark)) {
    plain += '.';
    text.remove_prefix(1);
    move_digits(text, plain);
  }
  if (!text.empty() && lower(text.front()) != 'e') return std::nullopt;
  return parse_plain_number(plain.append(text));
}

std::optional<char> decimal_mark_clue(std::string_view text) {
  if (text.find_first_of(".,") == std::string_view::npos) return std::nullopt;
  const bool with_point = parse_number(text, '.').has_value();
  if (with_point == parse_number(text, ',').has_value()) return std::nullopt;
  return with_point ? '.' : ',';
}

bool is_ambiguous_number(std::string_view text) {
  if (text.find_first_of(".,") == std::string_view::npos) return false;
  const auto with_point = parse_number(text, '.');
  const auto with_comma = parse_number(text, ',');
  return with_point && with_comma && *with_point != *with_comma;
}

std::optional<bool> parse_boolean(std::string_view text) {
  const std::string word = to_lower(trim(text));
  // Spreadsheets save their booleans in the user's language.
  if (is_one_of(word, {"true", "yes",  "y",      "t",      "wahr",  "vrai", "verdadero", "verdadeiro",
                       "vero", "waar", "sant",   "sand",   "sann",  "tosi", "prawda",    "pravda",
                       "igaz", "ja",   "j",      "oui",    "si",    "sí",   "sì",        "sÍ",
                       "sim",  "tak",  "ano",    "kyllä",  "kyllÄ", "igen", "da",        "evet",
                       "да",   "Да",   "истина", "ИСТИНА", "是",    "はい"})) {
    return true;
  }
  if (is_one_of(word, {"false",  "no",    "n",     "f",       "falsch",  "faux",  "falso", "onwaar",
                       "falskt", "falsk", "usann", "epätosi", "epÄtosi", "fałsz", "faŁsz", "nepravda",
                       "hamis",  "nein",  "nee",   "nej",     "nei",     "non",   "não",   "nÃo",
                       "nao",    "nie",   "ne",    "ei",      "nem",     "nu",    "hayır", "нет",
                       "Нет",    "ложь",  "ЛОЖЬ",  "否",      "いいえ"})) {
    return false;
  }
  const auto number = word.find(',') == std::string::npos ? parse_number(word, '.') : parse_number(word, ',');
  if (number == 0.0 || number == 1.0) return number == 1.0;
  return std::nullopt;
}

std::string_view status_name(Status status) {
  return status == Status::open ? "open" : status == Status::closed ? "closed" : "free";
}

}  // namespace ndcl::io
