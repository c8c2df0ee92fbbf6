#include "tiering.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "interpreter.hpp"
#include "polyrun/core/wording.hpp"
#include "threading.hpp"

namespace polyrun::vm {

namespace {

/// Before this many, the run has been shorter than compiling would be.
constexpr std::uint64_t samples_before_compiling = 12;
constexpr std::uint32_t samples_that_make_a_part_hot = 2;
/// A part ends at the first place outside any loop after the lower size, or else at the upper.
constexpr std::uint32_t usual_part_size = 512;
constexpr std::uint32_t largest_part_size = 4096;

}  // namespace

std::vector<Tiering::Part> Tiering::divide(const Function& function, std::uint32_t index) {
  const auto size = static_cast<std::uint32_t>(function.code.size());
  std::vector<std::uint32_t> loop_ends(size);
  for (std::uint32_t at = 0; at < size; ++at) {
    const Instruction& jump = function.code[at];
    if (has_target(jump.op) && jump.a <= at) loop_ends[jump.a] = at + 1;
  }

  std::vector<Part> parts;
  std::uint32_t begin = 0;
  std::uint32_t loop_end = 0;
  for (std::uint32_t end = 1; end <= size; ++end) {
    loop_end = std::max(loop_end, loop_ends[end - 1]);
    const std::uint32_t enough = loop_end > end ? largest_part_size : usual_part_size;
    if (end == size || end - begin >= enough) {
      parts.push_back({.region = {index, std::exchange(begin, end), end}});
    }
  }

  for (std::uint32_t at = 0; at < size; ++at) {
    const Instruction& jump = function.code[at];
    if (!has_target(jump.op)) continue;
    Part& target = *std::partition_point(
        parts.begin(), parts.end(), [&](const Part& part) { return part.region.end <= jump.a; });
    if (jump.a <= at || at < target.region.begin) target.entries.push_back(jump.a);
  }
  return parts;
}

Tiering::Part& Tiering::part_at(const Threaded* ip) {
  const std::uint32_t function = engine_.function_at(ip);
  std::vector<Part>& parts = parts_[function];
  if (parts.empty()) parts = divide(engine_.program.functions[function], function);
  const auto index = ip - engine_.routines[function].entry;
  return *std::partition_point(parts.begin(), parts.end(),
                               [&](const Part& part) { return part.region.end <= index; });
}

void Tiering::sample() {
  if (compiled_everything_ || ++samples_ < samples_before_compiling) return;
  Part& part = part_at(engine_.state.ip);
  if (++part.samples >= samples_that_make_a_part_hot) compile(part);
}

void Tiering::compile_everything() {
  if (compiled_everything_) return;
  for (std::uint32_t function = 0; function < engine_.routines.size(); ++function) {
    for (Part& part : divide(engine_.program.functions[function], function)) compile(part);
  }
  compiled_everything_ = true;
}

void Tiering::compile(Part& part) {
  if (std::exchange(part.compiled, true)) return;
  if (factory_ != nullptr) native_ = std::exchange(factory_, nullptr)(engine_);
  if (!native_) return;

  const auto [function, begin, end] = part.region;
  engine_.runtime.budget.poll();
  const std::vector<NativeEntry> entries = native_->compile(part.region, part.entries);
  if (engine_.runtime.log) {
    engine_.runtime.log(
        fill("{} instructions {} to {} of `{}`",
             {entries.empty() ? "could not compile" : "compiled", std::to_string(begin),
              std::to_string(end - 1), excerpt(engine_.program.functions[function].name)}));
  }
  if (entries.empty()) return;

  patches_.resize(engine_.code.size());
  threaded_plainly_.resize(engine_.routines.size());
  if (!threaded_plainly_[function]) thread_plainly(engine_, function);
  threaded_plainly_[function] = true;
  for (const NativeEntry& entry : entries) {
    Threaded& threaded = engine_.routines[function].entry[entry.instruction];
    // A run that was stopped while everything was being compiled has patched some already.
    if (patch_at(&threaded).native != nullptr) continue;
    patch_at(&threaded) = {entry.address, std::exchange(threaded.handler, handlers().enter_native)};
  }
}

const void* Tiering::enter() {
  State& state = engine_.state;
  switch (native_->enter(patch_at(state.ip).native)) {
    case NativeExit::Failed: std::rethrow_exception(std::exchange(engine_.failure, nullptr));
    case NativeExit::Returned:
      engine_.end_call(engine_.routines[engine_.function_at(state.ip)]);
      break;
    case NativeExit::Uncompiled:
      if (!compiled_everything_) compile(part_at(state.ip));
      break;
    case NativeExit::Interpret:
      if (patch_at(state.ip).native != nullptr) return patch_at(state.ip).displaced_handler;
      break;
    case NativeExit::Continue: break;
  }
  return state.ip->handler;
}

}  // namespace polyrun::vm
