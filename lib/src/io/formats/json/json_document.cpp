#include "io/formats/json/json_document.hpp"

#include <rapidjson/error/en.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include "io/formats/json/json_outline.hpp"
#include "io/formats/json/json_writer.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

namespace json = ndcl_rapidjson;
using json::SizeType;

[[noreturn]] void fail_at(const Source& source, std::size_t offset, const std::string& problem) {
  const std::string_view before = std::string_view(source.text).substr(0, offset);
  const std::string_view line = before.substr(std::max(before.rfind('\n') + 1, before.rfind('\r') + 1));
  const auto column = 1 + std::ranges::count_if(line, [](char byte) { return (byte & 0xC0) != 0x80; });
  throw InputError(line_at(source, offset).describe() + ", column " + std::to_string(column) + ": " +
                   problem);
}

[[noreturn]] void fail_on_syntax(const Source& source, const json::ParseResult& result) {
  const std::string_view rest = std::string_view(source.text).substr(result.Offset());
  if (trim(rest).empty()) fail_at(source, result.Offset(), "the JSON ends too soon; is the file cut off?");
  constexpr std::size_t shown_bytes = 24;
  const std::string_view start = rest.substr(0, shown_bytes);
  const std::string_view excerpt = start.substr(0, start.find_first_of("\r\n", 1));
  fail_at(source, result.Offset(),
          "bad JSON at " + quote(excerpt) + ". " + json::GetParseError_En(result.Code()));
}

/// Stands between the parser and the document, and makes the checks that the parser does not.
class CheckingHandler : public json::BaseReaderHandler<json::UTF8<>, CheckingHandler> {
 public:
  CheckingHandler(const Source& source, const json::StringStream& stream, const ReadOptions& options,
                  JsonDocument& document)
      : source_(&source), stream_(&stream), checkpoint_(options), document_(&document) {}

  bool Null() { return document_->Null(); }
  bool Bool(bool value) { return document_->Bool(value); }
  bool String(const char* text, SizeType size, bool copy) {
    refuse_half_character({text, size});
    return document_->String(text, size, copy);
  }

  // RapidJSON's own conversion is either inexact or, in release 1.1.0, unsafe on extreme exponents.
  bool RawNumber(const char* text, SizeType size, bool copy) {
    std::int64_t whole = 0;
    const auto [stop, error] = std::from_chars(text, text + size, whole);
    // A whole number beyond 64 bits is an id, whose digits must survive.
    if (stop == text + size) return error == std::errc{} ? document_->Int64(whole) : String(text, size, copy);
    const auto value = parse_plain_number({text, size});
    if (!value) fail_at(*source_, stream_->Tell(), "the number " + quote({text, size}) + " is out of range");
    return document_->Double(*value);
  }

  bool Key(const char* text, SizeType size, bool copy) {
    refuse_half_character({text, size});
    keys_.push_back({key_text_.size(), size, stream_->Tell()});
    key_text_.append(text, size);
    return document_->Key(text, size, copy);
  }

  bool StartObject() { return enter() && document_->StartObject(); }
  bool StartArray() { return enter() && document_->StartArray(); }

  bool EndObject(SizeType count) {
    if (count > 0) retire_keys(count);
    --depth_;
    return document_->EndObject(count);
  }

  bool EndArray(SizeType count) {
    --depth_;
    return document_->EndArray(count);
  }

 private:
  struct OpenKey {
    std::size_t start = 0;  ///< In `key_text_`.
    std::size_t size = 0;
    std::size_t offset = 0;  ///< In the file.
  };

  /// RapidJSON lets the second half of a surrogate pair through alone, as bytes that are not UTF-8.
  void refuse_half_character(std::string_view text) const {
    for (std::size_t i = 0; i + 1 < text.size(); ++i) {
      if (text[i] != '\xED' || static_cast<unsigned char>(text[i + 1]) < 0xA0) continue;
      fail_at(*source_, stream_->Tell(), "the text " + quote(text) + " has half of a surrogate pair");
    }
  }

  bool enter() {
    checkpoint_.tick();
    if (++depth_ <= limits::max_nesting) return true;
    fail_at(*source_, stream_->Tell(),
            "the nesting is deeper than the limit of " + std::to_string(limits::max_nesting));
  }

  /// Refuses a repeat among the last `count` keys, and forgets them.
  void retire_keys(std::size_t count) {
    const auto name = [&](const OpenKey& key) { return std::string_view(&key_text_[key.start], key.size); };
    const auto by_name = [&](const OpenKey& key) { return std::pair(key.size, name(key)); };
    const std::span<OpenKey> own = std::span(keys_).last(count);
    const std::size_t start = own.front().start;
    std::ranges::sort(own, {}, by_name);
    if (const auto twin = std::ranges::adjacent_find(own, {}, name); twin != own.end()) {
      fail_at(*source_, std::max(twin[0].offset, twin[1].offset),
              "key " + quote(name(*twin)) + " is repeated");
    }
    keys_.resize(keys_.size() - count);
    key_text_.resize(start);
  }

