// The inside of a Machine, shared by the interpreter and the native tier. Frontends use Machine.
//
// `execute` is the meaning of every instruction that touches the heap or can fault. The tiers have
// fast paths of their own, and come here whenever one does not apply.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "polyrun/bytecode/arithmetic.hpp"
#include "polyrun/vm/machine.hpp"
#include "polyrun/vm/threaded.hpp"

namespace polyrun::vm {

class Tiering;
struct Handlers;

struct SavedCell {
  Box* cell;
  Box value;
};

/// Plain data, which native code reaches by offset.
struct State {
  // A running tier keeps these three in processor registers, and stores them before calling out.
  const Threaded* ip = nullptr;
  Slot* frame = nullptr;
  std::int64_t depth_left = 0;

  Slot* frames_end = nullptr;
  Array<Slot> frames;

  Array<Box> stack;
  /// Where the stack's top level begins. Popping below it lowers it.
  std::size_t floor = 0;
  Array<std::size_t> outer_floors;

  Array<SavedCell> saved_cells;
  /// The size of `saved_cells` when each open scope began.
  Array<std::size_t> scopes;

  Slot result = {};

  // The native tier's own: the thread's stack pointer on entry, and the `depth_left` at which it
  // stops calling.
  void* native_stack = nullptr;
  std::int64_t native_depth_floor = 0;
};

class Engine {
 public:
  using GeneralForm = void (*)(Engine& engine);
  using GeneralForms = std::array<GeneralForm, op_table.size()>;

  /// Without a `shared_heap`, the engine makes a heap and definitions of its own.
  Engine(Machine& owner, Program compiled, Runtime& services, NativeTierFactory native_tier,
         Heap* shared_heap, std::vector<Definition*> shared_definitions);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  void run();
  void clear() noexcept;
  void restart();

  // Each of these works on State::ip and State::frame.

  /// Carries out an instruction that is no jump, call, return or float arithmetic.
  void execute() { general_form(state.ip->op)(*this); }
  /// Carries out a Call or an Invoke up to the callee's first instruction, and returns the callee.
  /// For an Invoke of plain data it goes to the next instruction, and returns null.
  const Routine* begin_call(Op op);
  /// Ends the current call with State::result, whose reference it takes, and goes to the
  /// instruction after the call. The frame's registers must have been released.
  void end_call(const Routine& routine) noexcept;

  void release_registers(const Routine& routine, Slot* frame) noexcept {
    for (const Register reg : routine.box_registers) heap.release(frame[reg].box);
  }
  /// Hands State::result of a call to `routine`, if it has one, to the caller's register.
  void deliver_result(const Routine& routine, Slot* caller, Register reg) noexcept {
    if (routine.result == Type::Box) {
      heap.store(caller[reg].box, state.result.box);
    } else if (routine.result) {
      caller[reg] = state.result;
    }
  }

  GeneralForm general_form(Op op) const { return general_forms_[static_cast<std::size_t>(op)]; }
  /// Borrows a text constant, making it if this is its first use.
  Box literal(std::uint32_t text) {
    if (!literals[text].is_object()) literals[text] = heap.literal(program.texts[text]);
    return literals[text];
  }
  std::uint32_t function_at(const Threaded* ip) const;
  const Instruction& instruction_at(const Threaded* ip) const;

  Machine& machine;
  Program program;
  Runtime& runtime;
  std::unique_ptr<Heap> own_heap;
  Heap& heap;
  State state;

  // None of these moves once the engine is built, so native code may hold their addresses.
  std::vector<Threaded> code;
  std::vector<Routine> routines;
  std::vector<Box> cells;
  /// The text constants that have been used.
  std::vector<Box> literals;
  /// For each of the program's keys, the heap's key for the same name. Instructions and cells use
  /// the former, and records the latter.
  std::vector<std::uint32_t> member_keys;
  /// For each of Program::callables.
  std::vector<Definition*> definitions;
  /// For each key, where it was last found in a record. Usually it is there again.
  std::vector<std::uint32_t> member_guesses;
  std::vector<Array<std::uint8_t>> byte_lists;
  std::vector<Array<Box>> text_lists;
  std::vector<CallPlan> call_plans;
  std::deque<Divisor> divisors;
  std::vector<std::span<const Register>> native_arguments;

  /// What was thrown under native code, which cannot be unwound through.
  std::exception_ptr failure;
  /// Null when everything is interpreted.
  std::unique_ptr<Tiering> tiering;

 private:
  void link_to_heap();
  /// The cell for a record's key, if the program mentions that name.
  std::optional<std::uint32_t> cell_of(std::uint32_t member_key) const;
  void free_arrays(std::size_t kept_bytes) noexcept;

  void add_basic_forms();
  void add_value_forms();
  void add_stack_forms();
  void add_name_forms();
  void execute_integer(Op op);
  void call_native();
  // Each is defined and used in one file.
  [[gnu::always_inline]] inline void execute_value(Op op);
  [[gnu::always_inline]] inline void execute_list(Op op);
  [[gnu::always_inline]] inline void execute_stack(Op op);
  [[gnu::always_inline]] inline void execute_cell(Op op);
  [[gnu::always_inline]] inline void execute_record(Op op);

  void push_frame(const Routine& callee, std::span<const Register> arguments);
  void push(Box value);
  Box pop();
  void close_stack_level() noexcept;
  Box member(Box record, std::uint32_t key);
  Box imported(Box value, Box from);
  void save_cell(std::uint32_t key);
  void bind_cell(std::uint32_t key, Box value);
  void bind_members(Box record);
  void import_cells(Box record);
  void restore_cells(std::size_t count) noexcept;

  std::deque<Definition> own_definitions_;
  /// The function that Invoke runs for each definition.
  std::unordered_map<const Definition*, std::uint32_t> invocable_;
  /// The inverse of `member_keys`, where the two keys differ.
  std::unordered_map<std::uint32_t, std::uint32_t> renumbered_keys_;
  std::uint32_t empty_text_ = 0;
  GeneralForms general_forms_ = {};
  /// For each key, where ImportCells last saved it.
  std::vector<std::size_t> last_import_saves_;
};

}  // namespace polyrun::vm
