#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <random>

#include "polyrun/core/name_table.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/source.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

std::string nearest(std::string_view written, std::initializer_list<std::string_view> names) {
  NearName near(written);
  for (const std::string_view name : names) near.consider(name);
  return near.best().value_or("<none>");
}

TEST(NumberText, FloatsPrintInTheirAgreedForm) {
  const std::pair<double, std::string_view> cases[] = {
      {0.0, "0"},
      {-0.0, "-0"},
      {-42, "-42"},
      {0.1 + 0.2, "0.30000000000000004"},
      {123456789.5, "123456789.5"},
      {0.0001, "0.0001"},
      {0.00001, "1e-5"},
      {-2.5e-7, "-2.5e-7"},
      {1e-10, "1e-10"},
      {5e-324, "5e-324"},
      {-0x1p63, "-9223372036854775808"},
      {0x1p63, "9223372036854775808"},
      {1e23, "99999999999999991611392"},
      {-HUGE_VAL, "-inf"},
      {-std::nan(""), "NaN"},
  };
  NumberBuffer buffer;
  for (const auto& [number, text] : cases) EXPECT_EQ(format_float(number, buffer), text);
}

TEST(NumberText, EveryFloatReadsBackTheSame) {
  std::mt19937_64 random(1);
  NumberBuffer buffer;
  for (int i = 0; i < 20'000; ++i) {
    const std::uint64_t bits = random();
    if (std::isnan(std::bit_cast<double>(bits))) continue;
    const std::string_view text = format_float(std::bit_cast<double>(bits), buffer);
    ASSERT_EQ(std::bit_cast<std::uint64_t>(parse_float(text).value()), bits) << text;
  }
}

TEST(NumberText, FloatsAreReadStrictly) {
  EXPECT_EQ(parse_float("+1.5E2"), 150);
  EXPECT_EQ(parse_float("5."), 5);
  EXPECT_EQ(parse_float("-.5"), -0.5);
  EXPECT_EQ(parse_float("-1e999"), -HUGE_VAL);
  EXPECT_EQ(parse_float("1e99999999999999999999"), HUGE_VAL);
  EXPECT_EQ(parse_float("1e-999"), 0);
  EXPECT_EQ(parse_float(std::string(400, '9') + "e-5"), HUGE_VAL);
  EXPECT_EQ(parse_float("0." + std::string(400, '0') + "1e5"), 0);
  for (const char* text : {"", "-", ".", "1e", " 1", "1 ", "--1", "1,5", "0x10", "nan", "Inf"}) {
    EXPECT_EQ(parse_float(text), std::nullopt) << text;
  }
}

TEST(NumberText, IntegersAreReadStrictly) {
  EXPECT_EQ(parse_integer(" +7\t"), 7);
  EXPECT_EQ(parse_integer("-9223372036854775808"), INT64_MIN);
  for (const char* text : {"", " ", "+", "+-1", "1 2", "1.0", "9223372036854775808"}) {
    EXPECT_EQ(parse_integer(text), std::nullopt) << text;
  }
  EXPECT_EQ(exact_integer(3.0), 3);
  for (const double number : {0.5, 0x1p63, std::nan("")}) {
    EXPECT_EQ(exact_integer(number), std::nullopt);
  }
}

TEST(Unicode, CaseIgnoresTheLocale) {
  EXPECT_EQ(unicode::to_upper("az{`i"), "AZ{`I");
  EXPECT_EQ(unicode::to_upper("straße iğ"), "STRASSE IĞ");
  for (const char* word : {"YAZI", "yazı", "YAZİ", "YAZI\u0307"}) {
    EXPECT_EQ(unicode::fold_case(word), "yazi");
  }
}

TEST(Unicode, ComposesTextOfAnyLength) {
  EXPECT_EQ(unicode::to_nfc(repeated("dog\u0306ru", 1000)), repeated("doğru", 1000));
  const std::string accents = "0" + repeated("\u0301\u0323", 200'000);
  EXPECT_EQ(unicode::to_nfc(accents).size(), accents.size());
}

TEST(Unicode, RepairsAndMeasures) {
  EXPECT_EQ(unicode::repaired("a\xC0\x80ğ\xE2\x82"), "a\uFFFD\uFFFDğ\uFFFD");
  EXPECT_FALSE(unicode::is_valid("long enough \xED\xA0\x80"));
  EXPECT_EQ(unicode::display_width("ag\u0306中😀"), 6U);
  EXPECT_EQ(unicode::count_utf16_units("ağ😀"), 4U);
  EXPECT_EQ(unicode::blank_size("a\u00A0", 1), 2U);
  EXPECT_EQ(unicode::blank_size("\n", 0), 0U);
  EXPECT_EQ(unicode::trim_end("à \u00A0\t\r\n"), "à");
}

TEST(Source, CountsColumnsInCodePointsOnLinesOfAnyLength) {
  const Source source("s", "#!x\n" + repeated("ğ", 1000) + "!\n");
  EXPECT_EQ(source.code_begin(), 3U);
  EXPECT_EQ(source.position(3), (Position{1, 4}));
  EXPECT_EQ(source.position(2004), (Position{2, 1001}));
  EXPECT_EQ(source.position(source.size()), (Position{3, 1}));
  EXPECT_EQ(source.line_span(2), (Span{4, 2005}));
  EXPECT_EQ(Source("empty", "").position(0), (Position{1, 1}));
}

TEST(NameTable, NumbersNamesInOrder) {
  NameTable table;
  EXPECT_EQ(table.find("0"), std::nullopt);
  for (int pass = 0; pass < 2; ++pass) {
    for (std::uint32_t i = 0; i < 5000; ++i) ASSERT_EQ(table.intern(std::to_string(i)), i);
  }
  EXPECT_EQ(table.intern(""), 5000U);
  EXPECT_EQ(table[4321], "4321");
  EXPECT_EQ(table.find("5000"), std::nullopt);
}

TEST(Wording, QuotesSafely) {
  EXPECT_EQ(fill("{1} {0}{2}", {"{}", "b", {}}), "b {}");
  EXPECT_EQ(excerpt("a\n\x1B[0m\u009B\xFFğ"), "a\\n\\x1b[0m\\u009b\uFFFDğ");
  EXPECT_EQ(excerpt(repeated("ğ", 1000)), repeated("ğ", 80) + "...");
}

TEST(Wording, SuggestsOnlyNearNames) {
  EXPECT_EQ(nearest("pirnt", {"input", "print"}), "print");
  EXPECT_EQ(nearest("countr", {"count1s", "counter"}), "counter");
  EXPECT_EQ(nearest("cozum", {"çözüm"}), "çözüm");
  EXPECT_EQ(nearest("X", {"y", "x"}), "x");
  EXPECT_EQ(nearest("x", {"y", "x"}), "<none>");
  EXPECT_EQ(nearest("total", {"table"}), "<none>");
  EXPECT_EQ(nearest(std::string(9999, 'a'), {std::string(10'000, 'a')}), "<none>");
}

TEST(NumberText, EveryGroupOfFourDigitsPrintsInEitherHalf) {
  NumberBuffer buffer;
  for (std::int64_t group = 0; group <= 10'000; ++group) {
    for (const std::int64_t number : {group, group * 10'000, group * 10'000 + 9'999, -group}) {
      ASSERT_EQ(format_integer(number, buffer), std::to_string(number));
    }
  }
}

}  // namespace
}  // namespace polyrun
