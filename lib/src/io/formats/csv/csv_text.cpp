#include "io/formats/csv/csv_text.hpp"

#include <algorithm>
#include <utility>

#include "io/values.hpp"

namespace ndcl::io {
namespace {

// A spreadsheet looks through white space. So does this, and through apostrophes, so that a text which begins
// with a guard comes back whole.
bool needs_guard(std::string_view text) {
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    text.remove_prefix(std::min(text.find_first_not_of("' "), text.size()));
    if (text.starts_with('\t') || text.starts_with('\r') || text.starts_with('\n')) return true;
    text = trim_start(text);
  }
  return !text.empty() && std::string_view("=+-@").find(text.front()) != std::string_view::npos;
}

}  // namespace

bool CsvRows::next() {
  while (!rest_.empty()) {
    read_row();
    if (ends_within_quotes_ || !std::ranges::all_of(cells_, &std::string::empty)) return true;
  }
  return false;
}

std::size_t CsvRows::count_rest(std::size_t limit) const {
  if (rest_.size() <= limit) return 0;
  std::size_t rows = 0;
  bool has_content = false;
  bool starts_cell = true;
  for (std::size_t at = 0; at < rest_.size(); ++at) {
    const char letter = rest_[at];
    if (letter == '\n' || letter == '\r') {
      rows += std::exchange(has_content, false) ? 1 : 0;
      starts_cell = true;
    } else if (letter == separator_) {
      starts_cell = true;
    } else if (letter == '"' && starts_cell) {
      // After a closing quote the cell still counts as starting, which takes care of doubled quotes.
      const std::size_t end = std::min(rest_.find('"', at + 1), rest_.size());
      has_content = has_content || end > at + 1;
      at = end;
    } else if (letter != ' ') {
      has_content = true;
      starts_cell = false;
    }
  }
  return rows + (has_content ? 1 : 0);
}

void CsvRows::read_row() {
  ++number_;
  cells_.clear();
  while (true) {
    std::string cell = read_cell();
    if (cell.starts_with('\'') && needs_guard(cell)) cell.erase(0, 1);
    if (cells_.size() <= max_columns) cells_.push_back(std::move(cell));
    if (!rest_.starts_with(separator_)) break;
    rest_.remove_prefix(1);
  }
  has_line_end_ = !rest_.empty();
  if (has_line_end_) rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
}

std::string CsvRows::read_cell() {
  while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  if (!rest_.starts_with('"')) return std::string(trim(take_plain()));

  std::string cell;
  while (true) {
    const std::size_t quote = rest_.find('"', 1);
    ends_within_quotes_ = quote == std::string_view::npos;
    cell += rest_.substr(1, quote - 1);
    rest_.remove_prefix(ends_within_quotes_ ? rest_.size() : quote + 1);
    if (!rest_.starts_with('"')) break;
    cell += '"';
  }
  // Like a spreadsheet, keep what follows the closing quote.
  const std::string_view tail = take_plain();
  return trim(tail).empty() ? cell : cell.append(tail);
}

std::string_view CsvRows::take_plain() {
  const auto ends_cell = [this](char letter) {
    return letter == separator_ || letter == '\n' || letter == '\r';
  };
  const std::string_view plain(rest_.begin(), std::ranges::find_if(rest_, ends_cell));
  rest_.remove_prefix(plain.size());
  return plain;
}

void append_csv_text(std::string& out, std::string_view text) {
  // A spreadsheet may split at any separator, so all of them are quoted.
  const bool quoted = text.find_first_of(",;\t\"\r\n") != std::string_view::npos || trim(text) != text;
  if (quoted) out += '"';
  if (needs_guard(text)) out += '\'';
  for (const char letter : text) {
    if (letter == '\0') {
      out += "\uFFFD";
    } else {
      out.append(letter == '"' ? 2 : 1, letter);
    }
  }
  if (quoted) out += '"';
}

bool is_plain_numeral(std::string_view text) {
  constexpr std::size_t exact_digits = 15;
  if (text.starts_with('-')) text.remove_prefix(1);
  const auto is_digits = [](std::string_view part) {
    return !part.empty() && part.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::size_t point = text.find('.');
  const std::string_view whole = text.substr(0, point);
  return is_digits(whole) && whole.size() <= exact_digits && (whole.size() == 1 || whole.front() != '0') &&
         (point == std::string_view::npos || is_digits(text.substr(point + 1)));
}

}  // namespace ndcl::io
