// Times the embedding API beside Lua 5.4's C API, and shows that neither the data a context holds
// nor the number of calls it has served changes what the next one costs.
//
// Each figure is processor time, and the best of several rounds. Both sides take their rounds in
// turn, and every result is checked.
#include <malloc.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <functional>
#include <lua5.4/lua.hpp>
#include <memory>
#include <polyrun/context.hpp>
#include <stdexcept>
#include <string>

namespace {

using polyrun::Context;
using Lua = std::unique_ptr<lua_State, decltype(&lua_close)>;
/// Does its operation this many times.
using Work = std::function<void(int)>;

constexpr int rounds = 15;

void require(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(what);
}

void evaluate(Context& context, const char* language, const std::string& code) {
  const polyrun::Result result = context.eval(language, code);
  if (!result.ok()) throw std::runtime_error(result.diagnostics.back().message);
}

Lua lua_with(const char* code) {
  Lua lua(luaL_newstate(), lua_close);
  require(luaL_dostring(lua.get(), code) == LUA_OK, "Lua could not load its program");
  return lua;
}

double nanoseconds_each(const Work& work, int count) {
  const std::clock_t start = std::clock();
  work(count);
  return static_cast<double>(std::clock() - start) * 1e9 / CLOCKS_PER_SEC / count;
}

void compare(const char* title, int count, const Work& measured, const Work& baseline) {
  double best = 1e300;
  double best_baseline = 1e300;
  for (int round = 0; round < rounds; ++round) {
    best = std::min(best, nanoseconds_each(measured, count));
    best_baseline = std::min(best_baseline, nanoseconds_each(baseline, count));
  }
  std::printf("%-46s %9.1f ns %9.1f ns %6.2fx\n", title, best, best_baseline, best / best_baseline);
}

void compare_calls_into_a_program() {
  Context context;
  evaluate(context, "tr-lang", "3 -> birim işlev fiyat -> adet adet * birim + 1 ver son");
  const Lua lua = lua_with("birim = 3 function fiyat(adet) return adet * birim + 1 end");
  const auto with_polyrun = [&](int count) {
    for (int i = 0; i < count; ++i) {
      require(context.call("fiyat", {i}).value.as_float() == i * 3.0 + 1, "wrong price");
    }
  };
  const auto with_lua = [state = lua.get()](int count) {
    for (int i = 0; i < count; ++i) {
      lua_getglobal(state, "fiyat");
      lua_pushnumber(state, i);
      require(lua_pcall(state, 1, 1, 0) == LUA_OK && lua_tonumber(state, -1) == i * 3.0 + 1,
              "wrong price in Lua");
      lua_pop(state, 1);
    }
  };
  compare("C++ calls a small function by name", 200'000, with_polyrun, with_lua);
}

void compare_calls_out_of_a_program() {
  Context context;
  context.define("topla", [](double a, double b) { return a + b; });
  evaluate(context, "tr-lang",
           "işlev say -> n 0 -> s 0 -> i :. i < n iken (s, 2) topla -> s i ++ -> i son s ver son");
  const Lua lua =
      lua_with("function say(n) local s = 0 for i = 1, n do s = topla(s, 2) end return s end");
  lua_register(lua.get(), "topla", [](lua_State* state) {
    lua_pushnumber(state, luaL_checknumber(state, 1) + luaL_checknumber(state, 2));
    return 1;
  });
  const auto with_polyrun = [&](int count) {
    require(context.call("say", {count}).value.as_float() == count * 2.0, "wrong sum");
  };
  const auto with_lua = [state = lua.get()](int count) {
    lua_getglobal(state, "say");
    lua_pushinteger(state, count);
    require(lua_pcall(state, 1, 1, 0) == LUA_OK && lua_tonumber(state, -1) == count * 2.0,
            "wrong sum in Lua");
    lua_pop(state, 1);
  };
  compare("a loop calls a C++ function", 500'000, with_polyrun, with_lua);
}

struct HeldData {
  const char* title;
  const char* language;
  /// Builds data of the size that stands in place of `SIZE`.
  const char* build;
  /// Touches a small part of it, and prints `7`.
  const char* touch;
  /// The host sets that many variables as well.
  bool sets_variables = false;
};

void compare_data_sizes(const HeldData& data) {
  const auto work_with = [&](int size) -> Work {
    auto context = std::make_shared<Context>();
    for (int i = 0; data.sets_variables && i < size; ++i)
      context->set(std::string("v").append(std::to_string(i)), i);
    std::string build = data.build;
    evaluate(*context, data.language, build.replace(build.find("SIZE"), 4, std::to_string(size)));
    return [&data, context](int count) {
      for (int i = 0; i < count; ++i) {
        // A different number of blanks each time has the snippet compiled afresh.
        const std::string code = std::string(i % 16, ' ') + data.touch;
        require(context->eval(data.language, code).output.starts_with('7'), data.title);
      }
    };
  };
  compare(data.title, 320, work_with(100'000), work_with(10));
}

void report_growth(const char* title, const std::function<void(int)>& operation) {
  const auto bytes_in_use = [] {
    return static_cast<long long>(mallinfo2().uordblks + mallinfo2().hblkhd);
  };
  // Native code is made during the first of these.
  for (int i = 0; i < 100'000; ++i) operation(i);
  const long long before = bytes_in_use();
  for (int i = 0; i < 1'000'000; ++i) operation(i);
  std::printf("%-46s %9lld bytes\n", title, bytes_in_use() - before);
}

void report_memory() {
  Context context;
  context.define("uzunluk", [](std::string_view text) { return text.size(); });
  evaluate(context, "tr-lang",
           "işlev etiket -> n -> ad blok e ad + n@yazı -> yazı yazı uzunluk -> boy son e ver son");
  report_growth("calls with texts, blocks and a C++ function", [&](int i) {
    require(context.call("etiket", {"no ", i}).ok(), "the call failed");
  });
  const polyrun::CompiledProgram program =
      context.compile("tr-lang", "'no ' n etiket -> son-etiket");
  report_growth("runs of a compiled program", [&](int i) {
    context.set("n", i);
    require(program.run().ok(), "the run failed");
  });
}

}  // namespace

int main() try {
  std::printf("%-46s %12s %12s\n", "Beside Lua 5.4", "polyrun", "Lua");
  compare_calls_into_a_program();
  compare_calls_out_of_a_program();

  std::printf("\n%-46s %12s %12s\n", "An evaluation, with this many items held", "100,000", "10");
  compare_data_sizes({"tr-lang reads the head of a list of blocks", "tr-lang",
                      "hiç -> l SIZE -> n :. n > 0 iken blok d 7 -> baş l -> kuyruk son d -> l "
                      "n -- -> n son",
                      "l:baş de"});
  compare_data_sizes(
      {"tr-lang puts a block in front of it", "tr-lang",
       "hiç -> l SIZE -> n :. n > 0 iken blok d l -> kuyruk son d -> l n -- -> n son",
       "blok d 7 -> baş l -> kuyruk son d -> l l:baş de"});
  compare_data_sizes({"tr-lang reads one of that many variables", "tr-lang", "7 -> yedi SIZE at",
                      "yedi de", true});
  compare_data_sizes({"Turl v1 changes an element of a list", "turl-v1",
                      "create list string l; list string l at SIZE = value x",
                      "list string l first = value 7; print list string l first"});

  std::printf("\nGrowth over a million\n");
  report_memory();
} catch (const std::exception& error) {
  std::fprintf(stderr, "embedding_bench: %s\n", error.what());
  return 1;
}
