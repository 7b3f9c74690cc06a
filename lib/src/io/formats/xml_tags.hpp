#pragma once

#include <algorithm>
#include <string_view>

#include "io/values.hpp"

namespace ndcl::io {

/// Walks from tag to tag, past comments, character data and declarations.
class XmlTags {
 public:
  explicit XmlTags(std::string_view text) : rest_(text) {}

  bool next() {
    while (skip_past("<") && !rest_.empty()) {
      if (rest_.front() != '!' && rest_.front() != '?') return read_tag();
      skip_past(rest_.starts_with("!--") ? "-->" : rest_.starts_with("![CDATA[") ? "]]>" : ">");
    }
    return false;
  }

  /// As it is written, or empty.
  [[nodiscard]] std::string_view attribute(std::string_view key) const {
    for (std::size_t at = 0, start = 0; at < attributes_.size(); ++at) {
      if (attributes_[at] != '"' && attributes_[at] != '\'') continue;
      const std::size_t end = std::min(attributes_.find(attributes_[at], at + 1), attributes_.size());
      const std::string_view label = attributes_.substr(start, at - start);
      if (trim(label.substr(0, label.find('='))) == key) return attributes_.substr(at + 1, end - at - 1);
      at = end;
      start = end + 1;
    }
    return {};
  }

  /// From this tag to the next.
  [[nodiscard]] std::string_view text() const {
    return rest_.empty() ? rest_ : rest_.substr(1, rest_.find('<') - 1);
  }

  std::string_view name;
  bool opens = false;
  bool closes = false;

 private:
  bool skip_past(std::string_view mark) {
    const std::size_t at = rest_.find(mark);
    rest_.remove_prefix(at == std::string_view::npos ? rest_.size() : at + mark.size());
    return at != std::string_view::npos;
  }

  bool read_tag() {
    opens = rest_.front() != '/';
    std::size_t start = opens ? 0 : 1;
    std::size_t at = start;
    for (; at < rest_.size() && static_cast<unsigned char>(rest_[at]) > ' ' && rest_[at] != '>' &&
           rest_[at] != '/';
         ++at) {
      if (rest_[at] == ':') start = at + 1;
    }
    name = rest_.substr(start, at - start);
    for (char quote = '\0'; at < rest_.size() && (rest_[at] != '>' || quote != '\0'); ++at) {
      const char letter = rest_[at];
      if (letter == '"' || letter == '\'') quote = quote == '\0' ? letter : quote == letter ? '\0' : quote;
    }
    closes = !opens || (at > 0 && rest_[at - 1] == '/');
    attributes_ = rest_.substr(start + name.size(), at - start - name.size());
    rest_.remove_prefix(at);
    return true;
  }

  std::string_view rest_;
  std::string_view attributes_;
};

}  // namespace ndcl::io
