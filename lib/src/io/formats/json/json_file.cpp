#include "io/formats/json/json_file.hpp"

#include <cmath>

#include "io/record_values.hpp"
#include "io/values.hpp"

namespace ndcl::io {

JsonFile::JsonFile(const Source& source, const ReadOptions& options) : name_(source.name) {
  parse_json(source, options, document_);
  if (!document_.IsObject())
    place().fail("holds " + describe_value(document_) + ", but an object is expected");
  const JsonValue* version = find("format_version");
  if (version == nullptr) return;
  JsonFields fields;
  const Field field = fields.single("format_version", *version);
  const RecordValues values(place(), {'.'});
  const double number = values.number(field);
  if (number > newest_format_version) {
    values.fail(field,
                "this ndcl reads only up to " + std::to_string(newest_format_version) + "; use a newer one");
  }
  if (number < 1 || number != std::floor(number)) values.fail(field, "it must be a whole number from 1");
  version_ = static_cast<int>(number);
}

const JsonValue* JsonFile::find(std::string_view name) const {
  const std::string folded = fold_name(name);
  const JsonValue* found = nullptr;
  for (const auto& member : members_of(document_)) {
    if (member.value.IsNull() || fold_name(text_of(member.name)) != folded) continue;
    if (found != nullptr) place().fail("key " + quote(text_of(member.name)) + " is repeated");
    found = &member.value;
  }
  return found;
}

std::span<const JsonValue> JsonFile::list(std::string_view name) const {
  const JsonValue* value = find(name);
  if (value == nullptr) return {};
  if (!value->IsArray())
    place().fail(quote(name) + " is " + describe_value(*value) + ", but it must be a list");
  const std::span<const JsonValue> items(value->Begin(), value->Size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].IsObject()) continue;
    const std::string unit = std::string(name) + '[';
    Place{name_, unit, i}.fail("is " + describe_value(items[i]) + ", but it must be an object");
  }
  return items;
}

std::string describe_value(const JsonValue& value) {
  if (value.IsString()) return quote(text_of(value));
  if (value.IsArray()) return "a list";
  if (value.IsDouble()) return number_text(value.GetDouble());
  return value.IsObject() ? "an object" : json_text(value);
}

}  // namespace ndcl::io
