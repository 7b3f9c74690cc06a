#include "io/formats/json/json_writer.hpp"

#include <boost/locale/utf.hpp>
#include <cmath>

#include "model/text.hpp"

namespace ndcl::io {

void append_json_string(std::string& out, std::string_view text) {
  namespace utf = boost::locale::utf;
  out += '"';
  for (const auto* next = text.begin(); next != text.end();) {
    const auto* start = next;
    const utf::code_point code = utf::utf_traits<char>::decode(next, text.end());
    if (!utf::is_valid_codepoint(code)) {
      out += "\\ufffd";
      next = start + 1;
    } else if (code < 0x20 || (code >= 0x7F && code <= 0x9F)) {  // JSON may be printed on a terminal.
      out += "\\u00";
      out += "0123456789abcdef"[code / 16];
      out += "0123456789abcdef"[code % 16];
    } else {
      if (code == '"' || code == '\\') out += '\\';
      for (; start != next; ++start) out += *start;
    }
  }
  out += '"';
}

JsonObject& JsonObject::text(std::string_view name, std::string_view value) {
  key(name);
  append_json_string(*out_, value);
  return *this;
}

JsonObject& JsonObject::number(std::string_view name, double value) {
  if (!std::isfinite(value)) return text(name, number_text(value));
  key(name);
  append_number(*out_, value);
  return *this;
}

JsonObject& JsonObject::literal(std::string_view name, std::string_view json) {
  key(name);
  *out_ += json;
  return *this;
}

JsonObject& JsonObject::attribute(const Attribute& attribute) {
  return attribute.is_json ? literal(attribute.name, attribute.value) : text(attribute.name, attribute.value);
}

JsonObject& JsonObject::size(const Size& size) {
  return text("id", size.id)
      .number("capacity", size.capacity)
      .number("cost_per_length", size.cost_per_length);
}

void JsonObject::key(std::string_view name) {
  if (!empty_) *out_ += ", ";
  empty_ = false;
  append_json_string(*out_, name);
  *out_ += ": ";
}

std::string_view outcome_name(Outcome outcome) {
  switch (outcome) {
    case Outcome::optimal:
      return "optimal";
    case Outcome::feasible:
      return "feasible";
    case Outcome::infeasible:
      return "infeasible";
    case Outcome::unknown:
      break;
  }
  return "unknown";
}

std::string_view stop_reason_name(StopReason reason) {
  switch (reason) {
    case StopReason::gap:
      return "gap";
    case StopReason::time_limit:
      return "time_limit";
    case StopReason::interrupt:
      return "interrupt";
    case StopReason::finished:
      break;
  }
  return "finished";
}

}  // namespace ndcl::io
