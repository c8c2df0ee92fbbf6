#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <utility>

#include "helpers.hpp"
#include "polyrun/core/budget.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/io.hpp"

namespace polyrun {
namespace {

using namespace std::chrono_literals;
using testing_core::stop_of;

struct RecordingWriter : Writer {
  void write(std::string_view bytes, const Budget&) override { text += bytes; }
  bool wants_lines() const override { return is_terminal; }

  std::string text;
  bool is_terminal = false;
};

/// Gives its text a few bytes at a time, as a slow pipe does.
struct DrippingReader : Reader {
  std::size_t read(std::span<char> buffer, const Budget&) override {
    const std::size_t count = text.copy(buffer.data(), std::min(buffer.size(), drip), next);
    next += count;
    return count;
  }

  std::string text;
  std::size_t drip = 1;
  std::size_t next = 0;
};

struct Streams {
  explicit Streams(std::string typed, const Limits& limits = {}) : budget(limits) {
    reader.text = std::move(typed);
  }

  std::string line() { return std::string(input.read_line(output, budget).value_or("<end>")); }
  std::string word() { return std::string(input.read_word(output, budget).value_or("<end>")); }

  Budget budget;
  RecordingWriter writer;
  DrippingReader reader;
  Output output{writer, budget};
  Input input{reader};
};

struct Pipe {
  Pipe() { EXPECT_EQ(::pipe(ends), 0); }
  ~Pipe() {
    for (const int end : ends) ::close(end);
  }

  int ends[2];
};

TEST(Budget, AllowsExactlyTheStepsGiven) {
  for (const std::uint64_t allowed : {0, 1, 2, 4095, 4096, 4097, 4098, 10'000}) {
    Budget budget({.max_steps = allowed});
    std::uint64_t taken = 0;
    EXPECT_EQ(stop_of([&] {
                for (; taken <= allowed; ++taken) budget.step();
              }),
              StopCause::Steps);
    EXPECT_EQ(taken, allowed);
    EXPECT_EQ(stop_of([&] { budget.step(); }), StopCause::Steps);
  }
}

TEST(Budget, NoticesCancellationWithinABatchOrAfterMuchWork) {
  std::atomic<bool> cancelled = false;
  Budget budget({}, &cancelled);
  budget.step();
  cancelled = true;
  EXPECT_EQ(stop_of([&] {
              for (int i = 0; i < 5000; ++i) budget.step();
            }),
            StopCause::Cancelled);
  EXPECT_EQ(stop_of([&] { budget.work(1 << 24); }), StopCause::Cancelled);
}

TEST(Budget, CountsLiveMemoryAndDepth) {
  Budget budget({.max_depth = 3, .max_memory = 100});
  budget.charge(60);
  EXPECT_EQ(stop_of([&] { budget.charge(41); }), StopCause::Memory);
  budget.refund(60);
  EXPECT_EQ(stop_of([&] { budget.charge(100); }), std::nullopt);
  EXPECT_EQ(stop_of([&] { budget.check_depth(3); }), std::nullopt);
  EXPECT_EQ(stop_of([&] { budget.check_depth(4); }), StopCause::Depth);
}

TEST(Output, IsCutExactlyAtTheLimit) {
  for (const std::uint64_t limit : {0, 1, 6, 7, 65'535, 65'536, 65'537, 200'000}) {
    Streams streams("", {.max_output = limit});
    std::string written;
    const auto print_too_much = [&] {
      for (; written.size() <= limit; written += "abc") streams.output.write("abc");
    };
    EXPECT_EQ(stop_of(print_too_much), StopCause::Output);
    EXPECT_EQ(written.size(), limit / 3 * 3);
    streams.output.flush();
    EXPECT_EQ(streams.writer.text, (written + "abc").substr(0, limit));
  }
}

TEST(Output, HoldsTextBackExceptForATerminalsFinishedLines) {
  RecordingWriter writer;
  Budget budget({});
  Output(writer, budget).write("held\n");
  EXPECT_EQ(writer.text, "");

  writer.is_terminal = true;
  Output output(writer, budget);
  output.write("a");
  EXPECT_EQ(writer.text, "");
  output.write("b\n");
  EXPECT_EQ(writer.text, "ab\n");
}

TEST(Input, GivesCleanLinesHoweverTheBytesArrive) {
  for (const std::size_t drip : {1, 2, 4096}) {
    Streams streams("\uFEFFone\r\n\n\uFEFFt\rwo\nbad\xFF\nlast\r");
    streams.reader.drip = drip;
    for (const char* line : {"one", "", "\uFEFFt\rwo", "bad\uFFFD", "last", "<end>", "<end>"}) {
      EXPECT_EQ(streams.line(), line);
    }
  }
}

TEST(Input, ReadsAFileThatIsMarkedAsUtf16) {
  using namespace std::string_literals;
  Streams streams("\xFF\xFE\x1F\x01\r\0\n\0z\0"s);
  for (const char* line : {"ğ", "z", "<end>"}) EXPECT_EQ(streams.line(), line);
  EXPECT_EQ(stop_of([] { Streams("\xFF\xFEz"s).line(); }), StopCause::InputFailed);
}

TEST(Input, AWordTakesTheRestOfItsLineOnlyIfThatIsBlank) {
  Streams streams("\n 1\t2  \r\nname\n3 rest\n\n");
  EXPECT_EQ(streams.word(), "1");
  EXPECT_EQ(streams.word(), "2");
  EXPECT_EQ(streams.line(), "name");
  EXPECT_EQ(streams.word(), "3");
  EXPECT_EQ(streams.line(), " rest");
  EXPECT_EQ(streams.word(), "<end>");
}

TEST(Input, ShowsThePromptFirstAndRefusesAnEndlessLine) {
  Streams streams(std::string(1000, 'x'), {.max_memory = 100});
  streams.output.write("name? ");
  EXPECT_EQ(stop_of([&] { streams.line(); }), StopCause::Memory);
  EXPECT_EQ(streams.writer.text, "name? ");
  EXPECT_LT(streams.reader.next, 200U);
}

TEST(Descriptors, WaitingEndsWithTheBudget) {
  const Pipe silent;
  char byte = 0;
  EXPECT_EQ(stop_of([&] {
              DescriptorReader(silent.ends[0]).read({&byte, 1}, Budget({.timeout = 1ms}));
            }),
            StopCause::Timeout);

  const std::atomic<bool> cancelled = true;
  const std::string flood(4 << 20, 'x');
  EXPECT_EQ(stop_of([&] { DescriptorWriter(silent.ends[1]).write(flood, Budget({}, &cancelled)); }),
            StopCause::Cancelled);
}

TEST(Descriptors, TellAClosedPipeFromAFailure) {
  const auto previous = std::signal(SIGPIPE, SIG_IGN);
  Pipe broken;
  ::close(std::exchange(broken.ends[0], -1));
  EXPECT_EQ(stop_of([&] { DescriptorWriter(broken.ends[1]).write("x", Budget({})); }),
            StopCause::OutputClosed);
  EXPECT_EQ(stop_of([&] { DescriptorWriter(-1).write("x", Budget({})); }), StopCause::OutputFailed);
  std::signal(SIGPIPE, previous);
}

}  // namespace
}  // namespace polyrun