  const Source* source_;
  const json::StringStream* stream_;
  Checkpoint checkpoint_;
  JsonDocument* document_;
  std::size_t depth_ = 0;
  std::vector<OpenKey> keys_;
  std::string key_text_;
};

void append_json(std::string& out, const JsonValue& value) {
  if (value.IsString()) {
    append_json_string(out, text_of(value));
  } else if (value.IsInt64()) {
    out += std::to_string(value.GetInt64());
  } else if (value.IsNumber() && std::isfinite(value.GetDouble())) {
    append_number(out, value.GetDouble());
  } else if (value.IsBool()) {
    out += value.GetBool() ? "true" : "false";
  } else if (value.IsArray()) {
    out += '[';
    for (const JsonValue& item : value.GetArray()) {
      if (&item != value.Begin()) out += ',';
      append_json(out, item);
    }
    out += ']';
  } else if (value.IsObject()) {
    out += '{';
    for (const auto& member : members_of(value)) {
      if (&member != members_of(value).data()) out += ',';
      append_json_string(out, text_of(member.name));
      append_json(out += ':', member.value);
    }
    out += '}';
  } else {
    out += "null";
  }
}

}  // namespace

void* ThrowingAllocator::Malloc(std::size_t size) {
  return Realloc(nullptr, 0, size);
}

void* ThrowingAllocator::Realloc(void* block, std::size_t /*old_size*/, std::size_t new_size) {
  if (new_size == 0) {
    Free(block);
    return nullptr;
  }
  void* moved = std::realloc(block, new_size);
  if (moved == nullptr) throw std::bad_alloc();
  return moved;
}

void ThrowingAllocator::Free(void* block) {
  std::free(block);
}

void parse_json(const Source& source, const ReadOptions& options, JsonDocument& document, JsonForm form) {
  refuse_oversized_json(source);
  auto parse = [&](JsonDocument& target) {
    json::StringStream stream(source.text.c_str());
    CheckingHandler handler(source, stream, options, target);
    json::GenericReader<json::UTF8<>, json::UTF8<>, ThrowingAllocator> reader;
    const auto has_more = [&] {
      stream.src_ += std::strspn(stream.src_, form == JsonForm::value ? " \t\r\n" : " \t\r\n\x1E");
      return stream.Peek() != '\0';
    };
    constexpr unsigned flags =
        json::kParseNumbersAsStringsFlag | json::kParseNanAndInfFlag | json::kParseStopWhenDoneFlag;
    // RapidJSON builds on a stack, so a list can be put around the values only if it is begun before them.
    const bool is_sequence = form == JsonForm::value_or_sequence && is_json_sequence(source.text);
    if (is_sequence) target.StartArray();
    SizeType count = 0;
    for (has_more(); count == 0 || (is_sequence && has_more()); ++count) {
      if (const auto result = reader.Parse<flags>(stream, handler); result.IsError())
        fail_on_syntax(source, result);
    }
    if (has_more()) fail_on_syntax(source, {json::kParseErrorDocumentRootNotSingular, stream.Tell()});
    return !is_sequence || target.EndArray(count);
  };
  document.Populate(parse);
}

const JsonValue* find_member(const JsonValue& object, std::string_view name) {
  if (!object.IsObject()) return nullptr;
  for (const auto& member : members_of(object)) {
    if (text_of(member.name) == name) return member.value.IsNull() ? nullptr : &member.value;
  }
  return nullptr;
}

std::string json_text(const JsonValue& value) {
  std::string text;
  append_json(text, value);
  return text;
}

std::span<const Field> JsonFields::of(const JsonValue& object, std::string_view skip) {
  fields_.clear();
  literals_.clear();
  if (!object.IsObject()) return {};
  for (const auto& member : members_of(object)) {
    const std::string_view name = text_of(member.name);
    if (!member.value.IsNull() && (skip.empty() || name != skip))
      fields_.push_back(convert(name, member.value));
  }
  return fields_;
}

Field JsonFields::single(std::string_view name, const JsonValue& value) {
  literals_.clear();
  return convert(name, value);
}

Field JsonFields::convert(std::string_view name, const JsonValue& value) {
  if (value.IsString()) return {name, Field::Kind::text, text_of(value)};
  if (value.IsBool()) return {name, Field::Kind::literal, value.GetBool() ? "true" : "false"};
  // A longer whole number would lose digits as a double, or be printed with an exponent.
  if (value.IsDouble() || (value.IsNumber() && std::abs(value.GetDouble()) < exact_whole_numbers)) {
    return {name, Field::Kind::number, {}, value.GetDouble()};
  }
  return {name, Field::Kind::literal, literals_.emplace_back(json_text(value))};
}

}  // namespace ndcl::io
