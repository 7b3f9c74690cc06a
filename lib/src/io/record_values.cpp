#include "io/record_values.hpp"

#include <cmath>

#include "io/values.hpp"
#include "model/limits.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {

bool is_missing(const Field& field) {
  if (field.kind != Field::Kind::text) return field.kind == Field::Kind::number && std::isnan(field.number);
  const std::string_view text = trim(field.text);
  if (!text.empty() && text.front() >= '0' && text.front() <= '9') return false;
  // R, SQL, pandas, Python and PostgreSQL, and Excel in English, German, Italian, Dutch and Swedish.
  return is_one_of(text, {"", "na", "n/a", "null", "nan", "<na>", "none", "\\n", "#n/a", "#nv", "#n/d",
                          "#n/b", "#saknas!"});
}

std::string value_text(const Field& field) {
  return field.kind == Field::Kind::number ? number_text(field.number) : std::string(field.text);
}

std::string RecordValues::label(FieldId id) const {
  const Field* field = get(id);
  if (field == nullptr) return {};
  const bool is_bad = field->kind == Field::Kind::literal
                          ? !parse_plain_number(field->text)
                          : field->kind == Field::Kind::number && !std::isfinite(field->number);
  if (is_bad) fail(*field, "it must be text or a number");
  return value_text(*field);
}

std::optional<double> RecordValues::amount(FieldId id) const {
  const Field* field = get(id);
  if (field == nullptr) return std::nullopt;
  const double value = bounded_number(*field, marks_.amounts);
  if (value < 0) fail(*field, "it must not be negative");
  return value;
}

std::optional<double> RecordValues::capacity() const {
  const Field* field = get(FieldId::capacity);
  if (field == nullptr) return std::nullopt;
  if (equals_ignoring_case(trim(field->text), "unlimited") || trim(field->text) == "∞") return unlimited;
  const double value = number(*field);
  if (value < 0) fail(*field, "it must not be negative");
  return value;
}

std::optional<double> RecordValues::coordinate(FieldId id) const {
  const Field* field = get(id);
  return field == nullptr ? std::nullopt : std::optional(bounded_number(*field, marks_.coordinates));
}

std::optional<bool> RecordValues::boolean(FieldId id) const {
  const Field* field = get(id);
  if (field == nullptr) return std::nullopt;
  const auto value = parse_boolean(value_text(*field));
  if (!value) fail(*field, "it must be true or false");
  return value;
}

Status RecordValues::status() const {
  const Field* field = get(FieldId::status);
  if (field == nullptr) return Status::free;
  for (const Status known : {Status::free, Status::open, Status::closed}) {
    if (equals_ignoring_case(trim(field->text), status_name(known))) return known;
  }
  fail(*field, "it must be free, open or closed (if the column is your own, say --column status=)");
}

double RecordValues::number(const Field& field, std::optional<char> decimal_mark) const {
  const double value =
      field.kind == Field::Kind::number ? field.number : number_from_text(field, decimal_mark);
  if (std::isnan(value)) fail(field, "it must be a number");
  return value + 0.0;  // Drops the sign of -0.
}

double RecordValues::number_from_text(const Field& field, std::optional<char> decimal_mark) const {
  const std::string_view text = field.text;
  if (field.kind == Field::Kind::literal) return parse_plain_number(text).value_or(std::nan(""));
  if (!decimal_mark && text.find(',') != std::string_view::npos && is_ambiguous_number(text)) {
    fail(field, "its comma may mark decimals or thousands; say --decimal-mark , or --decimal-mark .");
  }
  const char mark = decimal_mark.value_or('.');
  if (const auto value = parse_number(text, mark)) return *value;
  const auto other = parse_number(text, mark == '.' ? ',' : '.');
  if (other && decimal_mark) {
    fail(field, std::string("this file's decimal mark is taken to be '") + mark + "' (see --decimal-mark)");
  }
  return other.value_or(std::nan(""));
}

double RecordValues::bounded_number(const Field& field, std::optional<char> decimal_mark) const {
  const double value = number(field, decimal_mark);
  if (std::isinf(value)) fail(field, "it must be finite");
  if (std::abs(value) > limits::max_magnitude) {
    fail(field, "the limit is " + number_text(limits::max_magnitude));
  }
  return value;
}

std::string RecordValues::describe() const {
  const Field* id = get(FieldId::id);
  const Field* from = get(FieldId::from);
  const Field* to = get(FieldId::to);
  if (id != nullptr) return place_.describe() + " (" + quote(value_text(*id)) + ')';
  if (from == nullptr || to == nullptr) return place_.describe();
  return place_.describe() + " (" + quote(value_text(*from)) + " to " + quote(value_text(*to)) + ')';
}

void RecordValues::fail(const Field& field, const std::string& problem) const {
  const std::string value = field.kind == Field::Kind::number ? number_text(field.number) : quote(field.text);
  throw InputError(describe() + ": " + printable(trim(field.name)) + " is " + value + ", but " + problem);
}

}  // namespace ndcl::io
