// Everything a Machine needs around it, for tests that write bytecode by hand.
#pragma once

#include <string>
#include <vector>

#include "polyrun/bytecode/builder.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/jit/jit.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::vm {

class Rig final : Reader, Writer {
 public:
  explicit Rig(JitMode jit = JitMode::Off, Limits limits = {})
      : options_{.limits = limits, .jit = jit}, budget(limits) {}

  Machine load(Program program) { return {std::move(program), runtime_, jit::make_tier}; }
  Machine load(Program program, Heap& heap) {
    return {std::move(program), runtime_, jit::make_tier, heap, {}};
  }
  Output& output() { return output_; }
  std::string printed() {
    output_.flush();
    return printed_;
  }

 private:
  std::size_t read(std::span<char>, const Budget&) override { return 0; }
  void write(std::string_view bytes, const Budget&) override { printed_ += bytes; }

  Options options_;

 public:
  Budget budget;
  std::vector<std::string> log;

 private:
  Registry registry_;
  Workspace workspace_{registry_, options_, {}};
  Input input_{*this};
  Output output_{*this, budget};
  Variables variables_;
  std::string printed_;
  Runtime runtime_{.workspace = workspace_,
                   .budget = budget,
                   .input = input_,
                   .output = output_,
                   .variables = variables_,
                   .log = [this](std::string_view line) { log.emplace_back(line); }};
};

}  // namespace polyrun::vm
