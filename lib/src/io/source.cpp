#include "io/source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "io/descriptor.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

[[noreturn]] void fail_to_read(const Place& file) {
  file.fail("cannot be read: " + last_system_error());
}

/// A pipe or a terminal may stay silent for ever, and the caller must still be able to cancel.
void wait_for_input(int descriptor, const ReadOptions& options) {
  constexpr int patience_ms = 50;
  pollfd request{descriptor, POLLIN, 0};
  do {
    if (options.on_checkpoint) options.on_checkpoint();
  } while (::poll(&request, 1, patience_ms) == 0);
}

std::string read_all(int descriptor, const Place& file, const ReadOptions& options) {
  struct stat facts {};
  if (::fstat(descriptor, &facts) != 0) fail_to_read(file);
  if (S_ISDIR(facts.st_mode)) file.fail("is a folder, not a file");
  const std::size_t size = S_ISREG(facts.st_mode) ? static_cast<std::size_t>(facts.st_size) : 0;
  require_at_most(size, max_file_bytes, "bytes", file);

  std::string bytes;
  std::array<char, 65536> block;
  while (true) {
    wait_for_input(descriptor, options);
    const ssize_t count = ::read(descriptor, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (count < 0) fail_to_read(file);
    const std::string_view piece(block.data(), static_cast<std::size_t>(count));
    if (bytes.empty()) {
      // No text that we decode has four NULs in a row, so a binary file need not be read to its end.
      if (piece.find(std::string_view("\0\0\0\0", 4)) != std::string_view::npos) return std::string(piece);
      bytes.reserve(size);
    }
    require_at_most(bytes.size() + piece.size(), max_file_bytes, "bytes", file);
    bytes += piece;
  }
}

}  // namespace

Source load_source(const std::filesystem::path& path, const ReadOptions& options) {
  const bool is_standard_input = path == "-";
  const std::string name = is_standard_input ? "standard input" : printable(path.native());
  const Place file{name};
  // Without O_NONBLOCK, opening a named pipe would wait for its writer.
  const Descriptor input(is_standard_input ? ::dup(STDIN_FILENO)
                                           : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!input.is_open()) fail_to_read(file);
  return decode_source(name, read_all(input.get(), file, options), options.on_message);
}

std::string Place::describe() const {
  std::string text(file);
  if (unit.empty()) return text;
  text += ": ";
  text += unit;
  return unit.ends_with('[') ? text + std::to_string(number) + ']' : text + ' ' + std::to_string(number);
}

void Place::fail(const std::string& problem) const {
  throw InputError(describe() + ": " + problem);
}

Place line_at(const Source& source, std::size_t offset) {
  const std::string_view before = std::string_view(source.text).substr(0, offset);
  const char line_end = before.find('\n') == std::string_view::npos ? '\r' : '\n';
  const auto breaks = std::count(before.begin(), before.end(), line_end);
  return {source.name, "line", static_cast<std::size_t>(breaks) + 1};
}

void require_at_most(std::size_t count, std::size_t limit, std::string_view items, const Place& place) {
  if (count <= limit) return;
  place.fail(std::to_string(count) + ' ' + std::string(items) + " are more than the limit of " +
             std::to_string(limit));
}

void report(const MessageHandler& on_message, Severity severity, const std::string& message) {
  if (on_message) on_message(severity, message);
}

}  // namespace ndcl::io
