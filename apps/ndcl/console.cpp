#include "console.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "ndcl/error.hpp"

namespace ndcl::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

bool put(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

bool can_redraw_a_line() {
  const char* kind = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace

void print(std::string_view text) {
  if (put(stdout, text)) return;
  throw OutputError("standard output: cannot be written: " + std::generic_category().message(errno));
}

Console::Console() : is_terminal_(can_redraw_a_line()) {}

double Console::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Console::write(std::string_view text) {
  clear_status();
  put(stderr, text);
}

void Console::tell(std::string_view kind, std::string_view message) {
  write("ndcl: " + std::string(kind) + ": " + printable(message) + '\n');
}

MessageHandler Console::message_handler() {
  return [this](Severity severity, const std::string& message) {
    tell(severity == Severity::warning ? "warning" : "note", message);
  };
}

void Console::show_status(const std::string& status) {
  put(stderr, is_terminal_ ? std::string(erase_line) + status : status + '\n');
  shows_status_ = is_terminal_;
}

void Console::clear_status() {
  if (std::exchange(shows_status_, false)) put(stderr, erase_line);
}

}  // namespace ndcl::cli
