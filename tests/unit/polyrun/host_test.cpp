// What a context promises its host whatever the language does, shown with a language whose programs
// are C++ functions.
#include <gtest/gtest.h>

#include <stdexcept>

#include "polyrun/context.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun {
namespace {

using Behaviour = std::function<void(const SourcePtr&, Runtime&)>;

class Puppet final : public Frontend {
 public:
  explicit Puppet(const Behaviour& behaviour) : behaviour_(behaviour) {}

  const FrontendInfo& info() const override { return info_; }
  std::unique_ptr<Session> open_session() const override {
    return std::make_unique<PuppetSession>(behaviour_);
  }

 private:
  struct PuppetSession final : Session {
    explicit PuppetSession(const Behaviour& acted) : behaviour(acted) {}
    void run(const SourcePtr& source, Runtime& runtime) override { behaviour(source, runtime); }
    const Behaviour& behaviour;
  };

  FrontendInfo info_{.id = "puppet"};
  const Behaviour& behaviour_;
};

struct CallbackWriter final : Writer {
  void write(std::string_view bytes, const Budget& budget) override {
    budget.poll();
    if (is_broken) throw std::runtime_error("disk on fire");
    text += bytes;
  }

  std::string text;
  bool is_broken = false;
};

struct BrokenReader final : Reader {
  std::size_t read(std::span<char>, const Budget&) override { throw 42; }
};

class HostTest : public ::testing::Test {
 protected:
  Context& open(Host host = {}) {
    Registry registry;
    registry.add(std::make_shared<Puppet>(behaviour_));
    context = Context({}, std::move(host), std::move(registry));
    return context;
  }

  Result act(const std::function<void(Runtime&)>& action) {
    return act_on({{"main", "puppet", ""}},
                  [&](const SourcePtr&, Runtime& runtime) { action(runtime); });
  }

  Result act_on(std::vector<Script> scripts, Behaviour behaviour, RunMode mode = {}) {
    behaviour_ = std::move(behaviour);
    return context.run(std::move(scripts), mode);
  }

  static void warn(Runtime& runtime) {
    runtime.workspace.report(*runtime.workspace.registry().frontends().front(),
                             {.severity = Severity::Warning, .name = "Hm"});
  }

  static std::string error_text(const Result& result) {
    if (result.diagnostics.empty()) return "<none>";
    return result.diagnostics.back().name + ": " + result.diagnostics.back().message;
  }

  void expect_usable() {
    EXPECT_TRUE(act([](Runtime& runtime) { runtime.budget.step(); }).ok());
  }

  Context context{{}, {}, Registry()};

