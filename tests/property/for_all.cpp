#include "property/for_all.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <ostream>
#include <random>
#include <vector>

namespace polyrun::test {
namespace {

struct Specimen {
  std::string text;
  std::uint64_t salt;
};

void showValue(const Specimen& specimen, std::ostream& out) {
  out << specimen.text;
}

struct Cut {
  std::size_t begin;
  std::size_t end;
};

/// Adds every run of up to `longest` pieces, where a piece ends at one of `separators`.
void add_cuts(const std::string& text, std::string_view separators, std::size_t longest,
              std::vector<Cut>& cuts) {
  std::vector<std::size_t> bounds{0};
  for (std::size_t i = 1; i <= text.size(); ++i) {
    if (i == text.size() || separators.find(text[i - 1]) != std::string_view::npos)
      bounds.push_back(i);
  }
  for (std::size_t length = std::min(longest, bounds.size() - 1); length > 0; --length) {
    for (std::size_t i = 0; i + length < bounds.size(); ++i)
      cuts.push_back({bounds[i], bounds[i + length]});
  }
}

// The properties hold for any text, so a program shrinks by losing lines, then words.
rc::Seq<Specimen> shorter_specimens(const Specimen& specimen) {
  std::vector<Cut> cuts;
  add_cuts(specimen.text, "\n", 24, cuts);
  add_cuts(specimen.text, " \n", 8, cuts);
  return rc::seq::map(rc::seq::fromContainer(std::move(cuts)), [specimen](Cut cut) {
    return Specimen{std::string(specimen.text).erase(cut.begin, cut.end - cut.begin),
                    specimen.salt};
  });
}

rc::Gen<std::uint64_t> seeds() {
  return rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
}

void check_property(const std::function<Verdict()>& attempt, int thinning = 1) {
  setenv("RC_PARAMS", "seed=1 max_success=100", /*overwrite=*/0);
  int cases = 0;
  int compared = 0;
  int skipped = 0;
  ASSERT_TRUE(rc::check([&] {
    if (cases++ % thinning != 0) return;
    const Verdict verdict = attempt();
    ++(verdict.is_skipped ? skipped : compared);
    if (!verdict.problem) return;
    // Shrinking must try every smaller case.
    thinning = 1;
    RC_FAIL(*verdict.problem);
  }));
  EXPECT_GT(compared, skipped) << "most cases were skipped, so the property shows little";
}

}  // namespace

void for_all_programs(ProgramGenerator generate,
                      const std::function<Verdict(const std::string&, std::uint64_t)>& property,
                      int thinning) {
  const auto specimens = rc::gen::shrink(rc::gen::map(seeds(),
                                                      [generate](std::uint64_t seed) {
                                                        return Specimen{generate(seed), ~seed};
                                                      }),
                                         &shorter_specimens);
  check_property(
      [&] {
        const Specimen specimen = *specimens;
        return property(specimen.text, specimen.salt);
      },
      thinning);
}

void for_all_bits(const std::function<std::optional<std::string>(std::uint64_t)>& property) {
  check_property([&]() -> Verdict {
    std::mt19937_64 bits(*seeds());
    for (int i = 0; i < 100; ++i) {
      if (auto problem = property(bits())) return {problem};
    }
    return Verdict::holds();
  });
}

}  // namespace polyrun::test
