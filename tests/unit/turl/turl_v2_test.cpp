#include <gtest/gtest.h>

#include "polyrun/turl-v2/frontend.hpp"
#include "support/single_language.hpp"

namespace polyrun::turl_v2 {
namespace {

using test::repeated;
using Table = std::vector<std::pair<std::string, std::string>>;

class TurlV2 : public testing::Test {
 protected:
  std::string bytecode(const std::string& code) {
    turl.context().options().dump_bytecode = true;
    return turl.run(code, {.keep_variables = false});
  }

  test::SingleLanguage turl{make_frontend()};
};

TEST_F(TurlV2, CheckFindsEveryKnowableFault) {
  for (const auto& [code, found] : Table{
           {"nonsense\nprint colour red\ngoto mark m\nmark n\nmark n\nmark",
            "[1 Low Operand Count][2 Invalid Print Type][3 Mark Reference Error]"
            "[5 Mark Redeclaration][6 Low Operand Count]"},
           {"print number a\nstring b = number a",
            "[1 Number Reference Error][2 String Reference Error][2 Number Reference Error]"},
           {"print number a\ncreate number a", "[1 Number Reference Error]"},
           {"create string s\ndelete string s\nprint string s", "[3 String Reference Error]"},
           {"create number a\ncreate number a", "[2 Number Redeclaration]"},
           {"create number a = value x\nnumber a /= 0\nnumber a = 9223372036854775807 + 1",
            "[1 Number Math Error][2 Number Math Error][3 Number Math Error]"},
           {"goto offset -1", "[1? Compat Difference][1 Line Reference Error]"},
           {"print value \"a", "[1? Open Quote]"},
           {"goto mark m\nprint\nprint\nmark m\nend\nprint",
            "[2? Unreachable Code][6? Unreachable Code]"},
       }) {
    EXPECT_EQ(turl.check(code), found) << code;
  }
}

TEST_F(TurlV2, CheckRaisesNoFalseAlarm) {
  for (const std::string code :
       {"", "print number 7",
        "goto mark b\nmark a\nprint number n\nend\nmark b\ncreate number n\ngoto mark a",
        "create number debug = 0\nif number debug = value 1 print value on",
        "create string s\ninput string s\nif string s = value y create number n\nprint number n",
        "mark top\ncreate number n\ndelete number n\ngoto mark top"}) {
    EXPECT_EQ(turl.check(code), "") << code;
  }
}

TEST_F(TurlV2, CheckUnderCompatNamesWhatReliesOnIt) {
  turl.context().options().compat = true;
  EXPECT_EQ(
      turl.check("delete number z\ncreate number n = value 1x\ncreate string s\ninput string s"),
      "[1? Compat Difference][2? Compat Difference][4? Compat Difference]");
}

TEST_F(TurlV2, FormatChangesOnlyWhatIsBetweenWords) {
  for (const auto& [code, formatted] : Table{
           {"", ""},
           {"\n\n  print\tvalue a,value\"b c\" ;;end ;\n\n\n\nend",
            "print value a value \"b c\"; end\n\nend\n"},
           {"#!/bin/polyrun\n  # top  \nend # why", "#!/bin/polyrun\n# top\nend  # why\n"},
           {"print value \"open ; # \nend", "print value \"open ; # \"\nend\n"},
           {"mark a\n# step\nif value 1 = value 1 end\n  # next\n  mark b; end",
            "mark a\n  # step\n  if value 1 = value 1 end\n# next\nmark b; end\n"},
       }) {
    EXPECT_EQ(turl.format(code), formatted);
    EXPECT_EQ(turl.format(formatted), formatted);
  }
  EXPECT_EQ(turl.format("end\nnonsense\ncreate"), "[2 Low Operand Count][3 Low Operand Count]");
}

TEST_F(TurlV2, OutlineLinksEachNameToItsDefinition) {
  const std::string code =
      "goto mark a # c\nnonsense\ncreate number a = 1\nmark a\nprint number a string a";
  const Outline outline = turl.outline(code);
  ASSERT_EQ(outline.symbols.size(), 2U);
  EXPECT_EQ(outline.symbols[0].kind, TokenKind::Variable);
  EXPECT_EQ(outline.symbols[0].definition.span.begin, code.find("a = 1"));
  EXPECT_EQ(outline.symbols[1].kind, TokenKind::Label);

  std::vector<std::uint32_t> targets;
  for (const Reference& reference : outline.references) targets.push_back(reference.symbol);
  EXPECT_EQ(targets, (std::vector<std::uint32_t>{1, 0, 1, 0}));
  EXPECT_EQ(outline.tokens[3].kind, TokenKind::Comment);
  EXPECT_EQ(make_frontend()->info().keywords[outline.tokens[4].keyword].word, "create");
}

TEST_F(TurlV2, AFailingCommandChangesNothing) {
  EXPECT_EQ(turl.enter("create number n = 4611686018427387904; create string s = value a"), "");
  EXPECT_EQ(turl.enter("number n = 1 + number n * 2"), "[1 Number Math Error]");
  EXPECT_EQ(turl.enter("string s += value b + number n + string missing"),
            "[1 String Reference Error]");
  EXPECT_EQ(turl.enter("delete number n missing"), "[1 Number Reference Error]");
  EXPECT_EQ(turl.enter("create number m = 1 / 0"), "[1 Number Math Error]");
  EXPECT_EQ(turl.enter("print number n string s"), "4611686018427387904a\n");
  EXPECT_EQ(turl.enter("print number m"), "[1 Number Reference Error]");
}

TEST_F(TurlV2, CommandsBeforeAFailureLast) {
  EXPECT_EQ(turl.enter("create number n = 1; number n += 0; create number t; number t = number n; "
                       "number t /= 0"),
            "[1 Number Math Error]");
  EXPECT_EQ(turl.enter("print number t"), "1\n");
}

TEST_F(TurlV2, AConversationRemembersBothTypesAndDeletions) {
  turl.enter("create string a = value x");
  turl.enter("create number a = 1");
  EXPECT_EQ(turl.enter("print number a string a"), "1x\n");
  turl.enter("delete number a");
  EXPECT_EQ(turl.enter("print string a; print number a"), "x\n[1 Number Reference Error]");
  turl.context().set("a", 5);
  EXPECT_EQ(turl.enter("print number a"), "5\n");
}

TEST_F(TurlV2, OnlyAssignedVariablesGoOut) {
  Context& context = turl.context();
  context.set("read", true);
  context.set("written", true);
  context.set("deleted", 2.0);
  context.set("half", 0.5);
  EXPECT_EQ(turl.run("print number read number deleted string half\n"
                     "number written = 1; delete number deleted\n"
                     "create number both = 3; create string both; create string gone; "
                     "delete string gone"),
            "120.5\n");
  EXPECT_EQ(context.get("read"), Value(true));
  EXPECT_EQ(context.get("written"), Value(1));
  EXPECT_EQ(context.get("deleted"), Value(2.0));
  EXPECT_EQ(context.get("both"), Value(3));
  EXPECT_EQ(context.get("gone"), std::nullopt);
}

TEST_F(TurlV2, AValueWithoutAFormSaysWhy) {
  turl.context().set("pets", Value::list({"cat"}));
  const Result result = turl.context().eval("turl-v2", "print string pets");
  ASSERT_EQ(result.diagnostics.size(), 1U);
  EXPECT_EQ(result.diagnostics[0].hint, "Turl v2 has no type for the list that 'pets' holds");
}

TEST_F(TurlV2, LongChainsNeedNoRecursion) {
  EXPECT_EQ(turl.run(repeated("if value 1 = value 1 ", 100'000) + "print value deep"), "deep\n");
}

TEST_F(TurlV2, ALoopKeepsNoChecksCopiesOrJumpsOverJumps) {
  const std::string listing = bytecode(
      "create number n\ninput number n\ncreate number ten = 10\nmark top\ncreate number t\n"
      "number t = number n\nnumber t /= number ten\nnumber n = number t\ndelete number t\n"
      "if number n > value 0 goto mark top");
  for (const char* present : {"DivIntK", "IfGreaterIntK"}) {
    EXPECT_NE(listing.find(present), std::string::npos) << listing;
  }
  for (const char* absent : {"Expect", "Jump"}) {
    EXPECT_EQ(listing.find(absent), std::string::npos) << listing;
  }
  EXPECT_EQ(listing.find("MoveInt"), listing.rfind("MoveInt")) << listing;
}

}  // namespace
}  // namespace polyrun::turl_v2
