// A parsed program together with its machine. It is compiled when it is first run, and again only
// if the settings or what it inherits no longer suit the code, so native code lasts across runs.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "polyrun/core/frontend.hpp"
#include "polyrun/vm/machine.hpp"
#include "run/inheritance.hpp"
#include "run/store.hpp"

namespace polyrun::tr_lang {

/// What all the programs of one session share.
struct Environment {
  const Frontend& frontend;
  vm::NativeTierFactory native_tier;
  std::shared_ptr<Store> store = std::make_shared<Store>();
};

/// The values that a REPL's entries leave for one another.
class LastingStack {
 public:
  explicit LastingStack(vm::Heap& heap) : heap_(heap) {}
  LastingStack(const LastingStack&) = delete;
  LastingStack& operator=(const LastingStack&) = delete;
  ~LastingStack() { assign({}, {}); }

  std::span<const vm::Box> values() const { return values_; }
  /// The top few values, as a REPL shows them.
  const std::string& shown() const { return shown_; }
  void assign(std::span<const vm::Box> values, std::string shown);

 private:
  vm::Heap& heap_;
  std::vector<vm::Box> values_;
  std::string shown_;
};

class Executable {
 public:
  /// `environment` must outlive it.
  Executable(const Environment& environment, std::shared_ptr<const Program> program);
  ~Executable();

  const Program& program() const { return *program_; }
  /// Takes another parse of the same text, which defines no function and imports no file.
  void replace_program(std::shared_ptr<const Program> program, const Variables& variables);

  /// As Session::run. In a conversation it starts from `stack`, and replaces that if it succeeds.
  void run(Runtime& runtime, LastingStack& stack, bool warns_of_leftovers);
  /// For a program that pushes its first names, which stand for `arguments`, and then calls a
  /// function. Returns what that gave back.
  Value call(Runtime& runtime, std::span<const vm::Box> arguments);

 private:
  struct Build;
  class Run;

  /// Null if the bytecode was only to be shown.
  Build* prepare(Runtime& runtime, const Inputs& inputs, bool is_call);
  Build* compile(Runtime& runtime, const Inputs& inputs, bool is_call);

  const Environment& environment_;
  std::shared_ptr<const Program> program_;
  std::unique_ptr<Build> build_;
};

}  // namespace polyrun::tr_lang
