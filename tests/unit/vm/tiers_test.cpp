// The fast paths that are cleverest, in both tiers, against what C++ itself computes.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <random>
#include <stdexcept>

#include "polyrun/bytecode/arithmetic.hpp"
#include "unit/vm/snippet.hpp"

namespace polyrun::vm {
namespace {

constexpr std::int64_t least = std::numeric_limits<std::int64_t>::min();
constexpr std::int64_t greatest = std::numeric_limits<std::int64_t>::max();
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

class Tiers : public testing::TestWithParam<JitMode> {
 protected:
  Snippet snippet{GetParam()};
  std::mt19937_64 random{2024};
};

INSTANTIATE_TEST_SUITE_P(Both, Tiers, testing::Values(JitMode::Off, JitMode::On));

enum class Given : std::uint8_t { Constant, Variable };

/// Computes `(x op y) % modulus`, or `x % y` itself. It is a remainder that makes the JIT narrow.
class Formula : public Snippet {
 public:
  Formula(JitMode jit, Op op, double y, Given kind) : Snippet(jit), op_(op), y_(y) {
    if (op == Op::ModFloat && kind == Given::Constant && Divisor::suits(y)) {
      code.emit(Op::ModFloatK, result_, left_, program.add_constant({.number = y}));
      return;
    }
    const Register right = kind == Given::Constant ? constant(y) : right_;
    const Register inner = op == Op::ModFloat ? result_ : code.add_register(Type::Float);
    code.emit(op, inner, left_, right);
    if (op != Op::ModFloat) code.emit(Op::ModFloat, result_, inner, constant(modulus));
  }

  testing::AssertionResult is_exact_for(double x) {
    run({{left_, {.number = x}}, {right_, {.number = y_}}});
    const Slot actual = (*this)[result_];
    const double wanted = expected(x);
    if (std::isnan(wanted) ? std::isnan(actual.number) && actual.box.is_number()
                           : actual.integer == std::bit_cast<std::int64_t>(wanted)) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << info(op_).name << ' ' << x << ' ' << y_ << " gave "
                                       << actual.number << ", not " << wanted;
  }

 private:
  static constexpr double modulus = 1'000'003;

  double expected(double x) const {
    switch (op_) {
      case Op::AddFloat: return std::fmod(x + y_, modulus);
      case Op::SubFloat: return std::fmod(x - y_, modulus);
      case Op::MulFloat: return std::fmod(x * y_, modulus);
      case Op::DivFloat: return std::fmod(x / y_, modulus);
      default: return std::fmod(x, y_);
    }
  }

