#include <gtest/gtest.h>

#include <exception>
#include <turtlescript.hpp>
#include <type_traits>

namespace {

namespace tur = turtlescript;
using Names = std::vector<std::string>;

static_assert(std::is_same_v<TUR_INTEGER, int>);
static_assert(std::is_same_v<TUR_BOOLEAN, int>);
static_assert(std::is_same_v<TUR_STRING, std::string>);
static_assert(std::is_same_v<TUR_BIGNUM, long long>);
static_assert(std::is_same_v<TUR_BYTE, unsigned char>);
static_assert(std::is_same_v<TUR_FLOAT, std::string>);
static_assert(std::is_same_v<decltype(TUR_STACK::value), std::vector<boost::any>>);
static_assert(!std::is_base_of_v<std::exception, TUR_EXCEPTION>);

class Relabelled : public TUR_EXCEPTION {
 public:
  Relabelled() : TUR_EXCEPTION("original", 7) { lin += 1; }
  const char* what() const override { return msg + 4; }
  unsigned line() const override { return lin * 10; }
};

TEST(LegacyException, CanBeSubclassedAsTheOriginalCan) {
  const Relabelled relabelled;
  const TUR_EXCEPTION& base = relabelled;
  EXPECT_STREQ(base.what(), "inal");
  EXPECT_EQ(base.line(), 80U);
}

TEST(LegacyException, ACopyOutlivesItsSource) {
  TUR_EXCEPTION copy("", 0);
  copy = TUR_EXCEPTION(std::string(40, 'x'), 2);
  EXPECT_EQ(copy.what(), std::string(40, 'x'));
}

class LegacyApi : public testing::Test {
 protected:
  void SetUp() override { tur::clear(); }

