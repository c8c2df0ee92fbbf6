#include "run/caller.hpp"

#include <algorithm>
#include <string>

#include "polyrun/core/unicode.hpp"
#include "run/bridge.hpp"
#include "run_errors.hpp"

namespace polyrun::tr_lang {

using vm::Box;

namespace {

std::string canonical_path(std::string_view name) {
  return unicode::to_nfc(unicode::repaired(name));
}

/// The parts of `a:b:c`.
std::vector<Span> path_parts(std::string_view path) {
  std::vector<Span> parts;
  for (std::size_t begin = 0; begin <= path.size();) {
    const std::size_t end = std::min(path.find(':', begin), path.size());
    parts.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)});
    begin = end + 1;
  }
  return parts;
}

std::shared_ptr<const Program> calling_program(std::string_view name, std::size_t argument_count) {
  auto program = std::make_shared<Program>();
  const auto source = std::make_shared<const Source>("<call>", canonical_path(name));
  program->sources.push_back(source);
  for (std::size_t index = 0; index < argument_count; ++index) {
    // Neither a program's name nor a part of the path can hold a colon.
    const std::uint32_t argument = program->names.intern(':' + std::to_string(index + 1));
    program->words.push_back({WordKind::Name, 0, argument, {0, source->size()}});
  }
  for (const Span part : path_parts(source->text())) {
    program->words.push_back({part.begin == 0 ? WordKind::Name : WordKind::Member, 0,
                              program->names.intern(source->text(part)), part});
  }
  return program;
}

class ReleaseAtEnd {
 public:
  ReleaseAtEnd(vm::Heap& heap, std::vector<Box>& boxes) : heap_(heap), boxes_(boxes) {}
  ReleaseAtEnd(const ReleaseAtEnd&) = delete;
  ReleaseAtEnd& operator=(const ReleaseAtEnd&) = delete;
  ~ReleaseAtEnd() {
    for (const Box box : boxes_) heap_.release(box);
    boxes_.clear();
  }

 private:
  vm::Heap& heap_;
  std::vector<Box>& boxes_;
};

}  // namespace

bool Caller::call(std::string_view name, std::span<const Value> arguments, Value& result,
                  Runtime& runtime) {
  Target* const target = find_target(name, runtime.variables);
  if (target == nullptr || !is_callable(*target, runtime.variables)) return false;
  if (!target->executable || target->argument_count != arguments.size()) {
    target->executable =
        std::make_unique<Executable>(environment_, calling_program(name, arguments.size()));
    target->argument_count = arguments.size();
  }

  const ReleaseAtEnd release(environment_.store->heap(), arguments_);
  convert_arguments(arguments, target->executable->program(), runtime);
  result = target->executable->call(runtime, arguments_);
  return true;
}

inline Caller::Target* Caller::find_target(std::string_view name, const Variables& variables) {
  if (latest_ < names_.size() && names_[latest_] == name) return targets_[latest_].get();
  const std::optional<std::uint32_t> index = names_.find(name);
  if (!index) return add_target(name, variables);
  latest_ = *index;
  return targets_[latest_].get();
}

Caller::Target* Caller::add_target(std::string_view name, const Variables& variables) {
  const std::string path = canonical_path(name);
  const std::optional<std::uint32_t> variable = variables.index_of(path.substr(0, path.find(':')));
  if (!variable) return nullptr;
  auto target = std::make_unique<Target>(Target{VariableReader(*variable)});
  for (const auto [begin, end] : path_parts(path)) {
    if (begin == 0) continue;
    target->members.push_back(
        environment_.store->heap().intern_key(path.substr(begin, end - begin)));
  }

  if (targets_.size() == most_targets) {
    names_ = {};
    targets_.clear();
  }
  // The entry comes before its name, so that running out of memory leaves no name without one.
  targets_.resize(names_.size() + std::size_t{1});
  latest_ = names_.intern(name);
  targets_[latest_] = std::move(target);
  return targets_[latest_].get();
}

inline bool Caller::is_callable(Target& target, Variables& variables) const {
  Box value = target.variable.read(*environment_.store, variables);
  for (const std::uint32_t key : target.members) {
    if (!value.is(Box::Tag::Record)) return false;
    const auto member = value.as_record()->find(key);
    // The program will fail, and say which member was probably meant.
    if (!member) return true;
    value = *member;
  }
  return value.is(Box::Tag::Closure);
}

inline void Caller::convert_arguments(std::span<const Value> arguments, const Program& program,
                                      const Runtime& runtime) {
  arguments_.reserve(arguments.size());
  for (const Value& argument : arguments) {
    if (const std::optional<Box> plain = to_plain_box(argument)) {
      arguments_.push_back(*plain);
    } else if (argument.kind() == Value::Kind::Text || argument.kind() == Value::Kind::Record) {
      arguments_.push_back(to_box(*environment_.store, argument));
    } else {
      const RunErrors errors(program, runtime.workspace.locale(environment_.frontend));
      throw Error(
          errors.formless_argument(program.words.back(), arguments_.size(), argument.kind()));
    }
  }
}

}  // namespace polyrun::tr_lang