 private:
  Behaviour behaviour_;
};

TEST_F(HostTest, RunningOutOfMemoryIsALimitAndKeepsTheOutput) {
  open();
  const Result result = act([](Runtime& runtime) {
    runtime.output.write("so far");
    throw std::bad_alloc();
  });
  EXPECT_EQ(result.status, Status::LimitExceeded);
  EXPECT_EQ(result.output, "so far");
  expect_usable();
}

TEST_F(HostTest, CollectedOutputIsHeldToTheMemoryLimit) {
  open().options().limits.max_memory = 1 << 20;
  const Result result = act([](Runtime& runtime) {
    for (int i = 0; i < 1000; ++i) runtime.output.write(std::string(4096, 'x'));
  });
  EXPECT_EQ(result.status, Status::LimitExceeded);
  EXPECT_EQ(result.output.size(), 1U << 20);
}

TEST_F(HostTest, AStreamThatThrowsFailsTheRun) {
  const auto writer = std::make_shared<CallbackWriter>();
  writer->is_broken = true;
  open({.input = std::make_shared<BrokenReader>(), .output = writer});
  EXPECT_EQ(error_text(act([](Runtime& runtime) { runtime.output.write("x"); })),
            "Output Error: cannot write the output: disk on fire");
  EXPECT_EQ(error_text(act([](Runtime& runtime) { runtime.read_line(); })),
            "Input Error: cannot read the input: no reason was given");
  expect_usable();
}

TEST_F(HostTest, AHandlerThatThrowsFailsTheRun) {
  open({.on_diagnostic = [](const Diagnostic&) { throw std::logic_error("no"); },
        .on_trace = [](const Location&, std::string_view) { throw std::logic_error("never"); }});
  const Result result = act(warn);
  EXPECT_EQ(result.status, Status::Failed);
  EXPECT_EQ(error_text(result), "Host Error: an exception ended the run: no");
  EXPECT_EQ(error_text(act([](Runtime& runtime) { runtime.trace({}, ""); })),
            "Host Error: an exception ended the run: never");
  expect_usable();
}

TEST_F(HostTest, OutputComesBeforeTheDiagnosticThatFollowsIt) {
  const auto writer = std::make_shared<CallbackWriter>();
  open({.output = writer, .on_diagnostic = [&](const Diagnostic& d) { writer->text += d.name; }});
  act([&](Runtime& runtime) {
    runtime.output.write("1");
    warn(runtime);
    runtime.output.write("2");
    context.cancel();
    runtime.budget.poll();
  });
  EXPECT_EQ(writer->text, "1Hm2Cancelled");
}

TEST_F(HostTest, AClosedOutputHasNoDiagnostic) {
  open();
  const Result result = act([](Runtime&) { throw Stop(StopCause::OutputClosed); });
  EXPECT_EQ(result.status, Status::OutputClosed);
  EXPECT_TRUE(result.diagnostics.empty());
}

TEST_F(HostTest, WarningsAreBoundedButTheErrorStillArrives) {
  open();
  const Result result = act([](Runtime& runtime) {
    for (int i = 0; i < 5000; ++i) warn(runtime);
    throw Error({.name = "Oops"});
  });
  ASSERT_EQ(result.diagnostics.size(), 102U);
  EXPECT_EQ(result.diagnostics[100].name, "Too Many Warnings");
  EXPECT_EQ(result.diagnostics[101].language, "puppet");
}

class SlipTest : public HostTest {
 protected:
  /// Warns of a slip in the first word, does `meanwhile`, and fails at `failing`.
  std::vector<Diagnostic> fail_at(Span failing, const std::function<void(Runtime&)>& meanwhile) {
    open();
    const auto behaviour = [&](const SourcePtr& source, Runtime& runtime) {
      runtime.workspace.report(*runtime.workspace.registry().frontends().front(),
                               {.severity = Severity::Warning,
                                .name = "Slip",
                                .message = "misspelt",
                                .location = {source, {0, 3}},
                                .hint = "write one",
                                .edit = Edit{{0, 3}, "one"}});
      meanwhile(runtime);
      throw Error({.name = "Oops", .location = {source, failing}, .hint = "own advice"});
    };
    return act_on({{"main", "puppet", "oen two"}}, behaviour).diagnostics;
  }
};

TEST_F(SlipTest, OneThatStopsTheRunIsToldOnceAsTheError) {
  const auto told = fail_at({1, 2}, [](Runtime& runtime) { runtime.output.write("buffered"); });
  ASSERT_EQ(told.size(), 1U);
  EXPECT_EQ(error_text({.diagnostics = told}), "Oops: ");
  EXPECT_EQ(told[0].hint, "misspelt; write one");
  EXPECT_EQ(told[0].edit.value_or(Edit()).replacement, "one");
}

TEST_F(SlipTest, AnErrorElsewhereLeavesTheWarning) {
  const auto told = fail_at({4, 7}, [](Runtime&) {});
  ASSERT_EQ(told.size(), 2U);
  EXPECT_EQ(told[0].name, "Slip");
  EXPECT_EQ(told[1].hint, "own advice");
}

TEST_F(SlipTest, TheWarningDoesNotWaitForInputOrLongWork) {
  const auto work = [](Runtime& runtime) {
    for (int i = 0; i < 10'000; ++i) runtime.budget.step();
  };
  for (const auto& told :
       {fail_at({0, 3}, work), fail_at({0, 3}, [](Runtime& runtime) { runtime.read_line(); })}) {
    ASSERT_EQ(told.size(), 2U);
    EXPECT_EQ(told[0].hint, "write one");
    EXPECT_EQ(told[1].hint, "");
  }
}

TEST_F(HostTest, EachCancellationEndsOneEvaluation) {
  open().cancel();
  EXPECT_EQ(act([](Runtime&) { FAIL() << "it ran"; }).status, Status::Cancelled);
  expect_usable();
  EXPECT_EQ(act([&](Runtime&) { context.cancel(); }).status, Status::Cancelled);
  expect_usable();
}

TEST_F(HostTest, OptionsChangedInARunWaitForTheNext) {
  open();
  act([&](Runtime& runtime) {
    context.options().compat = true;
    EXPECT_FALSE(runtime.options().compat);
  });
  act([](Runtime& runtime) { EXPECT_TRUE(runtime.options().compat); });
}

TEST_F(HostTest, OnlyTheLastScriptGetsTheMode) {
  open();
  std::string modes;
  const auto note_mode = [&](const SourcePtr&, Runtime& runtime) {
    modes += runtime.mode.keep_variables ? "keep " : "drop ";
    modes += runtime.mode.print_result ? "print," : "quiet,";
  };
  act_on({{"a", "puppet", ""}, {"b", "puppet", ""}}, note_mode, {false, true});
  EXPECT_EQ(modes, "keep quiet,drop print,");
}

TEST_F(HostTest, NothingRunsIfAnyScriptCannotBePlaced) {
  open();
  const Result result = act_on({{"a", "puppet", ""}, {"b", "cobol", ""}},
                               [](const SourcePtr&, Runtime&) { FAIL() << "it ran"; });
  EXPECT_EQ(result.status, Status::BadUsage);
}

TEST_F(HostTest, AModuleSeesOnlyGivenValuesAndReturnsOnlyItsOwn) {
  open().set("given", 1);
  context.set("changed", 1);
  Value members;
  act_on({{"main", "puppet", ""}}, [&](const SourcePtr& source, Runtime& runtime) {
    if (source->name() == "main") {
      runtime.variables.set("private", 2);
      runtime.variables.set("given", 2);
      members = runtime.run_module(runtime.workspace.adopt("module", "", "puppet"));
      return;
    }
    EXPECT_EQ(runtime.variables.find("private"), nullptr);
    runtime.variables.set("changed", 3);
    runtime.variables.set("own", *runtime.variables.find("given"));
  });
  EXPECT_TRUE(members == Value::record({{"changed", 3}, {"own", 1}}));
  EXPECT_FALSE(context.get("own"));
}

TEST_F(HostTest, ModulesNestOnlySoDeep) {
  open();
  std::uint32_t runs = 0;
  const Result result = act([&](Runtime& runtime) {
    ++runs;
    runtime.run_module(runtime.workspace.adopt("again", "", "puppet"));
  });
  EXPECT_EQ(error_text(result), "Limit Exceeded: imports may nest at most 200 deep");
  EXPECT_EQ(runs, Limits::max_import_nesting + 1);
}

}  // namespace
}  // namespace polyrun