  /// `line: what` of the exception that `action` throws.
  template <typename Action>
  static std::string thrown_by(Action action) {
    try {
      action();
    } catch (const TUR_EXCEPTION& exception) {
      return std::to_string(exception.line()).append(": ").append(exception.what());
    }
    return "nothing";
  }
};

TEST_F(LegacyApi, StoresEachTypeUnderItsId) {
  EXPECT_EQ(tur::eval(R"(integer@i = -5; boolean@b = true; string@s = "a b";
                         bignum@n = 9223372036854775807; byte@y = 345; float@f = 1.50;)"),
            1);
  const TUR_STACK stack = tur::stack();
  EXPECT_EQ(stack.name, (Names{"i", "b", "s", "n", "y", "f"}));
  EXPECT_EQ(stack.type, (std::vector{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(boost::any_cast<TUR_INTEGER>(stack.value[0]), -5);
  EXPECT_EQ(boost::any_cast<TUR_BOOLEAN>(stack.value[1]), 1);
  EXPECT_EQ(boost::any_cast<TUR_STRING>(stack.value[2]), "a b");
  EXPECT_EQ(boost::any_cast<TUR_BIGNUM>(stack.value[3]), 9223372036854775807);
  EXPECT_EQ(boost::any_cast<TUR_BYTE>(stack.value[4]), 89);
  EXPECT_EQ(boost::any_cast<TUR_FLOAT>(stack.value[5]), "1.50");

  EXPECT_EQ(tur::getinteger("i"), -5);
  EXPECT_EQ(tur::getboolean("b"), 1);
  EXPECT_EQ(tur::getstring("s"), "a b");
  EXPECT_EQ(tur::getbignum("n"), 9223372036854775807);
  EXPECT_EQ(tur::getbyte("y"), 89);
  EXPECT_EQ(tur::getfloat("f"), "1.50");
}

TEST_F(LegacyApi, GettersConvertAsACopyDoes) {
  tur::eval(R"(string@n = "300"; string@no = "false"; boolean@b = false; byte@y = 65;)");
  EXPECT_EQ(tur::getinteger("n"), 300);
  EXPECT_EQ(tur::getbignum("n"), 300);
  EXPECT_EQ(tur::getbyte("n"), 44);
  EXPECT_EQ(tur::getfloat("n"), "300");
  EXPECT_EQ(tur::getboolean("no"), 0);
  EXPECT_EQ(tur::getstring("b"), "false");
  EXPECT_EQ(tur::getstring("y"), "65");
}

TEST_F(LegacyApi, GettersRefuseWhatIsMissingOrDoesNotFit) {
  tur::eval(R"(string@s = "owl"; bignum@n = 2147483648;)");
  EXPECT_EQ(thrown_by([] { tur::getstring("x"); }),
            "0: Unknown Variable: there is no variable named 'x'");
  EXPECT_EQ(thrown_by([] { tur::getinteger("n"); }),
            "0: Invalid Value: 2147483648 is out of range for INTEGER (the value of $n)");
  EXPECT_THROW(tur::getboolean("s"), TUR_EXCEPTION);
  EXPECT_THROW(tur::getbignum("s"), TUR_EXCEPTION);
  EXPECT_THROW(tur::getbyte("s"), TUR_EXCEPTION);
  EXPECT_THROW(tur::getfloat("s"), TUR_EXCEPTION);
}

TEST_F(LegacyApi, EvalBuildsOnEarlierCallsAndStopsAtAnError) {
  tur::eval("integer@a = 1; integer@b = 2;");
  EXPECT_EQ(thrown_by([] { tur::eval("string@a = $b;\n\ndouble@c = 1; integer@d = 1;"); }),
            "3: Invalid Type: 'double' is not a type");
  EXPECT_EQ(tur::stack().name, (Names{"a", "b"}));
  EXPECT_EQ(tur::stack().type, (std::vector{3, 1}));
  EXPECT_EQ(tur::getstring("a"), "2");
}

TEST_F(LegacyApi, EvalTakesAFilesBytesAsTheyAre) {
  tur::eval("\uFEFF#!/bin/polyrun\r\nstring@a = \"x\r\ny\";\rstring@\xE9 = \"caf\xE9\";");
  EXPECT_EQ(tur::getstring("a"), "x\ny");
  EXPECT_EQ(tur::getstring("\xE9"), "caf\xE9");
  EXPECT_EQ(thrown_by([] { tur::eval("\r\n\r\nbyte@a"); }).substr(0, 15), "3: Syntax Error");
}

TEST_F(LegacyApi, EvalThrowsNothingElseWhereverTheCodeIsCut) {
  const std::string code = "string@ş = \"“x”\";\u00A0# c\nbyte@b=1; float@f = $ş + \xE2\x80";
  int refused = 0;
  for (std::size_t begin = 0; begin < code.size(); ++begin) {
    for (std::size_t size = 1; begin + size <= code.size(); ++size) {
      refused += thrown_by([&] { tur::eval(code.substr(begin, size)); }) != "nothing";
    }
  }
  EXPECT_GT(refused, 0);
}

TEST_F(LegacyApi, ContextResolvesOnlyReferences) {
  tur::eval(R"(string@s = "a b"; boolean@b = true;)");
  EXPECT_EQ(tur::context("$s"), "a b");
  EXPECT_EQ(tur::context("$b"), "true");
  EXPECT_EQ(tur::context("\"$s\""), "\"$s\"");
  EXPECT_EQ(tur::context(""), "");
  EXPECT_EQ(thrown_by([] { tur::context("$x", 12); }).substr(0, 20), "12: Unknown Variable");
}

TEST_F(LegacyApi, EditvarAddsOrReplaces) {
  tur::editvar("a", 1, 1);
  tur::editvar("b", true, 2);
  tur::editvar("c", static_cast<const char*>("text"), 3);
  tur::editvar("a", 2.5, 6);
  EXPECT_EQ(tur::stack().name, (Names{"a", "b", "c"}));
  EXPECT_EQ(tur::getfloat("a"), "2.5");
  EXPECT_EQ(tur::getboolean("b"), 1);
  EXPECT_EQ(tur::getstring("c"), "text");
}

TEST_F(LegacyApi, EditvarsMistakesAreExceptions) {
  EXPECT_THROW(tur::editvar("a", 1, 0), TUR_EXCEPTION);
  EXPECT_THROW(tur::editvar("a", 1, 7), TUR_EXCEPTION);
  tur::editvar("a", Names{}, 3);
  EXPECT_THROW(tur::getstring("a"), TUR_EXCEPTION);
}

TEST_F(LegacyApi, ClearEmptiesTheSameStack) {
  const TUR_STACK* stack = tur::stack();
  tur::eval("byte@a = 1;");
  EXPECT_EQ(tur::clear(), 1);
  EXPECT_TRUE(stack->name.empty() && stack->value.empty() && stack->type.empty());
  EXPECT_THROW(tur::getbyte("a"), TUR_EXCEPTION);
  tur::eval("byte@b = 2;");
  EXPECT_EQ(stack->name, Names{"b"});
}

TEST_F(LegacyApi, StackPassesForAValueAndForAPointer) {
  tur::eval("byte@a = 1;");
  TUR_STACK copy = tur::stack();
  const TUR_STACK constructed(tur::stack());
  const TUR_STACK dereferenced = *tur::stack();
  const TUR_STACK& reference = tur::stack();
  TUR_STACK* pointer = tur::stack();
  const auto deduced = tur::stack();
  tur::eval("byte@b = 2;");

  for (const Names& names : {copy.name, constructed.name, dereferenced.name}) {
    EXPECT_EQ(names, Names{"a"});
  }
  copy = tur::stack();
  for (const Names& names :
       {copy.name, reference.name, pointer->name, deduced->name, tur::stack()->name}) {
    EXPECT_EQ(names, (Names{"a", "b"}));
  }
  EXPECT_TRUE(tur::stack() != nullptr);
}

TEST_F(LegacyApi, WritesThroughThePointerAreSeen) {
  TUR_STACK* stack = tur::stack();
  tur::eval("integer@a = 1; integer@b = 2; integer@c = 3;");

  stack->value[0] = 10;
  EXPECT_EQ(tur::getinteger("a"), 10);

  stack->name[1] = "renamed";
  tur::eval("integer@renamed = 20;");
  EXPECT_EQ(stack->name, (Names{"a", "renamed", "c"}));
  EXPECT_THROW(tur::getinteger("b"), TUR_EXCEPTION);

  stack->name.erase(stack->name.begin());
  stack->value.erase(stack->value.begin());
  stack->type.erase(stack->type.begin());
  stack->name.emplace_back("d");
  stack->value.emplace_back(std::string("four"));
  stack->type.push_back(3);
  EXPECT_EQ(tur::getinteger("c"), 3);
  EXPECT_EQ(tur::getstring("d"), "four");
  EXPECT_THROW(tur::getinteger("a"), TUR_EXCEPTION);

  stack->name.emplace_back("half");
  EXPECT_THROW(tur::getinteger("half"), TUR_EXCEPTION);
  *stack = TUR_STACK();
  tur::eval("integer@c = 5;");
  EXPECT_EQ(stack->name, Names{"c"});
}

TEST_F(LegacyApi, ALargeStackStaysInStepWithItsIndex) {
  constexpr int count = 50'000;
  TUR_STACK* stack = tur::stack();
  for (int index = 0; index < count; ++index) tur::editvar(std::to_string(index), index, 1);
  stack->name[count / 2] = "renamed";
  EXPECT_EQ(tur::getinteger("renamed"), count / 2);

  stack->name[count / 3] = "assigned";
  tur::eval("integer@assigned = -1;");
  EXPECT_EQ(stack->name.size(), std::size_t{count});
  EXPECT_EQ(boost::any_cast<int>(stack->value[count / 3]), -1);
}

}  // namespace
