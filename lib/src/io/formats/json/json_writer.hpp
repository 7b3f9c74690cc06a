#pragma once

#include <string>
#include <string_view>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

/// Appends a quoted JSON string. Control characters are escaped, and bytes that are not UTF-8 replaced.
void append_json_string(std::string& out, std::string_view text);

/// Appends one object on one line: `{"id": "mill", "demand": 4}`.
class JsonObject {
 public:
  explicit JsonObject(std::string& out) : out_(&out) { *out_ += '{'; }

  JsonObject& text(std::string_view name, std::string_view value);
  JsonObject& number(std::string_view name, double value);  ///< An unlimited one is written as "inf".
  JsonObject& literal(std::string_view name, std::string_view json);
  JsonObject& attribute(const Attribute& attribute);
  JsonObject& size(const Size& size);
  void close() { *out_ += '}'; }

 private:
  void key(std::string_view name);

  std::string* out_;
  bool empty_ = true;
};

[[nodiscard]] std::string_view outcome_name(Outcome outcome);
[[nodiscard]] std::string_view stop_reason_name(StopReason reason);

}  // namespace ndcl::io
