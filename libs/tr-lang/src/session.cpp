#include "session.hpp"

#include <algorithm>
#include <list>
#include <string>
#include <utility>

#include "run/caller.hpp"
#include "run/executable.hpp"
#include "tools/forewarn.hpp"

namespace polyrun::tr_lang {

namespace {

/// The last few short snippets that were evaluated. A host or a REPL often runs the same one again,
/// and then finds it, and the functions that it calls, compiled already.
class RecentSnippets {
 public:
  explicit RecentSnippets(const Environment& environment) : environment_(environment) {}

  /// A function's identity is the evaluation that defined it, and an imported file can change.
  static bool admits(const Program& program) {
    const auto defines = [](const Word& word) { return word.kind == WordKind::Function; };
    return program.sources.size() == 1 && program.foreign.empty() &&
           program.sources.front()->size() <= longest_snippet &&
           std::none_of(program.words.begin(), program.words.end(), defines);
  }

  Executable& find_or_add(std::shared_ptr<const Program> program, const Variables& variables) {
    const auto found = std::find_if(recent_.begin(), recent_.end(), [&](const Executable& it) {
      return it.program().sources.front()->text() == program->sources.front()->text();
    });
    if (found == recent_.end()) {
      if (recent_.size() == most_snippets) recent_.pop_back();
      return recent_.emplace_front(environment_, std::move(program));
    }
    found->replace_program(std::move(program), variables);
    recent_.splice(recent_.begin(), recent_, found);
    return recent_.front();
  }

 private:
  static constexpr std::size_t most_snippets = 8;
  static constexpr std::size_t longest_snippet = 4096;

  const Environment& environment_;
  /// The latest comes first.
  std::list<Executable> recent_;
};

class TrLangSession final : public Session {
 public:
  TrLangSession(const Frontend& frontend, vm::NativeTierFactory native_tier)
      : environment_{frontend, native_tier} {}

  void run(const SourcePtr& source, Runtime& runtime) override {
    const std::size_t stack_height = runtime.mode.interactive ? stack_.values().size() : 0;
    const Surroundings surroundings = {&runtime.variables, stack_height, runtime.mode.interactive};
    LoadedProgram loaded =
        load_and_forewarn(source, environment_.frontend, runtime.workspace, surroundings);
    const auto program = std::make_shared<const Program>(std::move(loaded.program));
    try {
      if (RecentSnippets::admits(*program)) {
        snippets_.find_or_add(program, runtime.variables)
            .run(runtime, stack_, loaded.review.slips.empty());
      } else {
        Executable(environment_, program).run(runtime, stack_, loaded.review.slips.empty());
      }
    } catch (Error& error) {
      trace_to_slip(error, *program, loaded.review, environment_.frontend, runtime.workspace,
                    surroundings);
      throw;
    }
  }

  std::unique_ptr<PreparedProgram> prepare(const SourcePtr& source, Runtime& runtime) override {
    const Surroundings surroundings = {.variables = &runtime.variables,
                                       .may_get_more_variables = true};
    LoadedProgram loaded =
        load_and_forewarn(source, environment_.frontend, runtime.workspace, surroundings);
    const auto program = std::make_shared<const Program>(std::move(loaded.program));
    return make_prepared_program([this, program,
                                  executable = std::make_unique<Executable>(environment_, program),
                                  review = std::move(loaded.review)](Runtime& now) {
      try {
        executable->run(now, stack_, review.slips.empty());
      } catch (Error& error) {
        trace_to_slip(error, *program, review, environment_.frontend, now.workspace,
                      {.variables = &now.variables, .may_get_more_variables = true});
        throw;
      }
    });
  }

  bool call(std::string_view name, std::span<const Value> arguments, Value& result,
            Runtime& runtime) override {
    return caller_.call(name, arguments, result, runtime);
  }

  std::string summary() const override {
    return stack_.values().empty() ? "" : '[' + stack_.shown() + ']';
  }

 private:
  Environment environment_;
  /// As the last entry that succeeded left it.
  LastingStack stack_{environment_.store->heap()};
  RecentSnippets snippets_{environment_};
  Caller caller_{environment_};
};

}  // namespace

std::unique_ptr<Session> make_session(const Frontend& frontend, vm::NativeTierFactory native_tier) {
  return std::make_unique<TrLangSession>(frontend, native_tier);
}

}  // namespace polyrun::tr_lang
