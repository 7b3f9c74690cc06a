#pragma once

#include <span>
#include <string_view>

#include "io/format_version.hpp"
#include "io/formats/json/json_document.hpp"

namespace ndcl::io {

/// A parsed file in one of our own JSON formats: an object whose `format_version` we can read.
class JsonFile {
 public:
  JsonFile(const Source& source, const ReadOptions& options);

  [[nodiscard]] const JsonValue& root() const { return document_; }
  [[nodiscard]] Place place() const { return {name_}; }

  /// The newest, if the file states none.
  [[nodiscard]] int version() const { return version_; }

  /// A member of the root, in any case and spacing; or nullptr if it is missing or null.
  [[nodiscard]] const JsonValue* find(std::string_view name) const;

  /// A member that must be a list of objects. A missing one is empty.
  [[nodiscard]] std::span<const JsonValue> list(std::string_view name) const;

 private:
  std::string_view name_;
  JsonDocument document_;
  int version_ = newest_format_version;
};

/// The value as a message shows it.
[[nodiscard]] std::string describe_value(const JsonValue& value);

}  // namespace ndcl::io
