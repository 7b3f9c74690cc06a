#include "io/report/xml_text.hpp"

#include <boost/locale/utf.hpp>

namespace ndcl::io {
namespace {

namespace utf = boost::locale::utf;

std::string_view entity_for(utf::code_point code) {
  switch (code) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    // A parser would turn these three into spaces inside an attribute.
    case '\t':
      return "&#9;";
    case '\n':
      return "&#10;";
    case '\r':
      return "&#13;";
    default:
      return {};
  }
}

bool is_xml_character(utf::code_point code) {
  return code >= ' ' && code != 0xFFFE && code != 0xFFFF && utf::is_valid_codepoint(code);
}

std::string clean(std::string_view text, bool with_entities, std::size_t* replaced) {
  std::string out;
  out.reserve(text.size());
  for (const auto* next = text.begin(); next != text.end();) {
    const auto* const start = next;
    const utf::code_point code = utf::utf_traits<char>::decode(next, text.end());
    if (const std::string_view entity = entity_for(code); !entity.empty()) {
      out += with_entities ? entity : std::string_view(start, next);
    } else if (is_xml_character(code)) {
      out.append(start, next);
    } else {
      out += "\uFFFD";
      next = utf::is_valid_codepoint(code) ? next : start + 1;
      if (replaced != nullptr) {
        ++*replaced;
      }
    }
  }
  return out;
}

}  // namespace

std::string xml_text(std::string_view text, std::size_t* replaced) {
  return clean(text, true, replaced);
}

std::string xml_characters(std::string_view text, std::size_t* replaced) {
  return clean(text, false, replaced);
}

}  // namespace ndcl::io