  Op op_;
  double y_;
  Register left_ = variable(Type::Float);
  Register right_ = variable(Type::Float);
  Register result_ = variable(Type::Float);
};

TEST_P(Tiers, RemainderIsFmodToTheBit) {
  for (const double divisor : {1.0, 2.0, 3.0, 10.0, 49.0, 1000003.0, 0x1p32, 0x1p51 - 1, 0x1p53,
                               0x1p63, 0.1, 2.5, 0.0, -0.0, -3.0, infinity, not_a_number}) {
    // The first of these ends any narrowing, so the rest meet the code for floats.
    std::vector<double> sizes = {0.5,    0,     5e-324,   0x1p51,      0x1p53,
                                 0x1p63, 1e300, infinity, not_a_number};
    for (int bits = 1; bits < 64; ++bits) {
      const double multiple = static_cast<double>(random() >> bits) * divisor;
      sizes.insert(sizes.end(), {multiple, multiple - 1, std::nextafter(multiple, 0),
                                 static_cast<double>(random() >> bits) / 8});
    }
    for (const Given kind : {Given::Constant, Given::Variable}) {
      Formula remainder(GetParam(), Op::ModFloat, divisor, kind);
      for (const double size : sizes) {
        ASSERT_TRUE(remainder.is_exact_for(size));
        ASSERT_TRUE(remainder.is_exact_for(-size));
      }
    }
  }
}

TEST_P(Tiers, WholeRemaindersAndExactQuotientsPassEveryGuard) {
  constexpr std::uint64_t largest = (std::uint64_t{1} << 53) - 1;
  for (const std::uint64_t divisor : std::initializer_list<std::uint64_t>{
           1, 2, 3, 7, 10, 1024, 1'000'003, 0xFFFF'FFFF, 0x1'0000'0000, 0x1'0000'0001, largest}) {
    for (const Given kind : {Given::Constant, Given::Variable}) {
      Formula remainder(GetParam(), Op::ModFloat, static_cast<double>(divisor), kind);
      Formula quotient(GetParam(), Op::DivFloat, static_cast<double>(divisor), kind);
      for (int bits = 0; bits <= 53; ++bits) {
        for (const std::uint64_t dividend : {largest >> bits, (random() & largest) >> bits}) {
          const auto multiple = static_cast<double>(dividend - dividend % divisor);
          ASSERT_TRUE(remainder.is_exact_for(static_cast<double>(dividend)));
          ASSERT_TRUE(remainder.is_exact_for(multiple));
          ASSERT_TRUE(remainder.is_exact_for(std::max(multiple - 1, 0.0)));
          ASSERT_TRUE(quotient.is_exact_for(multiple));
        }
      }
      EXPECT_TRUE(remainder.was_compiled(1)) << divisor;
      EXPECT_TRUE(quotient.was_compiled(1)) << divisor;
    }
  }
}

TEST_P(Tiers, AFailedGuardGivesTheExactResultAndOneRecompilation) {
  struct Case {
    Op op;
    double y;
    double passes;
    double fails;
  };
  for (const auto& [op, y, passes, fails] : std::initializer_list<Case>{
           {Op::ModFloat, 7, 9, 9.5},
           {Op::ModFloat, 7, 9, -9},
           {Op::ModFloat, 7, 0, -0.0},
           {Op::ModFloat, 7, 0x1p53 - 1, 0x1p53},
           {Op::ModFloat, 7, 9, infinity},
           {Op::ModFloat, 7, 9, not_a_number},
           {Op::DivFloat, 3, 9, 10},
           {Op::DivFloat, 4, 8, 10},
           {Op::SubFloat, 5, 5, 4},
           {Op::AddFloat, 2, 0x1p53 - 3, 0x1p53 - 1},
           {Op::MulFloat, 3, 0x1p51, 0x1p52 + 1},
           {Op::MulFloat, 0x1p32, 1, 0x1p32},
       }) {
    for (const Given kind : {Given::Constant, Given::Variable}) {
      SCOPED_TRACE(testing::Message() << info(op).name << ' ' << fails << ' ' << y);
      Formula formula(GetParam(), op, y, kind);
      EXPECT_TRUE(formula.is_exact_for(passes));
      EXPECT_TRUE(formula.was_compiled(1));
      for (const double x : {fails, fails, passes}) EXPECT_TRUE(formula.is_exact_for(x));
      EXPECT_TRUE(formula.was_compiled(2));
    }
  }
}

TEST_P(Tiers, ANarrowedDivisionByZeroIsNotANumber) {
  for (const Op op : {Op::ModFloat, Op::DivFloat}) {
    for (const Given kind : {Given::Constant, Given::Variable}) {
      EXPECT_TRUE(Formula(GetParam(), op, 0, kind).is_exact_for(0));
      EXPECT_TRUE(Formula(GetParam(), op, 0, kind).is_exact_for(6));
    }
  }
}

TEST_P(Tiers, DivisionTruncatesForEveryDividend) {
  for (const std::int64_t divisor : {2, 3, 7, 10, 1024, 1025, 1'000'003, 2'147'483'647}) {
    Snippet division(GetParam());
    const Register left = division.variable(Type::Int);
    const Register right = division.variable(Type::Int);
    const Register by_constant = division.variable(Type::Int);
    const Register by_variable = division.variable(Type::Int);
    division.code.emit(Op::DivIntK, by_constant, left, static_cast<std::uint32_t>(divisor));
    division.code.emit(Op::DivInt, by_variable, left, right);

    std::vector<std::int64_t> dividends = {0, 1, -1, least, least + 1, greatest};
    for (int bits = 1; bits < 64; ++bits) {
      const auto multiple = static_cast<std::int64_t>(random() >> bits) / divisor * divisor;
      dividends.insert(dividends.end(), {multiple, multiple - 1, -multiple, 1 - multiple});
    }
    for (const std::int64_t dividend : dividends) {
      for (const std::int64_t variable : {divisor, -divisor, divisor << 20}) {
        division.run({{left, {dividend}}, {right, {variable}}});
        ASSERT_EQ(division[by_constant].integer, dividend / divisor);
        ASSERT_EQ(division[by_variable].integer, dividend / variable);
      }
    }
  }
}

TEST_P(Tiers, TextsCompareByTheirBytes) {
  const std::vector<std::string> texts = {"",
                                          "a",
                                          "b",
                                          "ab",
                                          "ç",
                                          "abcdefg",
                                          "abcdefgh",
                                          "abcdefgi",
                                          "abcdefghi",
                                          "abcdefghj",
                                          std::string(31, 'a') + "b",
                                          std::string(32, 'a'),
                                          std::string(32, 'a') + "b",
                                          std::string(33, 'a'),
                                          std::string("a\0", 2)};
  for (const std::string& other : texts) {
    Snippet it(GetParam());
    const Register left = it.variable(Type::Box);
    const Register content = it.variable(Type::Box);
    const Register right = it.variable(Type::Box);
    const Register order = it.variable(Type::Int);
    const Register equal = it.variable(Type::Int);
    const Register equal_to_literal = it.variable(Type::Int);
    // A copy, with other bytes right after its end.
    it.code.emit(Op::Add, left, left, content);
    it.code.emit(Op::AddText, it.variable(Type::Box), left, it.program.texts.intern("~"));
    it.code.emit(Op::CompareText, order, left, right);
    it.code.emit(Op::Equal, equal, left, right);
    it.code.emit(Op::EqualText, equal_to_literal, left, it.program.texts.intern(other));
    for (const std::string& one : texts) {
      it.run({{left, it.text("")}, {content, it.text(one)}, {right, it.text(other)}});
      EXPECT_EQ(it[order].integer, std::clamp(one.compare(other), -1, 1));
      EXPECT_EQ(it[equal].integer, one == other);
      EXPECT_EQ(it[equal_to_literal].integer, one == other);
    }
  }
}

TEST_P(Tiers, ValuesOfUnlikeTypesDiffer) {
  const Register left = snippet.variable(Type::Box);
  const Register right = snippet.variable(Type::Box);
  const Register equal = snippet.variable(Type::Int);
  const Register is_null = snippet.variable(Type::Int);
  const Register is_empty_text = snippet.variable(Type::Int);
  snippet.code.emit(Op::Equal, equal, left, right);
  snippet.code.emit(Op::IsNull, is_null, left);
  snippet.code.emit(Op::EqualText, is_empty_text, left, snippet.program.texts.intern(""));
  const std::vector<std::function<Slot()>> makers = {
      [] { return Slot{.box = Box::null()}; }, [&] { return snippet.text(""); },
      [] { return Slot{.box = Box::boolean(false)}; }, [] { return Slot{.number = 0}; },
      [&] { return Slot{.box = snippet.machine().heap().record()}; }};
  for (std::size_t one = 0; one < makers.size(); ++one) {
    for (std::size_t other = 0; other < makers.size(); ++other) {
      snippet.run({{left, makers[one]()}, {right, makers[other]()}});
      EXPECT_EQ(snippet[equal].integer, one == other);
      EXPECT_EQ(snippet[is_null].integer, one == 0);
      EXPECT_EQ(snippet[is_empty_text].integer, one == 1);
    }
  }
}

TEST_P(Tiers, ABranchOnAFreshTruthGoesTheRightWayAndKeepsIt) {
  const Register left = snippet.variable(Type::Box);
  const Register right = snippet.variable(Type::Box);
  const Register truth = snippet.code.add_register(Type::Int);
  for (const Op branch : {Op::IfEqualIntK, Op::UnlessEqualIntK}) {
    for (const unsigned operand : {0U, 1U, 2U}) {
      const Label skip = snippet.code.new_label();
      snippet.code.emit(Op::Equal, truth, left, right);
      snippet.code.jump(branch, skip, truth, operand);
      snippet.code.emit(Op::PrintInt, truth);
      snippet.code.bind(skip);
      snippet.code.emit(Op::PrintText, snippet.program.texts.intern(","));
    }
  }
  // Two texts that begin alike leave the fast path.
  const std::vector<double> numbers = {not_a_number, 1, 2};
  const std::vector<std::string> texts = {"a", "b", "a long text 1", "a long text 2"};
  const auto value = [&](std::size_t i) {
    return i < numbers.size() ? Slot{.number = numbers[i]}
                              : snippet.text(texts[i - numbers.size()]);
  };
  std::string expected;
  for (std::size_t one = 0; one < numbers.size() + texts.size(); ++one) {
    for (std::size_t other = 0; other < numbers.size() + texts.size(); ++other) {
      snippet.run({{left, value(one)}, {right, value(other)}});
      expected += one == other && one != 0 ? "1,,1,,1,," : ",0,0,0,,,";
    }
  }
  EXPECT_EQ(snippet.rig.printed(), expected);
}

TEST_P(Tiers, OneInstructionReadsAMemberOfAnyShapeOrTable) {
  const Register record = snippet.variable(Type::Box);
  const Register member = snippet.variable(Type::Float);
  snippet.code.emit(Op::GetMemberFloat, member, record, snippet.program.keys.intern("x"));
  Heap& heap = snippet.machine().heap();
  const auto make = [&](int size, int place_of_x) {
    const Box made = heap.record();
    for (int i = 0; i < size; ++i) {
      const std::string key = i == place_of_x ? "x" : std::to_string(i);
      heap.set_member(*made.as_record(), heap.intern_key(key), Box::number(i));
    }
    return Slot{.box = made};
  };
  for (const int size : {1, 2, 3, 8, 31, 32, 33, 200, 2, 1}) {
    // The repeats find the cache filled.
    for (const int place : {0, 0, size / 2, size - 1, size - 1}) {
      snippet.run({{record, make(size, place)}});
      EXPECT_EQ(snippet[member].number, place) << "of " << size;
    }
    EXPECT_THROW(snippet.run({{record, make(size, -1)}}), Fault);
  }
  EXPECT_THROW(snippet.run({{record, snippet.text("x")}}), Fault);
}

TEST_P(Tiers, OverflowLeavesTheTargetAsItWas) {
  const Register counter = snippet.variable(Type::Int);
  const Label again = snippet.code.new_label();
  snippet.code.bind(again);
  snippet.code.emit(Op::AddIntK, counter, counter, 1);
  snippet.code.jump(Op::Jump, again);
  EXPECT_THROW(snippet.run({{counter, {greatest - 100'000}}}), Fault);
  EXPECT_EQ(snippet[counter].integer, greatest);
  EXPECT_TRUE(snippet.was_compiled(1));
}

TEST_P(Tiers, ALoopLongerThanOneCompiledPartTakesExactlyItsSteps) {
  Snippet limited(GetParam(), {.max_steps = 5});
  const Register sum = limited.variable(Type::Int);
  const Label again = limited.code.new_label();
  limited.code.bind(again);
  for (int i = 0; i < 3000; ++i) limited.code.emit(Op::AddIntK, sum, sum, 1);
  limited.code.jump(Op::Jump, again);
  EXPECT_THROW(limited.run({}), Stop);
  EXPECT_EQ(limited[sum].integer, 18'000);
}

/// A recursion in which each level holds a text of its own across its call:
///
///   down(n, x) = n = 0 ? (visit(), text(x % 2)) : down(n - 1, x) + text(n)
class DeepCalls : public Tiers {
 protected:
  static constexpr std::int64_t depth = 200;
  static constexpr Site call_site = 10;
  static constexpr Site visit_site = 20;

  DeepCalls() {
    const std::uint32_t native = snippet.program.add_native(
        {"visit", {}, std::nullopt, [this](Machine& machine, std::span<const Slot>) {
           visit(machine);
           return Slot{};
         }});
    Builder down("down");
    const Register n = down.add_parameter(Type::Int);
    const Register x = down.add_parameter(Type::Float);
    const Register own = down.add_register(Type::Box);
    const Register result = down.add_register(Type::Box);
    const Label deeper = down.new_label();
    down.set_result(Type::Box);
    down.jump(Op::UnlessEqualIntK, deeper, n, 0);
    down.at(visit_site);
    down.call(Op::CallNative, no_register, native, {});
    down.emit(Op::ModFloatK, x, x, snippet.program.add_constant({.number = 2}));
    down.emit(Op::ToText, result, x);
    down.emit(Op::Return, result);
    down.bind(deeper);
    down.at(call_site);
    down.emit(Op::IntToText, own, n);
    down.emit(Op::AddIntK, n, n, static_cast<std::uint32_t>(-1));
    down.call(Op::Call, result, 1, std::array{n, x});
    down.emit(Op::Add, result, result, own);
    down.emit(Op::Return, result);
    snippet.program.functions.push_back(std::move(down).finish());
    snippet.code.call(Op::Call, result_, 1, std::array{count_, dividend_});
  }

  std::string descend(double dividend) {
    snippet.run({{count_, {depth}}, {dividend_, {.number = dividend}}});
    return snippet.machine().preview(snippet[result_].box, 10'000);
  }

  std::uint64_t memory_left_when_cleared() {
    snippet.machine().clear();
    return snippet.rig.budget.memory_left();
  }

  static std::vector<Site> whole_chain() {
    std::vector<Site> sites(depth + 1, call_site);
    sites.front() = 0;
    return sites;
  }

  std::function<void(Machine&)> visit = [](Machine&) {};

 private:
  Register count_ = snippet.variable(Type::Int);
  Register dividend_ = snippet.variable(Type::Float);
  Register result_ = snippet.variable(Type::Box);
};

INSTANTIATE_TEST_SUITE_P(Both, DeepCalls, testing::Values(JitMode::Off, JitMode::On));

TEST_P(DeepCalls, AFailedGuardAtTheBottomRebuildsEveryFrame) {
  std::string levels;
  for (int level = 1; level <= depth; ++level) levels += std::to_string(level);
  EXPECT_EQ(descend(5), "1" + levels);
  const std::uint64_t memory_left = memory_left_when_cleared();
  const std::size_t compilations = snippet.rig.log.size();

  EXPECT_EQ(descend(2.5), "0.5" + levels);
  EXPECT_EQ(memory_left_when_cleared(), memory_left);
  EXPECT_FALSE(compilations > 0 && snippet.was_compiled(compilations)) << "no guard failed";
}

TEST_P(DeepCalls, ANativeSeesEveryCallAboveIt) {
  std::vector<std::pair<Site, std::vector<Site>>> seen;
  visit = [&](Machine& machine) { seen.emplace_back(machine.site(), machine.call_sites()); };
  descend(5);
  descend(5);
  EXPECT_EQ(seen, decltype(seen)(2, {visit_site, whole_chain()}));
}

TEST_P(DeepCalls, ANativeThatThrowsLeavesATracebackAndNoLeak) {
  descend(5);
  const std::uint64_t memory_left = memory_left_when_cleared();
  visit = [](Machine&) { throw std::domain_error("refused"); };
  EXPECT_THROW(descend(5), std::domain_error);
  EXPECT_EQ(snippet.machine().site(), visit_site);
  EXPECT_EQ(snippet.machine().call_sites(), whole_chain());
  EXPECT_EQ(memory_left_when_cleared(), memory_left);
}

}  // namespace
}  // namespace polyrun::vm
