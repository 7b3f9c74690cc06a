#include "io/source.hpp"

#include <algorithm>

#include "io/file_bytes.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {

Source load_source(const std::filesystem::path& path, const ReadOptions& options) {
  return decode_source(name_of_file(path), load_bytes(path, options), options.on_message);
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
