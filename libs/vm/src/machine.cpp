#include "polyrun/vm/machine.hpp"

#include <algorithm>
#include <stdexcept>

#include "inspection.hpp"
#include "interpreter.hpp"
#include "polyrun/bytecode/verifier.hpp"
#include "polyrun/vm/engine.hpp"
#include "tiering.hpp"

namespace polyrun::vm {

namespace {

Program verified(Program program) {
  if (const auto problem = find_malformation(program)) {
    throw std::logic_error("malformed bytecode: " + *problem);
  }
  return program;
}

}  // namespace

Machine::Machine(Program program, Runtime& runtime, NativeTierFactory native_tier)
    : engine_(std::make_unique<Engine>(*this, verified(std::move(program)), runtime, native_tier,
                                       nullptr, std::vector<Definition*>())) {}

Machine::Machine(Program program, Runtime& runtime, NativeTierFactory native_tier, Heap& heap,
                 std::vector<Definition*> definitions)
    : engine_(std::make_unique<Engine>(*this, verified(std::move(program)), runtime, native_tier,
                                       &heap, std::move(definitions))) {}

Machine::~Machine() = default;

void Machine::run() {
  if (engine_->tiering && runtime().options().jit == JitMode::On)
    engine_->tiering->enter_everywhere();
  interpret(*engine_);
}

void Machine::clear() noexcept {
  engine_->clear();
}

void Machine::restart() {
  engine_->restart();
}

Site Machine::site() const {
  return engine_->program.instruction_at(engine_->calls.ip).site;
}

std::vector<Site> Machine::call_sites() const {
  const LinkedProgram& linked = engine_->program;
  // The current instruction, and then each call that led to it.
  std::vector<const Threaded*> chain = {engine_->calls.ip};
  if (engine_->tiering && engine_->tiering->native()) engine_->tiering->native()->list_calls(chain);
  for (const Slot* frame = engine_->calls.frame; caller_of(frame) != nullptr;) {
    frame -= chain.emplace_back(caller_of(frame))->b;
  }

  std::vector<Site> sites;
  for (std::size_t link = 0; link < chain.size(); ++link) {
    const std::uint32_t index = linked.function_at(chain[link]);
    const Function& function = linked.source.functions[index];
    const auto at = static_cast<std::size_t>(chain[link] - linked.routines[index].entry);
    if (link != 0) sites.push_back(function.code[at].site);
    for (InlinedIndex call = function.inlined_call_at(at); call != not_inlined;
         call = function.inlined[call - 1].outer) {
      sites.push_back(function.inlined[call - 1].site);
    }
  }
  std::reverse(sites.begin(), sites.end());
  return sites;
}

Runtime& Machine::runtime() const {
  return engine_->runtime;
}

const Program& Machine::program() const {
  return engine_->program.source;
}

Heap& Machine::heap() const {
  return engine_->heap;
}

Slot& Machine::main_register(Register reg) const {
  const std::vector<RegisterInfo>& registers = program().functions[0].registers;
  if (reg >= registers.size() || !registers[reg].observed) {
    throw std::logic_error("this register is not observed");
  }
  return engine_->calls.frames.data[1 + std::size_t{reg}];
}

Array<std::uint8_t>& Machine::byte_list(std::uint32_t list) const {
  return engine_->byte_lists[list];
}

Array<Box>& Machine::text_list(std::uint32_t list) const {
  return engine_->text_lists[list];
}

Array<Box>& Machine::stack() const {
  return engine_->stack.values;
}

std::size_t Machine::stack_level_size() const {
  return engine_->stack.values.size - engine_->stack.floor;
}

Box& Machine::cell(std::uint32_t key) const {
  return engine_->cells.values[key];
}

std::string Machine::preview(Box value, std::size_t max_size) const {
  std::string text;
  spell(program(), heap(), value, [&](std::string_view piece) {
    std::size_t size = std::min(piece.size(), max_size + 1 - text.size());
    const auto continues_character = [](char byte) { return (byte & 0xC0) == 0x80; };
    while (size < piece.size() && continues_character(piece[size])) ++size;
    text += piece.substr(0, size);
    return text.size() <= max_size;
  });
  return text;
}

}  // namespace polyrun::vm
