#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "messages.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/unicode.hpp"
#include "property/for_all.hpp"
#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"
#include "property/reference_evaluator.hpp"
#include "support/observation.hpp"
#include "syntax/loader.hpp"

namespace polyrun::test {
namespace {

struct Language {
  std::string name;
  std::string id;
  ProgramGenerator generate;
};

void PrintTo(const Language& language, std::ostream* out) {
  *out << language.name;
}

Options roomy_limits() {
  return {.limits = {.max_depth = 300,
                     .max_memory = 32 << 20,
                     .max_steps = 30'000,
                     .max_output = 300'000},
          .imports = false};
}

Options tight_limits(Dice& dice) {
  Options options = roomy_limits();
  if (dice.percent(70)) options.limits.max_steps = dice.between(1, dice.percent(70) ? 30 : 2000);
  if (dice.percent(40)) options.limits.max_depth = dice.between(1, 4);
  if (dice.percent(20)) options.limits.max_output = dice.between(1, 60);
  if (dice.percent(10)) options.limits.max_memory = dice.between(1, 16) * std::uint64_t{1024};
  return options;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string result;
  for (const char c : text) result += c == '\n' ? line_end : std::string_view(&c, 1);
  return result;
}

std::string in_utf16(std::string_view text, std::endian order) {
  std::string bytes;
  const auto add = [&](char32_t unit) {
    const char low = static_cast<char>(unit & 0xFF);
    const char high = static_cast<char>(unit >> 8);
    bytes += order == std::endian::little ? std::string{low, high} : std::string{high, low};
  };
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code, size] = unicode::character_at(text, offset);
    if (code > 0xFFFF) add(0xD800 + ((code - 0x10000) >> 10));
    add(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
    offset += size;
  }
  return bytes;
}

class Programs : public testing::TestWithParam<Language> {
 protected:
  const std::string& id() const { return GetParam().id; }
};

// Without this, the other properties could hold by every program failing at its first word.
TEST_P(Programs, MostlyRunToTheirEnd) {
  constexpr int tried = 60;
  int finished = 0;
  for (int seed = 0; seed < tried; ++seed) {
    const std::string program = GetParam().generate(seed);
    if (observe(id(), program, roomy_limits()).status == Status::Success &&
        formatted(id(), program))
      ++finished;
  }
  EXPECT_GT(finished, tried * 6 / 10);
}

TEST_P(Programs, RunAlikeInEveryTier) {
  for_all_programs(GetParam().generate, [&](const std::string& program, std::uint64_t salt) {
    Options options = roomy_limits();
    options.compat = Dice(salt).percent(10);
    return difference_between_tiers(id(), program, options);
  });
}

TEST_P(Programs, MeetLimitsAlikeInEveryTier) {
  for_all_programs(
      GetParam().generate, [&](const std::string& program, std::uint64_t salt) -> Verdict {
        Dice dice(salt);
        const Options options = tight_limits(dice);
        Verdict verdict = difference_between_tiers(id(), program, options);
        if (!verdict.problem) return verdict;
        return {
            cat({*verdict.problem, "\nwith --max-steps ", std::to_string(*options.limits.max_steps),
                 " --max-depth ", std::to_string(options.limits.max_depth), " --max-output ",
                 std::to_string(*options.limits.max_output), " --max-memory ",
                 std::to_string(options.limits.max_memory)})};
      });
}

TEST_P(Programs, RunAlikeHoweverTheyAreSaved) {
  for_all_programs(GetParam().generate, [&](const std::string& program, std::uint64_t salt) {
    Dice dice(salt);
    std::string bytes = cat(
        {dice.one_of({"", "\uFEFF"}), with_line_ends(program, dice.one_of({"\n", "\r\n", "\r"}))});
    if (dice.percent(60))
      bytes = in_utf16(bytes, dice.percent(50) ? std::endian::little : std::endian::big);
    return Verdict{
        difference(observe(id(), program, roomy_limits()), observe(id(), bytes, roomy_limits()))};
  });
}

TEST_P(Programs, SurviveFormatting) {
  for_all_programs(GetParam().generate, [&](const std::string& program, std::uint64_t /*salt*/) {
    return harm_from_formatting(id(), program, roomy_limits());
  });
}

INSTANTIATE_TEST_SUITE_P(
    Generated, Programs,
    testing::Values(Language{"tr_lang", "tr-lang", generate_tr_lang},
                    Language{"tr_lang_kernels", "tr-lang", generate_tr_lang_kernels},
                    Language{"tr_lang_tangle", "tr-lang", generate_tr_lang_tangle},
                    Language{"tr_lang_vectors", "tr-lang", generate_tr_lang_vectors},
                    Language{"turl_v1", "turl-v1", generate_turl_v1},
                    Language{"turl_v2", "turl-v2", generate_turl_v2},
                    Language{"tyler", "tyler", generate_tyler},
                    Language{"turtlescript", "turtlescript", generate_turtlescript}),
    testing::PrintToStringParamName());

class HotPrograms : public Programs {
 protected:
  static Options limits() {
    Options options = roomy_limits();
    options.limits.max_steps = steps_of_a_hot_run;
    options.limits.max_output = 1'000'000;
    return options;
  }
};

// Fails if the JIT comes to wait longer than these programs run.
TEST_P(HotPrograms, AreCompiledInMidRun) {
  const auto is_compiled = [&](int seed, JitMode jit) {
    bool compiled = false;
    Options options = limits();
    options.jit = jit;
    const LogHandler listen = [&](std::string_view line) {
      compiled |= line.starts_with("compiled");
    };
    Context(options, {.on_log = listen}).eval(id(), GetParam().generate(seed));
    return compiled;
  };
  if (!is_compiled(0, JitMode::On)) GTEST_SKIP() << "there is no JIT in this build";
  int compiled = 0;
  for (int seed = 0; seed < 12; ++seed) compiled += is_compiled(seed, JitMode::Auto) ? 1 : 0;
  EXPECT_GE(compiled, 3);
}

TEST_P(HotPrograms, RunAlikeAcrossTheChangeOfTier) {
  for_all_programs(GetParam().generate, [&](const std::string& program, std::uint64_t salt) {
    const Tier tier{"JIT auto", true, JitMode::Auto, Dice(salt).percent(50)};
    return difference_between_tiers(id(), program, limits(), {&tier, 1});
  });
}

INSTANTIATE_TEST_SUITE_P(Generated, HotPrograms,
                         testing::Values(Language{"tr_lang", "tr-lang", generate_hot_tr_lang},
                                         Language{"turl_v1", "turl-v1", generate_hot_turl_v1},
                                         Language{"turl_v2", "turl-v2", generate_hot_turl_v2}),
                         testing::PrintToStringParamName());

class TrLangPrograms : public testing::Test {
 protected:
  Document document(const std::string& text) {
    return workspace_.adopt("program", text, "tr-lang");
  }

