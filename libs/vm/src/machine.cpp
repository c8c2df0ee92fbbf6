#include "polyrun/vm/machine.hpp"

#include <algorithm>
#include <stdexcept>

#include "inspection.hpp"
#include "polyrun/bytecode/verifier.hpp"
#include "polyrun/vm/engine.hpp"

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
  engine_->run();
}

void Machine::clear() noexcept {
  engine_->clear();
}

void Machine::restart() {
  engine_->restart();
}

Site Machine::site() const {
  return engine_->instruction_at(engine_->state.ip).site;
}

std::vector<Site> Machine::call_sites() const {
  const Slot* frame = engine_->state.frame;
  std::vector<Site> sites;
  for (const Threaded* call = caller_of(frame); call != nullptr; call = caller_of(frame)) {
    sites.push_back(engine_->instruction_at(call).site);
    frame -= call->b;
  }
  std::reverse(sites.begin(), sites.end());

  // Only the innermost frame can be inside an inlined call, as those call nothing.
  const std::uint32_t function = engine_->function_at(engine_->state.ip);
  const auto index = engine_->state.ip - engine_->routines[function].entry;
  for (const InlinedCall& call : program().functions[function].inlined) {
    if (call.begin <= index && index < call.end) sites.push_back(call.site);
  }
  return sites;
}

Runtime& Machine::runtime() const {
  return engine_->runtime;
}

const Program& Machine::program() const {
  return engine_->program;
}

Heap& Machine::heap() const {
  return engine_->heap;
}

std::span<Definition* const> Machine::definitions() const {
  return engine_->definitions;
}

Slot& Machine::main_register(Register reg) const {
  const auto [type, observed] = program().functions[0].registers[reg];
  if (type == Type::Box && !observed) throw std::logic_error("this box is not observed");
  return engine_->state.frames.data[1 + std::size_t{reg}];
}

Array<std::uint8_t>& Machine::byte_list(std::uint32_t list) const {
  return engine_->byte_lists[list];
}

Array<Box>& Machine::text_list(std::uint32_t list) const {
  return engine_->text_lists[list];
}

Array<Box>& Machine::stack() const {
  return engine_->state.stack;
}

std::size_t Machine::stack_level_size() const {
  return engine_->state.stack.size - engine_->state.floor;
}

Box& Machine::cell(std::uint32_t key) const {
  return engine_->cells[key];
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
