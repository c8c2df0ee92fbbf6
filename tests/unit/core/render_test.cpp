#include "polyrun/core/render.hpp"

#include <gtest/gtest.h>

#include "polyrun/core/explain.hpp"
#include "polyrun/core/registry.hpp"

namespace polyrun {
namespace {

/// An error on the first `marked` in `text`.
Diagnostic error_on(const std::string& text, std::string_view marked) {
  const auto begin = static_cast<std::uint32_t>(text.find(marked));
  return {.name = "Oops",
          .message = "it broke",
          .location = {std::make_shared<const Source>("p.x", text),
                       {begin, begin + static_cast<std::uint32_t>(marked.size())}}};
}

std::string shown(const Diagnostic& diagnostic, DiagnosticFormat format, bool colour = false) {
  return render(diagnostic, Registry(), {format, colour});
}

/// The source line and its marker.
std::string marked_lines(const std::string& text, std::string_view marked) {
  const std::string rich = shown(error_on(text, marked), DiagnosticFormat::Rich);
  return rich.substr(rich.find("1 | "));
}

TEST(Render, ShowsOneDiagnosticInThreeForms) {
  Diagnostic diagnostic = error_on("first\nsay ğ oops\n", "oops");
  diagnostic.hint = "try again";
  diagnostic.traceback.calls = {{{diagnostic.location.source, {0, 5}}, "f"}};

  EXPECT_EQ(shown(diagnostic, DiagnosticFormat::Plain),
            "p.x:2:7: error: Oops: it broke\n"
            "  hint: try again\n");
  EXPECT_EQ(shown(diagnostic, DiagnosticFormat::Rich),
            "error: Oops: it broke\n"
            " --> p.x:2:7\n"
            "  |\n"
            "2 | say ğ oops\n"
            "  |       ^^^^\n"
            "  = in f, called at p.x:1:1\n"
            "  = hint: try again\n");
  EXPECT_EQ(shown(diagnostic, DiagnosticFormat::Json),
            R"({"severity":"error","name":"Oops","message":"it broke","file":"p.x","line":2,)"
            R"("column":7,"end_line":2,"end_column":11,"hint":"try again","edit":null})"
            "\n");
  EXPECT_TRUE(shown(diagnostic, DiagnosticFormat::Rich, true).starts_with("\x1B[1;31merror"));
}

TEST(Render, ShowsAnEditInThreeForms) {
  Diagnostic diagnostic = error_on("first\n  say ğ oops now\n", "oops");
  diagnostic.hint = "spell it";
  diagnostic.edit = {diagnostic.location.span, "ok"};

  EXPECT_EQ(shown(diagnostic, DiagnosticFormat::Plain),
            "p.x:2:9: error: Oops: it broke\n"
            "  hint: spell it; corrected: say ğ ok now\n");
  EXPECT_TRUE(shown(diagnostic, DiagnosticFormat::Rich)
                  .ends_with("  = hint: spell it\n"
                             "  = corrected:\n"
                             "2 |   say ğ ok now\n"
                             "  |         ~~\n"));
  EXPECT_TRUE(shown(diagnostic, DiagnosticFormat::Json)
                  .ends_with(R"("edit":{"line":2,"column":9,"end_line":2,"end_column":13,)"
                             R"("replacement":"ok"}})"
                             "\n"));

  diagnostic.hint = "write `say ğ ok now`";
  EXPECT_TRUE(shown(diagnostic, DiagnosticFormat::Plain).ends_with("write `say ğ ok now`\n"));
  diagnostic.hint = "write: `say ğ ok now`";
  EXPECT_NE(shown(diagnostic, DiagnosticFormat::Rich).find("= hint: write:\n2 |   say ğ ok now\n"),
            std::string::npos);
}

TEST(Render, ShowsAnEditThatAddsALine) {
  Diagnostic diagnostic = error_on(std::string(8, '\n') + "if a\x1B", "if");
  diagnostic.edit = {{13, 13}, "\nend"};
  EXPECT_TRUE(shown(diagnostic, DiagnosticFormat::Rich)
                  .ends_with(" 9 | if a\\x1b\n"
                             "   | ^^\n"
                             "   = corrected:\n"
                             " 9 | if a\\x1b\n"
                             "10 | end\n"
                             "   | ~~~\n"));
}

TEST(Render, NeedsNoPlace) {
  const Diagnostic diagnostic{.severity = Severity::Warning, .name = "Hm", .message = "odd"};
  EXPECT_EQ(shown(diagnostic, DiagnosticFormat::Plain), "polyrun: warning: Hm: odd\n");
  EXPECT_EQ(shown(diagnostic, DiagnosticFormat::Rich), "warning: Hm: odd\n");
  EXPECT_EQ(shown(diagnostic, DiagnosticFormat::Json),
            R"({"severity":"warning","name":"Hm","message":"odd","file":null,"line":null,)"
            R"("column":null,"end_line":null,"end_column":null,"hint":null,"edit":null})"
            "\n");
}

TEST(Render, PutsTheMarkerUnderTheSpan) {
  EXPECT_EQ(marked_lines("a\tb\tx", "x"), "1 | a   b   x\n  |         ^\n");
  EXPECT_EQ(marked_lines("中g\u0306 😀!", "😀"), "1 | 中g\u0306 😀!\n  |     ^^\n");
  EXPECT_EQ(marked_lines("\x1B x", "x"), "1 | \\x1b x\n  |      ^\n");
  EXPECT_EQ(marked_lines("a bc\nd", "bc\nd"), "1 | a bc\n  |   ^^\n");
  EXPECT_EQ(marked_lines("ab\n", "\n"), "1 | ab\n  |   ^\n");
}

TEST(Render, ShowsAWindowOfALongLine) {
  EXPECT_EQ(marked_lines(std::string(1'000'000, 'a') + "x" + std::string(1'000'000, 'b'), "x"),
            "1 | ..." + std::string(40, 'a') + "x" + std::string(59, 'b') + "...\n  | " +
                std::string(43, ' ') + "^\n");
}

TEST(Render, LetsNoControlCharacterOrFloodThrough) {
  Diagnostic diagnostic = error_on("\a\u009B x", "x");
  diagnostic.message = "\x1B[2J\r\n\x7F\u009B\xFF" + std::string(1'000'000, 'm');
  for (const auto format :
       {DiagnosticFormat::Plain, DiagnosticFormat::Rich, DiagnosticFormat::Json}) {
    const std::string text = shown(diagnostic, format);
    EXPECT_EQ(text.find_first_of("\a\x1B\r\x7F\x9B\xFF"), std::string::npos);
    EXPECT_LT(text.size(), 5000U);
  }
}

TEST(Render, CountsTheCallsLeftOutOfATraceback) {
  Diagnostic diagnostic = error_on("x", "x");
  for (int i = 0; i < 20; ++i) {
    diagnostic.traceback.calls.push_back({diagnostic.location, "f" + std::to_string(i)});
  }
  diagnostic.traceback.omitted = 7;
  EXPECT_NE(shown(diagnostic, DiagnosticFormat::Rich)
                .find("in f10, called at p.x:1:1\n  = ... 7 more calls\n  = in f9,"),
            std::string::npos);
}

TEST(Explain, NamesTheOptionOrFigureInBothLocales) {
  Options options{.limits = {5, 64 << 20, 7, 1000, std::chrono::duration<double>(0.25)}};
  const std::pair<StopCause, std::string_view> cases[] = {
      {StopCause::Depth, "--max-depth 5 "},    {StopCause::Memory, "--max-memory 64M "},
      {StopCause::Steps, "--max-steps 7 "},    {StopCause::Output, "--max-output 1000 "},
      {StopCause::Timeout, "--timeout 0.25 "}, {StopCause::SourceSize, "256 MiB"},
      {StopCause::ImportNesting, " 200 "},     {StopCause::Nesting, "000 "},
  };
  for (const Locale locale : {Locale::English, Locale::Turkish}) {
    options.messages = locale;
    for (const auto& [cause, mention] : cases) {
      const Error error = explain(Stop(cause), options, nullptr);
      EXPECT_EQ(error.status(), Status::LimitExceeded);
      EXPECT_EQ(error.diagnostic().name, "Limit Exceeded");
      EXPECT_NE(error.diagnostic().message.find(mention), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace polyrun
