#include "model/text.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>

#include "support/random.hpp"

namespace ndcl {
namespace {

TEST(Text, EscapesWhatCouldSteerATerminal) {
  EXPECT_EQ(printable("a\x1b[2J\n\t\r\x7f"), R"(a\x1b[2J\n\t\x0d\x7f)");
  EXPECT_EQ(printable(std::string("a\0z", 3)), R"(a\x00z)");
  EXPECT_EQ(printable("\xc2\x9b \xe2\x80\xa8"), "\\x9b \\u2028");
}

TEST(Text, KeepsUtf8AndEscapesOtherBytes) {
  EXPECT_EQ(printable("São 東京 🏠"), "São 東京 🏠");
  EXPECT_EQ(printable("S\xe3o \xc0\x9b \xed\xa0\x80 \xe6\x9d"), R"(S\xe3o \xc0\x9b \xed\xa0\x80 \xe6\x9d)");
}

TEST(Text, CutsALongQuotationBetweenCharacters) {
  EXPECT_EQ(quote(""), R"("")");
  EXPECT_EQ(quote(std::string(79, 'a') + "ãã"), '"' + std::string(79, 'a') + "ã...\"");
}

TEST(Text, PrintsEverydayNumbersPlainly) {
  EXPECT_EQ(number_text(100000), "100000");
  EXPECT_EQ(number_text(0.1), "0.1");
  EXPECT_EQ(number_text(-0.0), "0");
  EXPECT_EQ(number_text(1e30), "1e+30");
  EXPECT_EQ(number_text(unlimited), "inf");
}

TEST(Text, NumbersReadBackExactly) {
  Random random(1);
  for (int trial = 0; trial < 10'000; ++trial) {
    const double value = std::ldexp(random.uniform(-1, 1), random.between(-80, 80));
    ASSERT_EQ(std::strtod(number_text(value).c_str(), nullptr), value);
  }
}

}  // namespace
}  // namespace ndcl
