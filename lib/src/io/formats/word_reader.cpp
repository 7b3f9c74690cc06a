#include "io/formats/word_reader.hpp"

#include <algorithm>
#include <charconv>

#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

bool is_space(char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

bool ends_line(char letter) {
  return letter == '\n' || letter == '\r';
}

/// Removes and returns the letters at the start of `text` that pass the test.
template <typename Test>
std::string_view take_while(std::string_view& text, Test test) {
  const std::string_view taken(text.begin(), std::ranges::find_if_not(text, test));
  text.remove_prefix(taken.size());
  return taken;
}

}  // namespace

std::string_view WordReader::next() {
  const auto skip_space = [&] { take_while(rest_, [](char letter) { return is_space(letter); }); };
  for (skip_space(); rest_.starts_with(comment_mark_); skip_space()) rest_of_line();
  return next_on_line();
}

std::string_view WordReader::next_on_line() {
  take_while(rest_, [](char letter) { return is_space(letter) && !ends_line(letter); });
  const std::string_view word =
      take_while(rest_, [&](char letter) { return !is_space(letter) && letter != comment_mark_; });
  if (!word.empty()) last_word_ = static_cast<std::size_t>(word.data() - source_->text.data());
  return word;
}

std::string_view WordReader::rest_of_line() {
  std::string_view line = take_while(rest_, [](char letter) { return !ends_line(letter); });
  bool is_quoted = false;
  return trim(take_while(line, [&](char letter) {
    is_quoted = is_quoted != (letter == '"');
    return is_quoted || letter != comment_mark_;
  }));
}

double WordReader::amount(std::string_view word, std::string_view what) const {
  const double value = parse_plain_number(word).value_or(-1);
  if (value >= 0 && value <= limits::max_magnitude) return value;
  fail(word, what, "a number from 0 to " + number_text(limits::max_magnitude));
}

std::size_t WordReader::count(std::string_view word, std::string_view what) const {
  std::size_t value = 0;
  const auto [stop, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc{} && stop == word.data() + word.size()) return value;
  fail(word, what, error == std::errc::result_out_of_range ? "far smaller" : "a whole number from 0");
}

void WordReader::fail(std::string_view word, std::string_view what, const std::string& expected) const {
  const std::string name(what);
  if (word.empty())
    place().fail(name + " is missing" + (trim(rest_).empty() ? "; is the file cut off?" : ""));
  place().fail(name + " is " + quote(word) + ", but it must be " + expected);
}

}  // namespace ndcl::io
