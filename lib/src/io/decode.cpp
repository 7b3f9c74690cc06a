// From a file's bytes to UTF-8.

#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <iterator>
#include <memory>
#include <utility>

#include "io/file_kind.hpp"
#include "io/formats/xml_outline.hpp"
#include "io/source.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

namespace utf = boost::locale::utf;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

void append_utf8(std::string& text, utf::code_point code) {
  utf::utf_traits<char>::encode(code, std::back_inserter(text));
}

bool is_utf8(std::string_view bytes) {
  unsigned char all_bits = 0;
  for (const char byte : bytes) all_bits |= static_cast<unsigned char>(byte);
  if (all_bits < 0x80) return true;
  for (const auto* next = bytes.begin(); next != bytes.end();) {
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, bytes.end()))) return false;
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // The code page differs from Latin-1 only from 0x80 to 0x9F.
  constexpr std::u16string_view special = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(special.size() == 32);
  std::string text;
  text.reserve(bytes.size());
  for (const char byte : bytes) {
    const unsigned code = static_cast<unsigned char>(byte);
    append_utf8(text, code >= 0x80 && code < 0xA0 ? special[code - 0x80] : code);
  }
  return text;
}

/// Which byte of each pair is the high one, if this is UTF-16. Without a mark, the zeros of ASCII tell.
std::optional<std::size_t> utf16_high_byte(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return 1;
  if (bytes.starts_with("\xFE\xFF")) return 0;
  constexpr std::size_t sample_bytes = 512;
  const std::string_view sample = bytes.substr(0, sample_bytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const std::size_t high = zeros[1] > zeros[0] ? 1 : 0;
  // At least half the characters are ASCII, and hardly any has its zero on the other side.
  if (4 * zeros[high] > sample.size() && 8 * zeros[1 - high] < zeros[high]) return high;
  return std::nullopt;
}

std::string from_utf16(std::string_view bytes, std::size_t high, const Place& file) {
  if (bytes.size() % 2 != 0) file.fail("ends in the middle of a UTF-16 character; is it cut off?");
  std::u16string units(bytes.size() / 2, u'\0');
  for (std::size_t i = 0; i < units.size(); ++i) {
    units[i] = static_cast<char16_t>(static_cast<unsigned char>(bytes[2 * i + high]) * 256 +
                                     static_cast<unsigned char>(bytes[2 * i + 1 - high]));
  }
  std::string text;
  text.reserve(units.size());
  for (auto next = units.cbegin(); next != units.cend();) {
    const auto offset = 2 * (next - units.cbegin());
    const utf::code_point code = utf::utf_traits<char16_t>::decode(next, units.cend());
    if (!utf::is_valid_codepoint(code)) file.fail("byte " + std::to_string(offset) + " is not valid UTF-16");
    append_utf8(text, code);
  }
  return text;
}

std::string from_declared(std::string& bytes, const std::string& encoding, const Place& file) {
  iconv_t opened = ::iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    file.fail("declares the unknown encoding " + quote(encoding) + "; save it as UTF-8");
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, ::iconv_close);
  std::string text;
  char* next = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    std::array<char, BUFSIZ> block;
    char* end = block.data();
    std::size_t room = block.size();
    if (::iconv(opened, &next, &left, &end, &room) == static_cast<std::size_t>(-1) && errno != E2BIG) {
      file.fail("byte " + std::to_string(next - bytes.data()) + " is not valid in the declared encoding " +
                quote(encoding));
    }
    text.append(block.data(), end);
  }
  return text;
}

}  // namespace

std::string as_utf8(std::string text) {
  return is_utf8(text) ? std::move(text) : from_windows_1252(text);
}

Source decode_source(std::string name, std::string bytes, const MessageHandler& on_message) {
  const Place file{name};
  if (const auto what = unsupported_by_content(bytes)) file.fail(*what);
  if (const FileKind kind = file_kind(bytes); is_binary(kind)) {
    file.fail("is " + std::string(describe_kind(kind)) + ", but text is expected here");
  }
  if (const auto high = utf16_high_byte(bytes)) bytes = from_utf16(bytes, *high, file);
  if (const std::size_t offset = bytes.find('\0'); offset != std::string::npos) {
    file.fail(unsupported_by_name(name).value_or("is binary, not text: it has a NUL at character " +
                                                 std::to_string(offset + 1)));
  }
  std::size_t start = 0;
  while (std::string_view(bytes).substr(start).starts_with(utf8_mark)) start += utf8_mark.size();
  bytes.erase(0, start);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
  // Valid UTF-8 is hardly ever anything else, whatever it declares. Latin-1 is the usual name for
  // Windows-1252.
  const std::string declared(xml_encoding(bytes));
  if (is_one_of(declared, {"iso-8859-1", "latin1"})) {
    bytes = as_utf8(std::move(bytes));
  } else if (!is_one_of(declared, {"", "utf-8", "utf8", "us-ascii", "ascii", "utf-16"})) {
    if (!is_utf8(bytes)) bytes = from_declared(bytes, declared, file);
  } else if (!is_utf8(bytes)) {
    bytes = from_windows_1252(bytes);
    report(on_message, Severity::note, name + ": is not UTF-8 or UTF-16, so it is read as Windows-1252");
  }
  if (trim(bytes).empty()) file.fail("is empty");
  return {std::move(name), std::move(bytes)};
}

}  // namespace ndcl::io
