#pragma once

// Include RapidJSON through this header only, so that it is configured in one way.

#include <cstddef>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/record.hpp"
#include "io/source.hpp"

// A namespace of our own keeps this configuration apart from a RapidJSON in the caller's program.
#define RAPIDJSON_NAMESPACE ndcl_rapidjson
#include <rapidjson/allocators.h>

// Release 1.1.0 finds that its stack is unallocated by adding to a null pointer, which it never follows.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#include <rapidjson/internal/stack.h>
#pragma clang attribute pop
#endif

#include <rapidjson/document.h>

namespace ndcl::io {

/// RapidJSON does not look at what its allocator returns, so this one throws when memory runs out.
struct ThrowingAllocator {
  // NOLINTBEGIN(readability-identifier-naming): RapidJSON fixes these names.
  static constexpr bool kNeedFree = true;
  static void* Malloc(std::size_t size);
  static void* Realloc(void* block, std::size_t old_size, std::size_t new_size);
  static void Free(void* block);
  // NOLINTEND(readability-identifier-naming)
};

using JsonPool = ndcl_rapidjson::MemoryPoolAllocator<ThrowingAllocator>;
using JsonValue = ndcl_rapidjson::GenericValue<ndcl_rapidjson::UTF8<>, JsonPool>;
using JsonDocument = ndcl_rapidjson::GenericDocument<ndcl_rapidjson::UTF8<>, JsonPool, ThrowingAllocator>;

/// A sequence is several values, each on its line or after a record separator. It is parsed as their list.
enum class JsonForm { value, value_or_sequence };

/// Parses into an empty document. Refuses bad syntax, repeated keys and deep nesting, with line and column.
/// Numbers are correctly rounded. NaN and Infinity get through, to be judged with their field's name.
void parse_json(const Source& source, const ReadOptions& options, JsonDocument& document,
                JsonForm form = JsonForm::value);

/// The text of a string value.
[[nodiscard]] inline std::string_view text_of(const JsonValue& value) {
  return {value.GetString(), value.GetStringLength()};
}

/// An object's members. RapidJSON's own iterators are ambiguous under the comparison rules of C++20.
[[nodiscard]] inline std::span<const JsonValue::Member> members_of(const JsonValue& object) {
  return {object.MemberBegin().operator->(), object.MemberCount()};
}

/// The member of this name; or nullptr if it is missing or null, or if `object` is not an object.
[[nodiscard]] const JsonValue* find_member(const JsonValue& object, std::string_view name);

/// Compact JSON text.
[[nodiscard]] std::string json_text(const JsonValue& value);

/// Presents JSON objects as records. What it returns is valid until its next call.
class JsonFields {
 public:
  /// The members of an object, but for null ones and the one named `skip`.
  [[nodiscard]] std::span<const Field> of(const JsonValue& object, std::string_view skip = {});

  [[nodiscard]] Field single(std::string_view name, const JsonValue& value);

 private:
  [[nodiscard]] Field convert(std::string_view name, const JsonValue& value);

  std::vector<Field> fields_;
  std::deque<std::string> literals_;
};

}  // namespace ndcl::io
