// Contexts on several threads at once. Most of what this proves, ThreadSanitizer has to see.
#include <gtest/gtest.h>

#include <future>
#include <thread>

#include "polyrun/context.hpp"
#include "polyrun/core/render.hpp"

namespace polyrun {
namespace {

constexpr int thread_count = 4;

template <typename Work>
void on_each_thread(Work work) {
  std::vector<std::jthread> threads;
  threads.reserve(thread_count);
  for (int i = 0; i < thread_count; ++i) threads.emplace_back(work, i);
}

/// Tells another thread that the program has got as far as printing.
struct FirstLineSignal final : Writer {
  void write(std::string_view, const Budget&) override { printed.set_value(); }
  bool wants_lines() const override { return true; }

  std::promise<void> printed;
};

TEST(Threads, ContextsShareLanguagesAndValuesButNoState) {
  const Registry languages = builtin_languages();
  const Value shared = Value::list({"straße", "ığ"});
  on_each_thread([&](int id) {
    Context context({.jit = id % 2 == 0 ? JitMode::On : JitMode::Off}, {}, languages);
    context.set("id", id);
    context.set("words", shared);
    const Result result = context.run({
        {"a", "turtlescript", "integer@n = $id;"},
        {"b", "turl-v1", "create byte m = byte n + value 1"},
        {"c", "turl-v2",
         "create number k; mark again; number k += number m\n"
         "if number k < value 12000 goto mark again; number k /= number m"},
        {"d", "tyler", "y words"},
        {"e", "tr-lang", "0 :. kpy < k iken ++ son de"},
    });
    EXPECT_EQ(result.output, "STRASSE\nIĞ\n" + std::to_string(12000 / (id + 1)));
    EXPECT_EQ(context.eval("tr-lang", "dog\u0306ru de yok").status, Status::Failed);
  });
}

TEST(Threads, OneDiagnosticRendersOnManyThreads) {
  Context context;
  const Result result = context.eval("tyler", "t a\nnope");
  ASSERT_EQ(result.diagnostics.size(), 1U);
  on_each_thread([&](int) {
    EXPECT_TRUE(render(result.diagnostics[0], context.registry()).starts_with("<eval>:2:1: error"));
  });
}

TEST(Threads, AFunctionDefinedInOneContextRunsInOthers) {
  Context origin;
  ASSERT_TRUE(origin.eval("tr-lang", "işlev kare kpy * ver son").ok());
  const Value square = origin.get("kare").value();
  on_each_thread([&](int id) {
    Context context;
    context.set("kare", square);
    context.set("id", id);
    EXPECT_EQ(context.eval("tr-lang", "id kare de").output, std::to_string(id * id));
  });
}

TEST(Threads, AnotherThreadCancelsAnEndlessLoop) {
  const std::pair<const char*, const char*> loops[] = {
      {"turl-v1", "print value go; while value 1; then"},
      {"turl-v2", "print value go; goto offset 0"},
      {"tr-lang", "'go\\n' de :. doğru iken son"},
  };
  for (const JitMode jit : {JitMode::Off, JitMode::On}) {
    for (const auto& [language, loop] : loops) {
      const auto signal = std::make_shared<FirstLineSignal>();
      Context context({.jit = jit}, {.output = signal});
      std::jthread canceller([&context, started = signal->printed.get_future()] {
        started.wait_for(std::chrono::seconds(60));
        context.cancel();
      });
      EXPECT_EQ(context.eval(language, loop).status, Status::Cancelled) << language;
      canceller.join();
      EXPECT_TRUE(context.eval("tr-lang", "1 at").ok());
    }
  }
}

}  // namespace
}  // namespace polyrun
