// Emits the native calls that tell a Probe of each command, and of what it did.
#pragma once

#include <cstdint>
#include <optional>

#include "polyrun/turl-common/debuggee.hpp"
#include "polyrun/turl-common/emitter.hpp"

namespace polyrun::turl {

/// Emits nothing until it is enabled. Its natives refer to it, so it must outlast the run.
class Observer {
 public:
  explicit Observer(Emitter& emitter) : emitter_(emitter) {}
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;

  void enable(Probe& probe, ScriptDebuggee debuggee);

  /// Goes before the command's own code.
  void step(bytecode::Site command);
  void bound(NameId id);
  /// Does not use `index` up.
  void bound_element(NameId list, const Datum& index);
  void deleted(NameId id);
  /// Uses `test` up, and returns one with the same outcome.
  Test tested(const Test& test);

  /// Machine::run, under the probe if there is one.
  void run(vm::Machine& machine);

 private:
  using Report = std::function<void(std::span<const vm::Slot> integers)>;

  std::uint32_t add_native(std::string name, std::size_t integer_count, Report report);
  void add_effect_natives();

  Emitter& emitter_;
  Probe* probe_ = nullptr;
  std::optional<ScriptDebuggee> debuggee_;
  bool reports_effects_ = false;
  std::uint32_t step_ = 0;
  std::uint32_t bound_ = 0;
  std::uint32_t bound_element_ = 0;
  std::uint32_t deleted_ = 0;
  std::uint32_t tested_ = 0;
};

}  // namespace polyrun::turl
