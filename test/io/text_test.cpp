// Encodings, and single values as people type them.

#include "io/values.hpp"
#include "reading.hpp"

namespace ndcl::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using Decoding = Reading;

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit / 256 : unit % 256);
    bytes += static_cast<char>(big_endian ? unit % 256 : unit / 256);
  }
  return bytes;
}

TEST_F(Decoding, ReadsUtf8AndUtf16WithOrWithoutAMark) {
  const std::u16string wide = u"name of São João 😀";
  for (const std::string& bytes :
       {"name of São João 😀"s, "\xEF\xBB\xBFname of São João 😀"s, utf16(wide, false), utf16(wide, true),
        utf16(u'\uFEFF' + wide, false), utf16(u'\uFEFF' + wide, true)}) {
    EXPECT_EQ(io::decode_source("f", bytes, options.on_message).text, "name of São João 😀");
  }
  EXPECT_THAT(messages, testing::IsEmpty());
}

TEST_F(Decoding, FallsBackToWindows1252WithANote) {
  EXPECT_EQ(io::decode_source("f", "S\xE3o \x80\x9F", options.on_message).text, "São €Ÿ");
  EXPECT_THAT(messages, ElementsAre(HasSubstr("Windows-1252")));
}

TEST_F(Decoding, FollowsTheEncodingThatXmlDeclares) {
  const auto in = [](const std::string& encoding) {
    return R"(<?xml version="1.0" encoding=")" + encoding +
           "\"?><graphml><graph><node id=\"\xA3\xF3\x64\xBC\"/></graph></graphml>";
  };
  EXPECT_EQ(read("a.graphml", in("ISO-8859-2")).nodes.at(0).id, "Łódź");
  EXPECT_THAT(messages, testing::IsEmpty());
  EXPECT_THAT(error("a.graphml", in("runes")), HasSubstr("unknown encoding \"runes\""));
}

TEST_F(Decoding, RefusesWhatIsNotText) {
  EXPECT_EQ(error("a.json", ""), "a.json: is empty");
  EXPECT_EQ(error("a.json", "\xEF\xBB\xBF \r\n"), "a.json: is empty");
  EXPECT_THAT(error("a.json", "\177ELF\2\1\1\0\0\0"s), HasSubstr("binary"));
  EXPECT_THAT(error("a.xlsx", "PK\3\4..."), HasSubstr("a workbook, but text is expected"));
  EXPECT_THAT(error("a.json", "\xFF\xFE{\0}"s), HasSubstr("cut off"));
  EXPECT_THAT(error("a.json", "\xFF\xFE{\0\0\xDC"s), HasSubstr("byte 4 is not valid UTF-16"));
  EXPECT_THAT(error("a.txt", "Dear reader"), HasSubstr("--format"));
}

TEST(DetectFormat, TrustsClearContentOverTheName) {
  const auto detect = [](const char* name, const char* text) { return io::detect_format({name, text}); };
  EXPECT_EQ(detect("a.txt", R"( {"nodes": [{"type": "Feature"}]})"), Format::json);
  EXPECT_EQ(detect("a.json", R"({"features": [{"a": "}"}], "type": "FeatureCollection"})"), Format::geojson);
  EXPECT_EQ(detect("a.xml", "<?xml version='1.0'?>"), Format::graphml);
  EXPECT_EQ(detect("a.txt", "# made today\nSection Graph"), Format::stp);
  EXPECT_EQ(detect("cap41", " 16 50 \n"), Format::orlib);
  EXPECT_EQ(detect("a.txt", "id\tdemand"), Format::csv);
  EXPECT_EQ(detect("A.CSV", "Section 4, pipes"), Format::csv);
}

TEST(Numbers, MayGroupThousands) {
  EXPECT_EQ(io::parse_number("1,234,567.5", '.'), 1234567.5);
  EXPECT_EQ(io::parse_number("1.234.567,5", ','), 1234567.5);
  EXPECT_EQ(io::parse_number(" -1\u00A0234,5 ", ','), -1234.5);
  EXPECT_EQ(io::parse_number("1'234", '.'), 1234);
  EXPECT_EQ(io::parse_number("12,34,567", '.'), 1234567);
  EXPECT_EQ(io::parse_number("1,5E+03", ','), 1500);
  EXPECT_EQ(io::parse_number("+.5", '.'), 0.5);
}

TEST(Numbers, RefuseAnythingElse) {
  for (const char* text :
       {"", "1,23", "1234,567", "0,123", ",123", "1.2.3", "12 kW", "0x10", "--1", "+-1", "1e", "1e999"}) {
    EXPECT_EQ(io::parse_number(text, '.'), std::nullopt) << text;
  }
}

TEST(Numbers, TellTheirDecimalMarkUnlessAmbiguous) {
  EXPECT_EQ(io::decimal_mark_clue("1,5"), ',');
  EXPECT_EQ(io::decimal_mark_clue("0.125"), '.');
  EXPECT_EQ(io::decimal_mark_clue("1.234.567"), ',');
  EXPECT_EQ(io::decimal_mark_clue("1,234"), std::nullopt);
  EXPECT_TRUE(io::is_ambiguous_number("1,234"));
  EXPECT_FALSE(io::is_ambiguous_number("1234"));
}

TEST(Booleans, ComeInManySpellings) {
  for (const char* text : {"true", "TRUE", " Yes ", "1", "1.0"})
    EXPECT_EQ(io::parse_boolean(text), true) << text;
  for (const char* text : {"False", "no", "0"}) EXPECT_EQ(io::parse_boolean(text), false) << text;
  for (const char* text : {"", "2", "maybe"}) EXPECT_EQ(io::parse_boolean(text), std::nullopt) << text;
}

}  // namespace
}  // namespace ndcl::test
