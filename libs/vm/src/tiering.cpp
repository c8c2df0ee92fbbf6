#include "tiering.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "interpreter.hpp"
#include "threading.hpp"

namespace polyrun::vm {

namespace {

/// Before this many, the run has been shorter than compiling would be.
constexpr std::uint64_t samples_before_compiling = 12;
constexpr std::uint32_t samples_that_make_a_place_hot = 2;
constexpr std::size_t longest_loop_searched = 10'000;

/// The start of the innermost loop that `instruction` is in.
std::optional<std::uint32_t> loop_around(const Function& function, std::size_t instruction) {
  const std::size_t end = std::min(function.code.size(), instruction + longest_loop_searched);
  for (std::size_t at = instruction; at < end; ++at) {
    const Instruction& jump = function.code[at];
    if (has_target(jump.op) && jump.a <= instruction) return jump.a;
  }
  return std::nullopt;
}

}  // namespace

bool Tiering::has_native_tier() {
  if (factory_ != nullptr) native_ = std::exchange(factory_, nullptr)(engine_);
  return native_ != nullptr;
}

void Tiering::sample() {
  if (enters_everywhere_ || ++samples_ < samples_before_compiling) return;
  const Threaded* const ip = engine_.calls.ip;
  if (++samples_at_[ip] != samples_that_make_a_place_hot || !has_native_tier()) return;
  const std::uint32_t function = engine_.program.function_at(ip);
  const auto loop = loop_around(engine_.program.source.functions[function],
                                ip - engine_.program.routines[function].entry);
  if (loop) add_entry(function, *loop);
  // Even the main function starts again, when a host runs its program many times.
  add_entry(function, 0);
}

void Tiering::enter_everywhere() {
  if (std::exchange(enters_everywhere_, true) || !has_native_tier()) return;
  const std::vector<Function>& functions = engine_.program.source.functions;
  for (std::uint32_t function = 0; function < functions.size(); ++function) {
    add_entry(function, 0);
    const std::vector<Instruction>& code = functions[function].code;
    for (std::size_t at = 0; at < code.size(); ++at) {
      if (has_target(code[at].op) && code[at].a <= at) add_entry(function, code[at].a);
    }
  }
}

void Tiering::add_entry(std::uint32_t function, std::uint32_t instruction) {
  LinkedProgram& program = engine_.program;
  displaced_handlers_.resize(program.code.size());
  threaded_plainly_.resize(program.routines.size());
  if (!threaded_plainly_[function]) thread_plainly(program, function);
  threaded_plainly_[function] = true;

  Threaded& entry = program.routines[function].entry[instruction];
  const void*& displaced = displaced_handlers_[&entry - program.code.data()];
  if (displaced == nullptr) displaced = std::exchange(entry.handler, handlers().enter_native);
}

const void* Tiering::enter() {
  const NativeExit exit = native_->run();
  const Threaded* const ip = engine_.calls.ip;
  const void* const displaced = displaced_handlers_[ip - engine_.program.code.data()];
  return exit == NativeExit::Interpret && displaced != nullptr ? displaced : ip->handler;
}

void add_native_entry(Engine& engine, std::uint32_t function, std::uint32_t instruction) {
  engine.tiering->add_entry(function, instruction);
}

}  // namespace polyrun::vm
