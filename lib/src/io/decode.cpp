// From a file's bytes to UTF-8.

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <iterator>
#include <utility>

#include "io/source.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

using namespace std::string_view_literals;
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
  const std::string_view sample = bytes.substr(0, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const std::size_t high = zeros[1] > zeros[0] ? 1 : 0;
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

void refuse_known_binary(std::string_view bytes, const Place& file) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kinds{{
      {"PK\x03\x04", "a zip archive or a workbook; unpack it, or save each sheet as CSV"},
      {"\xD0\xCF\x11\xE0", "an Excel workbook; save each sheet as CSV"},
      {"\x1F\x8B", "compressed; unpack it with gunzip"},
      {"SQLite format 3", "a GeoPackage or a database; export each layer as GeoJSON"},
      {"\0\0\x27\x0A"sv, "a shapefile; export it as GeoJSON"},
      {"\xFF\xFE\0\0"sv, "UTF-32 text; save it as UTF-8"},
      {"\0\0\xFE\xFF"sv, "UTF-32 text; save it as UTF-8"},
  }};
  for (const auto& [magic, advice] : kinds) {
    if (bytes.starts_with(magic)) file.fail("is " + std::string(advice));
  }
}

}  // namespace

Source decode_source(std::string name, std::string bytes, const MessageHandler& on_message) {
  const Place file{name};
  refuse_known_binary(bytes, file);
  if (const auto high = utf16_high_byte(bytes)) bytes = from_utf16(bytes, *high, file);
  if (const std::size_t offset = bytes.find('\0'); offset != std::string::npos) {
    file.fail("is binary, not text: it has a NUL at character " + std::to_string(offset + 1));
  }
  std::size_t start = 0;
  while (std::string_view(bytes).substr(start).starts_with(utf8_mark)) start += utf8_mark.size();
  bytes.erase(0, start);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
  if (!is_utf8(bytes)) {
    bytes = from_windows_1252(bytes);
    report(on_message, Severity::note, name + ": is not UTF-8 or UTF-16, so it is read as Windows-1252");
  }
  if (trim(bytes).empty()) file.fail("is empty");
  return {std::move(name), std::move(bytes)};
}

}  // namespace ndcl::io
