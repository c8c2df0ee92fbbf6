#include "polyrun/core/encoding.hpp"

#include <gtest/gtest.h>

#include <random>

namespace polyrun {
namespace {

using namespace std::string_literals;
using Fault = DecodedText::Fault;

DecodedText detect(std::string bytes) {
  return decode_text(std::move(bytes), {}, "windows-1254");
}

TEST(Encoding, EveryWayOfSavingUnicodeGivesTheSameText) {
  const std::string texts[] = {
      "t a\n",
      "r",
      "\"çğıöşü İ\" de\n1 de\n",
      "t Привет,мир,как,дела\n",
      "t 一一一一一一一一一一一一一一一一一一一一",
      "印 中文中文中文中文中文中文中文中文中文中文中文中文中文中文\n",
      "t 😀\n" + std::string(20'000, 'x') + "ğ\n",
  };
  for (const std::string& text : texts) {
    for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
      for (const bool mark : {false, true}) {
        for (const char* line_end : {"\n", "\r\n", "\r"}) {
          SCOPED_TRACE(text.substr(0, 20) + encoding + (mark ? " with a mark" : ""));
          const std::string bytes = encode_text(text, {encoding, mark, line_end}).value();
          const DecodedText decoded = detect(bytes);
          EXPECT_EQ(decoded.fault, Fault::None);
          EXPECT_EQ(decoded.text, text);
          EXPECT_FALSE(decoded.guessed_at);
          EXPECT_EQ(encode_text(decoded.text, decoded.form), bytes);
        }
      }
    }
  }
}

TEST(Encoding, ReadsBytesAsEditorsWriteThem) {
  EXPECT_EQ(detect("\xFF\xFEt\0 \0\x1F\x01\r\0\n\0"s).text, "t ğ\n");
  EXPECT_EQ(detect("\0t\0 \x01\x1F"s).text, "t ğ");
  EXPECT_EQ(detect("\uFEFF\uFEFFa\r\r\nb\r\n\x1A").text, "a\n\nb\n");
  EXPECT_EQ(detect("").text, "");
  EXPECT_EQ(detect("\xFF\xFE").fault, Fault::None);
}

TEST(Encoding, ACodePageIsAGuessThatKnowsItsPlace) {
  const DecodedText decoded = detect("a\r\ndo\xF0ru");
  EXPECT_EQ(decoded.text, "a\ndoğru");
  EXPECT_EQ(decoded.guessed_at, 4U);
  EXPECT_EQ(decode_text("caf\xE9", {}, "windows-1252").text, "café");
}

TEST(Encoding, TheUsersChoiceIsNoGuessButYieldsToAMark) {
  const DecodedText chosen = decode_text("\xE4\xE0", "windows-1251", "windows-1252");
  EXPECT_EQ(chosen.text, "да");
  EXPECT_FALSE(chosen.guessed_at);
  EXPECT_EQ(decode_text("\uFEFFğ", "windows-1251", "windows-1252").text, "ğ");
  EXPECT_EQ(decode_text("t\0 \0a\0"s, "utf16", "windows-1252").text, "t a");
  EXPECT_EQ(decode_text("\0t\0 \0a"s, "utf-16", "windows-1252").text, "t a");
  EXPECT_EQ(decode_text("a\xE9 b", "utf-8", "windows-1252").fault, Fault::BadBytes);
  EXPECT_EQ(decode_text("a", "klingon", "windows-1252").fault, Fault::UnknownEncoding);
}

TEST(Encoding, DamageIsRefusedWithTheTextBeforeIt) {
  const struct {
    std::string bytes;
    Fault fault;
    std::string before;
  } cases[] = {
      {"\uFEFFa\nb\xF0ru", Fault::BadBytes, "a\nb"},
      {"ğ\n\xC4", Fault::CutShort, "ğ\n"},
      {"\xFF\xFEt\0 \0a"s, Fault::CutShort, "t "},
      {"t\0 \0a\0b"s, Fault::CutShort, "t a"},
      {"\xFF\xFEt\0\x3D\xD8"s, Fault::CutShort, "t"},
      {"\xFF\xFEt\0\0\xDC \0"s, Fault::BadBytes, "t"},
      {"\xFF\xFE\0\0t\0\0\0 \0"s, Fault::CutShort, "t"},
      {"\uFEFF" + std::string(10'000, 'x') + "\xFF.", Fault::BadBytes, std::string(10'000, 'x')},
  };
  for (const auto& damaged : cases) {
    const DecodedText decoded = detect(damaged.bytes);
    EXPECT_EQ(decoded.fault, damaged.fault) << damaged.before.substr(0, 9);
    EXPECT_EQ(decoded.text, damaged.before);
  }
}

TEST(Encoding, BinaryFilesAreRefused) {
  for (const std::string& bytes :
       {"\x7F"
        "ELF\2\1\1\0\0\0\0\0"s,
        "\x89PNG\r\n\x1A\n\0\0\0\rIHDR"s, "PK\3\4\x14\0\6\0"s, "t a\0b\n"s,
        "t one \0two\n\0t three\n"s, "\uFEFFt \0"s, std::string(64, '\0')}) {
    EXPECT_EQ(detect(bytes).fault, Fault::Binary) << ::testing::PrintToString(bytes);
  }
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    std::string noise(256 + round * 8, '\0');
    for (char& byte : noise) byte = static_cast<char>(random());
    EXPECT_EQ(detect(noise).fault, Fault::Binary) << round;
  }
}

TEST(Encoding, TextThatACodePageLacksIsNotWritten) {
  EXPECT_EQ(encode_text("ğ", {"windows-1254"}), "\xF0");
  EXPECT_EQ(encode_text("中", {"windows-1254"}), std::nullopt);
}

}  // namespace
}  // namespace polyrun
