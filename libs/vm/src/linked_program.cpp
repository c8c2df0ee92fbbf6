#include "polyrun/vm/linked_program.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "threading.hpp"

namespace polyrun::vm {

LinkedProgram::LinkedProgram(Program compiled, Heap& heap,
                             std::vector<Definition*> shared_definitions)
    : source(std::move(compiled)),
      function_values(source.callables.size(), Box::null()),
      definitions(std::move(shared_definitions)),
      heap_(heap),
      empty_text_(source.texts.intern("")) {
  literals.assign(source.texts.size(), Box::null());
  member_keys.reserve(source.keys.size());
  for (std::uint32_t key = 0; key < source.keys.size(); ++key) {
    member_keys.push_back(heap.intern_key(source.keys[key]));
    if (member_keys[key] != key) renumbered_keys_.emplace(member_keys[key], key);
  }
  for (const std::vector<std::uint32_t>& keys : source.shapes) {
    Shape* shape = &heap.shapes().empty(static_cast<std::uint32_t>(keys.size()));
    for (const std::uint32_t key : keys) shape = &heap.shapes().extended(*shape, member_keys[key]);
    shapes.push_back(shape);
  }
  for (std::size_t index = 0; index < source.callables.size(); ++index) {
    const auto& [key, function] = source.callables[index];
    if (index == definitions.size()) {
      own_definitions_.push_back({member_keys[key]});
      definitions.push_back(&own_definitions_.back());
    }
    if (function) invocable_.emplace(definitions[index], *function);
  }
  thread_program(*this);
}

LinkedProgram::~LinkedProgram() {
  for (const Box text : literals) heap_.release(text);
  for (const Box function : function_values) heap_.release(function);
}

Box LinkedProgram::function_value(std::uint32_t callable) {
  Box& value = function_values[callable];
  if (!value.is_object()) value = heap_.closure(*definitions[callable], Box::null());
  return value;
}

std::uint32_t LinkedProgram::function_at(const Threaded* ip) const {
  const auto after = std::upper_bound(
      routines.begin(), routines.end(), ip,
      [](const Threaded* at, const Routine& routine) { return at < routine.entry; });
  return static_cast<std::uint32_t>(after - routines.begin() - 1);
}

const Instruction& LinkedProgram::instruction_at(const Threaded* ip) const {
  const std::uint32_t function = function_at(ip);
  return source.functions[function].code[ip - routines[function].entry];
}

std::optional<std::uint32_t> LinkedProgram::cell_of(std::uint32_t member_key) const {
  if (member_key < member_keys.size() && member_keys[member_key] == member_key) return member_key;
  const auto found = renumbered_keys_.find(member_key);
  return found == renumbered_keys_.end() ? std::nullopt : std::optional(found->second);
}

std::uint32_t LinkedProgram::invoked_by(const Closure& closure) const {
  const auto found = invocable_.find(closure.definition);
  if (found == invocable_.end()) {
    throw std::logic_error("a function was invoked that was compiled for no such call");
  }
  return found->second;
}

}  // namespace polyrun::vm
