#pragma once

// An input file in memory, and the way that every reader points into it.

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "ndcl/io.hpp"

namespace ndcl::io {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 30;

struct Source {
  std::string name{};  ///< As the user spelt it, made safe for a terminal.
  std::string text{};  ///< Valid UTF-8, without a byte-order mark or NUL bytes.
};

/// Decodes UTF-8, UTF-16, the encoding that XML declares or, with a note, Windows-1252. Refuses empty and
/// binary content, and formats that are known but not read.
[[nodiscard]] Source decode_source(std::string name, std::string bytes, const MessageHandler& on_message);

/// The text as it is if it is UTF-8, and else read as Windows-1252.
[[nodiscard]] std::string as_utf8(std::string text);

/// Loads and decodes a file. The path "-" is standard input.
[[nodiscard]] Source load_source(const std::filesystem::path& path, const ReadOptions& options);

/// An item of a file, such as row 7. It is cheap to make: no text is built until there is a message.
struct Place {
  std::string_view file{};
  std::string_view unit{};  ///< "row", "feature", "line"; or empty for the file as a whole.
  std::size_t number = 0;

  /// "arcs.csv: row 7". A unit that ends in '[' is a JSON array, and gives "town.json: arcs[7]".
  [[nodiscard]] std::string describe() const;

  /// Throws InputError with "<place>: <problem>".
  [[noreturn]] void fail(const std::string& problem) const;
};

/// The line, counted from 1, that holds this byte.
[[nodiscard]] Place line_at(const Source& source, std::size_t offset);

/// Throws InputError if `count` of these items ("nodes", "arcs") is more than `limit`.
void require_at_most(std::size_t count, std::size_t limit, std::string_view items, const Place& place);

/// Calls the handler, if there is one.
void report(const MessageHandler& on_message, Severity severity, const std::string& message);

/// Calls `ReadOptions::on_checkpoint` once in many ticks. Tick it in every loop over a file's items.
class Checkpoint {
 public:
  explicit Checkpoint(const ReadOptions& options) : options_(&options) {}

  void tick() {
    if (++ticks_ % interval == 0 && options_->on_checkpoint) {
      options_->on_checkpoint();
    }
  }

 private:
  static constexpr std::size_t interval = 4096;
  const ReadOptions* options_;
  std::size_t ticks_ = 0;
};

}  // namespace ndcl::io