  std::optional<Observation> by_the_rules(const std::string& text) {
    try {
      const Document it = document(text);
      return evaluate_by_the_rules(tr_lang::load_program(it.source, *it.frontend, workspace_));
    } catch (const Error&) {
      return std::nullopt;  // Shrinking makes malformed programs.
    }
  }

  std::vector<Diagnostic> check(const std::string& text) {
    const Document it = document(text);
    it.frontend->check(it.source, workspace_);
    return std::exchange(reported_, {});
  }

  /// The program cut at line ends, as a REPL would get it.
  std::vector<std::string> entries(const std::string& text, Dice& dice) {
    std::vector<std::string> list(1);
    for (const char c : text) {
      list.back() += c;
      if (c != '\n' || dice.percent(50)) continue;
      const Document it = document(list.back());
      if (!it.frontend->is_unfinished(it.source, workspace_)) list.emplace_back();
    }
    return list;
  }

 private:
  Registry registry_ = builtin_languages();
  Options options_;
  std::vector<Diagnostic> reported_;
  Workspace workspace_{registry_, options_,
                       [this](const Diagnostic& it) { reported_.push_back(it); }};
};

TEST_F(TrLangPrograms, RunAsTheRulesSay) {
  for_all_programs(
      generate_any_tr_lang, [&](const std::string& program, std::uint64_t /*salt*/) -> Verdict {
        std::optional<Observation> expected = by_the_rules(program);
        if (!expected) return Verdict::skipped();
        Observation actual = observe("tr-lang", program, {.limits = {.max_steps = 1'000'000}});
        // The rules know nothing of the warnings before a run, nor of moving an error to its cause.
        const auto is_foresight = [](const Diagnostic& it) {
          if (it.severity == Severity::Warning) return it.name != "KümeBoşDeğil";
          return it.edit || it.hint == tr_lang::say::more_to_mend_hint(Locale::Turkish);
        };
        if (std::any_of(actual.diagnostics.begin(), actual.diagnostics.end(), is_foresight)) {
          for (Observation* seen : {&*expected, &actual}) seen->forget_places();
        }
        for (Diagnostic& it : actual.diagnostics) {
          it.message = it.hint = "";
          if (it.severity == Severity::Warning) it.location = {};
        }
        return {difference(*expected, actual)};
      });
}

TEST_F(TrLangPrograms, RunAlikeWhenInferenceIsGivenUp) {
  // What these return is learnt a few links a round.
  constexpr int links = 5000;
  std::string chain;
  for (int i = 0; i < links; ++i) {
    chain += cat({"işlev halka", std::to_string(i), " halka", std::to_string(i + 1), " son\n"});
  }
  chain += cat({"işlev halka", std::to_string(links), " son halka0\n"});

  bool gave_up = false;
  const LogHandler listen = [&](std::string_view line) { gave_up |= line.starts_with("gave up"); };
  Context({}, {.on_log = listen}).eval("tr-lang", chain);
  ASSERT_TRUE(gave_up);

  Options options = roomy_limits();
  options.limits.max_depth += links;
  const Tier tier{"without inference", true, JitMode::Off, true};
  for (int seed = 0; seed < 8; ++seed) {
    const std::string program = generate_any_tr_lang(seed);
    const Verdict verdict =
        difference_between_tiers("tr-lang", chain + program, options, {&tier, 1});
    EXPECT_EQ(verdict.problem, std::nullopt) << program;
    EXPECT_FALSE(verdict.is_skipped) << program;
  }
}

TEST_F(TrLangPrograms, RunAlikeEntryByEntry) {
  for_all_programs(
      generate_any_tr_lang, [&](const std::string& program, std::uint64_t salt) -> Verdict {
        Dice dice(salt);
        const std::vector<std::string> parts = entries(program, dice);
        // The end of an entry releases waiting operators, as a comma does.
        std::string whole;
        for (const std::string& part : parts) whole += part + ", ";
        std::optional<Observation> expected = by_the_rules(whole);
        if (!expected) return Verdict::skipped();
        Options options{.limits = {.max_steps = 1'000'000}};
        if (dice.percent(50)) options.jit = JitMode::On;
        Observation actual = observe_entries("tr-lang", parts, options, {.interactive = true});
        for (Observation* seen : {&*expected, &actual}) seen->forget_places();
        const auto problem = difference(*expected, actual);
        return problem ? Verdict{*problem + "\ncut at the commas:\n" + whole} : Verdict::holds();
      });
}

/// Few generated programs have anything for `check` to reject, so this damages one.
std::string generate_faulty_tr_lang(std::uint64_t seed) {
  Dice dice(~seed);
  std::string program = generate_any_tr_lang(seed);
  const auto place = static_cast<std::size_t>(dice.between(0, static_cast<int>(program.size())));
  return program.insert(program.rfind('\n', place) + 1,
                        dice.one_of({"qqqqq\n", "hiç --\n", "'a' ++\n"}));
}

// A word that `check` calls an error cannot succeed, so a mark printed after it never shows.
TEST_F(TrLangPrograms, NeverGetPastWhatCheckRejects) {
  for_all_programs(
      generate_faulty_tr_lang, [&](const std::string& program, std::uint64_t /*salt*/) -> Verdict {
        Verdict verdict = Verdict::skipped();
        for (const Diagnostic& finding : check(program)) {
          const bool is_error = finding.severity == Severity::Error;
          if (!is_error && finding.name != "UlaşılamayanKod") continue;
          // A slip is placed at its cause, which is not the word that fails.
          if (finding.edit) continue;
          const Span span = finding.location.span;
          const std::string word = program.substr(span.begin, span.end - span.begin);
          // The mark releases waiting operators, so it may stand only where that changes nothing.
          const bool is_releasing = word == "de" || word == "at" || word == "sına" || word == "ise";
          const bool starts_line = span.begin == 0 || program[span.begin - 1] == '\n';
          const bool ends_line = span.end < program.size() && program[span.end] == '\n';
          if (is_error ? !is_releasing && !ends_line : !starts_line) continue;
          const auto seen = by_the_rules(
              std::string(program).insert(is_error ? span.end : span.begin, " '§' de "));
          if (!seen) continue;
          if (seen->output.find("§") != std::string::npos) return {describe(finding)};
          verdict = Verdict::holds();
        }
        return verdict;
      });
}

TEST(ForAll, FailsIfMostProgramsAreSkipped) {
  int tried = 0;
  const auto mostly_skips = [&](const std::string& /*program*/, std::uint64_t /*salt*/) {
    return ++tried % 3 == 0 ? Verdict::holds() : Verdict::skipped();
  };
  EXPECT_NONFATAL_FAILURE(for_all_programs(generate_tyler, mostly_skips), "were skipped");
}

TEST(NumberText, ReadsBackEveryFloat) {
  for_all_bits([](std::uint64_t bits) -> std::optional<std::string> {
    // Raw bits are nearly always vast or tiny, so try everyday magnitudes too.
    const auto everyday = static_cast<double>(static_cast<std::int64_t>(bits) >> (bits % 64));
    for (const double number : {std::bit_cast<double>(bits), everyday, everyday / 1000}) {
      NumberBuffer buffer;
      const std::string_view text = format_float(number, buffer);
      const std::optional<double> back = parse_float(text);
      const bool same = back && (std::isnan(number) ? std::isnan(*back)
                                                    : std::bit_cast<std::uint64_t>(*back) ==
                                                          std::bit_cast<std::uint64_t>(number));
      if (!same) return std::string(text);
    }
    return std::nullopt;
  });
}

TEST(NumberText, ReadsBackEveryInteger) {
  for_all_bits([](std::uint64_t bits) -> std::optional<std::string> {
    const std::int64_t number = static_cast<std::int64_t>(bits) >> (bits % 64);
    NumberBuffer buffer;
    const std::string text(format_integer(number, buffer));
    if (text != std::to_string(number) || parse_integer(text) != number) return text;
    return std::nullopt;
  });
}

}  // namespace
}  // namespace polyrun::test
