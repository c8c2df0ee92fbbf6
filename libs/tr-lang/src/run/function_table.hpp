// The functions that a session knows. A function is compiled afresh into each program that can
// reach it, so its identity cannot be a place in any bytecode. It is the place in the source
// program where it was written, or else the host's function object, together with its name.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "compiler/unit.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::tr_lang {

/// Either words of a program, or a function of the host.
struct FunctionBody {
  std::shared_ptr<const Program> program;
  WordRange words = {};
  std::shared_ptr<const HostFunction> host;
};

struct KnownFunction : vm::Definition, std::enable_shared_from_this<KnownFunction> {
  /// What a function value on the session's heap stands for.
  static KnownFunction& of(vm::Box function) {
    return static_cast<KnownFunction&>(*function.as_closure()->definition);
  }

  FunctionBody body;
};

/// A tr-lang function as a Value, for the host. What it captures is its home, if it has one.
class GuestFunction final : public Function {
 public:
  GuestFunction(std::string name, FunctionBody body, Value home)
      : Function(std::move(name), std::move(home)), body_(std::move(body)) {}

  const FunctionBody& body() const { return body_; }

 private:
  FunctionBody body_;
};

/// An entry lasts while a function value stands for it, or somebody shares its pointer.
class FunctionTable {
 public:
  /// `key` is the function's name on the heap.
  std::shared_ptr<KnownFunction> find_or_add(std::uint32_t key, FunctionBody body);
  /// The functions of this name that some value stands for.
  std::vector<KnownFunction*> in_use(std::uint32_t key);

 private:
  using Identity = std::tuple<std::uint32_t, std::uintptr_t, std::uint32_t>;
  using Entries = std::map<Identity, std::shared_ptr<KnownFunction>>;

  static constexpr std::size_t fewest_to_sweep = 16;

  Entries entries_;
  std::size_t size_at_next_sweep_ = fewest_to_sweep;
};

}  // namespace polyrun::tr_lang
