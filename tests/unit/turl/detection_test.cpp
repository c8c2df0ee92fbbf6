#include <gtest/gtest.h>

#include "polyrun/context.hpp"

namespace polyrun {
namespace {

std::string_view dialect_of(const std::string& code, const std::string& renaming = {}) {
  const Registry registry = builtin_languages();
  Options options;
  Workspace workspace(registry, options, {});
  if (!renaming.empty()) {
    options.settings["turl-lang"] = "words.lang";
    workspace.overlay("words.lang", renaming);
  }
  return workspace.adopt("test", code, "turl").frontend->info().id == "turl-v1" ? "v1" : "v2";
}

TEST(TurlDetection, EachSignOfV1ComesBeforeALaterOneOfV2) {
  for (const std::string code : {"byte 1 = value 2",
                                 "create byte b",
                                 "create list string l",
                                 "delete byte b",
                                 "delete list byte l",
                                 "while value 1",
                                 "then",
                                 "else",
                                 "break",
                                 "\"break\"",
                                 "input byte",
                                 "print value a byte 1",
                                 "print string s input string",
                                 "print list string l first",
                                 "string s = value a + input string",
                                 "create string s = condition value 1 = value 1",
                                 "if string s",
                                 "if value 1",
                                 "if byte b = value 1",
                                 "if condition value = = value ="}) {
    EXPECT_EQ(dialect_of(code + "\nmark m"), "v1") << code;
  }
}

TEST(TurlDetection, EachSignOfV2ComesBeforeALaterOneOfV1) {
  for (const std::string code :
       {"number n = 1", "create number n", "delete number n", "delete string a b number c",
        "mark m", "goto line 1", "output value a", "\"output\"", "input string s", "input number",
        "string s += value a", "create string s += value a", "string s = 1 + number n",
        "print value a, number n", "if value a = value b end", "if number n"}) {
    EXPECT_EQ(dialect_of(code + "\nthen"), "v2") << code;
  }
}

TEST(TurlDetection, NamesValuesAndCommentsDecideNothing) {
  for (const std::string code :
       {"create string byte", "create string number", "print value while value goto",
        "string list = value input + string number", "string s = value +=", "delete string byte",
        "delete string number", "print value \"; mark m; then\"", "# byte number", "input string",
        "end", "nonsense byte number"}) {
    EXPECT_EQ(dialect_of(code + "\nthen"), "v1") << code;
    EXPECT_EQ(dialect_of(code + "\nmark m"), "v2") << code;
    EXPECT_EQ(dialect_of(code), "v2") << code;
  }
}

TEST(TurlDetection, AWordOfTurlLangDecidesOnlyWhereAKeywordStands) {
  const std::string renaming = "print = say\nvalue = just\n+ = plus\n";
  EXPECT_EQ(dialect_of("say", renaming), "v1");
  EXPECT_EQ(dialect_of("create string s = just a", renaming), "v1");
  EXPECT_EQ(dialect_of("string s = string a plus string b", renaming), "v1");
  EXPECT_EQ(dialect_of("create string say = string just", renaming), "v2");
  EXPECT_EQ(dialect_of("print value say", renaming), "v2");
}

}  // namespace
}  // namespace polyrun
