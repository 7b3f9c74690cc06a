#pragma once

// The syntax of CSV. Boost.Tokenizer knows neither doubled quotes nor line breaks within a cell.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ndcl::io {

/// Walks over the rows of a table, and passes over those without content. A copy goes on from the same row.
class CsvRows {
 public:
  CsvRows(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// Moves to the next row. False at the end.
  bool next();

  /// The number of rows after this one, or any number up to `limit` if it is no more than that. It is quick.
  [[nodiscard]] std::size_t count_rest(std::size_t limit) const;

  /// Space around a cell is dropped unless it is within quotes. A guarding apostrophe is taken off.
  [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }

  /// As a spreadsheet counts, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }

  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] bool ends_within_quotes() const { return ends_within_quotes_; }
  [[nodiscard]] bool has_line_end() const { return has_line_end_; }

  /// As many as a spreadsheet has. A row is cut after one cell more.
  static constexpr std::size_t max_columns = 16'384;

 private:
  void read_row();
  std::string read_cell();
  std::string_view take_plain();

  std::string_view rest_;
  char separator_;
  std::vector<std::string> cells_;
  std::size_t number_ = 0;
  bool ends_within_quotes_ = false;
  bool has_line_end_ = false;
};

/// Appends text as a cell, with U+FFFD for a NUL. What a spreadsheet would run as a formula is guarded by a
/// leading apostrophe.
void append_csv_text(std::string& out, std::string_view text);

/// Whether the text is a JSON number that is safe to treat as one: "12.5", but not "007" or a 20-digit code.
[[nodiscard]] bool is_plain_numeral(std::string_view text);

}  // namespace ndcl::io
