#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "ndcl/io.hpp"

namespace ndcl::cli {

/// Writes a result to standard output. Throws OutputError if the pipe is closed or the disk is full.
void print(std::string_view text);

/// Standard error, where a status line and messages take turns, and the program's clock.
class Console {
 public:
  Console();

  [[nodiscard]] double seconds() const;
  [[nodiscard]] bool is_terminal() const { return is_terminal_; }

  /// Text of our own. A failure is ignored: there is nowhere left to report it.
  void write(std::string_view text);

  /// "ndcl: <kind>: <message>". The message may hold a user's text.
  void tell(std::string_view kind, std::string_view message);

  [[nodiscard]] MessageHandler message_handler();

  /// On a terminal, it replaces the last status. In a log, it is a line of its own.
  void show_status(const std::string& status);
  void clear_status();

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool is_terminal_;
  bool shows_status_ = false;
};

}  // namespace ndcl::cli
