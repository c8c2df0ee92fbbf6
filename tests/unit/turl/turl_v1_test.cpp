#include <gtest/gtest.h>

#include "polyrun/turl-v1/frontend.hpp"
#include "support/single_language.hpp"

namespace polyrun::turl_v1 {
namespace {

using test::repeated;
using Table = std::vector<std::pair<std::string, std::string>>;

class TurlV1 : public testing::Test {
 protected:
  test::SingleLanguage turl{make_frontend()};
};

TEST_F(TurlV1, CheckFindsEveryKnowableFault) {
  for (const auto& [code, found] : Table{
           {"while nonsense\nprint byte a\nprint value \"b\nbyte 0 = value 256",
            "[1 Syntax Error][1 Syntax Error][2 Byte Reference Error][3 Syntax Error]"
            "[4 Byte Math Error]"},
           {"print string s\ncreate string s", "[1 String Reference Error]"},
           {"create list byte l\ndelete list byte l\nlist byte l new = value 1",
            "[3 List Reference Error]"},
           {"byte 0 = byte 1 / value 0\ncreate list byte l\nprint list byte l at -1",
            "[1 Byte Math Error][3 List Index Error]"},
           {"while value 1\nbreak\nprint\nthen\nend\nprint",
            "[3? Unreachable Code][6? Unreachable Code]"},
       }) {
    EXPECT_EQ(turl.check(code), found) << code;
  }
}

TEST_F(TurlV1, CheckRaisesNoFalseAlarm) {
  for (const std::string code :
       {"", "print byte 7", "if input byte; end; else; end; then",
        "create byte debug = value 0\nif byte debug; print; then",
        "if input byte; create byte a; then; else; create byte a; then; print byte a",
        "while input byte\nif byte 0; print string s; then\ncreate string s\nthen"}) {
    EXPECT_EQ(turl.check(code), "") << code;
  }
}

TEST_F(TurlV1, FormatIndentsBlocks) {
  for (const auto& [code, formatted] : Table{
           {"while  byte 0\nif byte 1 # why\nbreak\n# last\nelse\n\n\nend\nthen\n   then\n then",
            "while byte 0\n  if byte 1  # why\n    break\n    # last\n  else\n\n    end\n  "
            "then\nthen\nthen\n"},
           {"if byte 0;end;then\nelse\nprint value \"a\\n\\\"\"value b,c\nthen",
            "if byte 0; end; then\nelse\n  print value \"a\\n\\\"\" value b,c\nthen\n"},
       }) {
    EXPECT_EQ(turl.format(code), formatted);
    EXPECT_EQ(turl.format(formatted), formatted);
  }
  EXPECT_EQ(turl.format("end\nif value 1"), "[2 Syntax Error]");
}

TEST_F(TurlV1, ToolsKeepTheSpellingsOfTurlLang) {
  const auto frontend = make_frontend();
  Options options;
  options.settings["turl-lang"] = "words.lang";
  Workspace workspace(turl.context().registry(), options, {});
  workspace.overlay("words.lang", "while = iken\nthen = son\n");
  const auto source = std::make_shared<const Source>("test", "iken byte 0\nend\nson");
  EXPECT_EQ(frontend->format(source, workspace), "iken byte 0\n  end\nson\n");
  const Token first = frontend->outline(source, workspace).tokens.front();
  EXPECT_EQ(frontend->info().keywords[first.keyword].word, "while");
}

TEST_F(TurlV1, OutlineLinksEachNameToItsDefinition) {
  const std::string code =
      "create list byte a\ncreate byte a\nwhile nonsense\nlist byte a byte a = byte 1 + byte b";
  const Outline outline = turl.outline(code);
  ASSERT_EQ(outline.symbols.size(), 3U);
  EXPECT_EQ(outline.symbols[1].extent, (Span{19, 32}));
  EXPECT_EQ(outline.symbols[2].name, "1");

  std::vector<std::uint32_t> targets;
  for (const Reference& reference : outline.references) targets.push_back(reference.symbol);
  EXPECT_EQ(targets, (std::vector<std::uint32_t>{0, 1, 0, 1, 2}));
}

TEST_F(TurlV1, OnlyAnOpenBlockIsUnfinished) {
  EXPECT_TRUE(turl.is_unfinished("while byte 0"));
  EXPECT_TRUE(turl.is_unfinished("if byte 0\nelse"));
  EXPECT_FALSE(turl.is_unfinished("if byte 0\nthen"));
  EXPECT_FALSE(turl.is_unfinished("if byte 0\nnonsense"));
  EXPECT_FALSE(turl.is_unfinished("print value \"a"));
}

TEST_F(TurlV1, AFailingCommandChangesNothing) {
  turl.enter("create byte b = value 1; create string s = value a; create list byte l");
  EXPECT_EQ(turl.enter("create byte b = byte b + value 1 / byte 0"), "[1 Byte Math Error]");
  EXPECT_EQ(turl.enter("string s = string s + byte b + list byte l first"), "[1 List Index Error]");
  EXPECT_EQ(turl.enter("byte missing = value 1"), "[1 Byte Reference Error]");
  EXPECT_EQ(turl.enter("print byte b string s"), "1a\n");
  EXPECT_EQ(turl.context().get("missing"), std::nullopt);
}

TEST_F(TurlV1, AnElseFollowsTheIfOfAnEarlierEntry) {
  turl.enter("if byte 0; then");
  EXPECT_EQ(turl.enter("else; print value ran; then"), "ran\n");
  turl.enter("if value 1; then");
  EXPECT_EQ(turl.enter("else; print value ran; then"), "");
}

TEST_F(TurlV1, ListsCrossOverWithTheirType) {
  Context& context = turl.context();
  context.set("small", Value::list({1, 2.0}));
  context.set("large", Value::list({1, 256}));
  context.set("nested", Value::list({Value::list({})}));
  EXPECT_EQ(turl.run("print list byte small last list string large last\n"
                     "create list string names; list byte small new = value 3; byte 5 = byte 6"),
            "2256\n");
  EXPECT_EQ(context.get("small"), Value::list({1, 2, 3}, Value::Elements::Bytes));
  EXPECT_EQ(context.get("5"), Value(0));
  EXPECT_EQ(context.get("6"), std::nullopt);
  EXPECT_EQ(turl.run("list byte names new = value 1"), "[1 List Reference Error]");
  EXPECT_EQ(turl.run("list string names new = value 1"), "");
  EXPECT_EQ(turl.run("list string nested first"), "[1 List Reference Error]");
}

TEST_F(TurlV1, OnlyBlocksHaveANestingLimit) {
  const auto nested = [](int depth) {
    return repeated("if value 1;", depth) + "print value deep;" + repeated("then;", depth);
  };
  EXPECT_EQ(turl.run(nested(10'000)), "deep\n");
  EXPECT_EQ(turl.run(nested(10'001)), "[1 Limit Exceeded]");
  EXPECT_EQ(turl.run("print " + repeated("condition byte 0 < ", 100'000) + "value 1"), "1\n");
}

TEST_F(TurlV1, AConditionalBreakIsOneBranchAndAppendingIsInPlace) {
  turl.context().options().dump_bytecode = true;
  const std::string listing = turl.run(
      "create byte b = input byte\nwhile value 1\ncreate string s\nstring s = string s + byte b + "
      "value a\n"
      "if condition byte b > value 9; break; then\nthen",
      {.keep_variables = false});
  EXPECT_NE(listing.find("IfGreaterIntK"), std::string::npos) << listing;
  EXPECT_EQ(listing.find("Jump"), listing.rfind("Jump")) << listing;
  for (const char* absent : {"Expect", "Take", "Copy"}) {
    EXPECT_EQ(listing.find(absent), std::string::npos) << listing;
  }
}

}  // namespace
}  // namespace polyrun::turl_v1
