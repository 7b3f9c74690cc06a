#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/source.hpp"

namespace ndcl::io {

/// Reads a file of words and numbers that white space separates. `what` names the value for a message.
class WordReader {
 public:
  /// From a `comment_mark` on, a line is passed over.
  explicit WordReader(const Source& source, char comment_mark = '\0')
      : source_(&source), rest_(source.text), comment_mark_(comment_mark) {}

  /// Empty at the end of the file.
  [[nodiscard]] std::string_view next();

  /// Empty at the end of the line.
  [[nodiscard]] std::string_view next_on_line();

  /// Skips, and returns, what is left of the line. A comment mark within quotes is text.
  std::string_view rest_of_line();

  /// Finite and not negative.
  [[nodiscard]] double amount(std::string_view word, std::string_view what) const;
  [[nodiscard]] std::size_t count(std::string_view word, std::string_view what) const;

  [[nodiscard]] std::size_t bytes_left() const { return rest_.size(); }

  /// The line of the last word. It takes a pass over the file, so use it for messages only.
  [[nodiscard]] Place place() const { return line_at(*source_, last_word_); }

 private:
  [[noreturn]] void fail(std::string_view word, std::string_view what, const std::string& expected) const;

  const Source* source_;
  std::string_view rest_;
  char comment_mark_;
  std::size_t last_word_ = 0;
};

}  // namespace ndcl::io
