// The code for each kind of node. Each function emits Emitter::node().
#pragma once

#include "x64/emitter.hpp"

namespace polyrun::jit::x64 {

/// What the flags say after a comparison. Floats are equal only if neither is a NaN, which sets
/// the parity flag.
struct Condition {
  CondCode code;
  bool unless_parity = false;
};

// integers.cpp
void emit_integer_arithmetic(Emitter& e, asmjit::InstId operation);
void emit_byte_arithmetic(Emitter& e, asmjit::InstId operation);
/// DivInt, Remainder and ExactQuotient.
void emit_division(Emitter& e);
void emit_expect(Emitter& e);
void emit_check_natural(Emitter& e);
Condition compare_integers(Emitter& e, CondCode wanted);
void define_truth(Emitter& e, Condition condition);

// floats.cpp
/// Jumps unless the float is whole and in [0, `bound`). Overwrites xmm0 and xmm1.
void convert_whole(Emitter& e, Gp result, NodeId value, double bound, Label otherwise);
void emit_float_arithmetic(Emitter& e, asmjit::InstId operation);
void emit_float_remainder(Emitter& e);
void emit_int_to_float(Emitter& e);
void emit_to_natural(Emitter& e);
Condition compare_floats_for_equality(Emitter& e);
/// Tests whether the second input is `above` the first, in that sense.
Condition compare_floats(Emitter& e, CondCode above);

// boxes.cpp. Each may overwrite rax, rcx and rdx, but for the register that it is given.
constexpr std::uint64_t tag_bits(Box::Tag tag) {
  return static_cast<std::uint64_t>(tag) << Box::tag_shift;
}
void jump_unless_number(Emitter& e, Gp box, Label otherwise);
/// Puts the object's address in `pointer`, and may overwrite rdx.
void unbox(Emitter& e, Gp pointer, NodeId value, Box::Tag tag, Label otherwise);
/// Each overwrites `box`.
void retain(Emitter& e, Gp box);
void release(Emitter& e, Gp box);
/// Gives `place` a reference to `value`, and lets go of what it held. `place` may be based on rcx.
void store_counted(Emitter& e, Mem place, NodeId value);
/// Exits unless the box in memory is a number, if the node gives a float.
void define_from_memory(Emitter& e, Mem box);
void emit_retain(Emitter& e);
void emit_release(Emitter& e);
void emit_box_bool(Emitter& e);
void emit_as_bool(Emitter& e);
void emit_as_float(Emitter& e);
/// Add and Multiply.
void emit_generic_arithmetic(Emitter& e, asmjit::InstId operation);
Condition test_null(Emitter& e);
Condition test_boolean(Emitter& e);
Condition test_function(Emitter& e);
void emit_get_home(Emitter& e);

// texts.cpp
/// Add and Multiply, for anything but two numbers.
void emit_join(Emitter& e);
void emit_repeat(Emitter& e);
void emit_equal(Emitter& e);
void emit_compare_text(Emitter& e);
void emit_text_size(Emitter& e);

// records.cpp
void emit_make_record(Emitter& e);
/// GetMember, GetMemberFloat and MemberOrCell.
void emit_get_member(Emitter& e);
void emit_check_shape(Emitter& e);
/// LoadMember and LoadMemberFloat.
void emit_load_member(Emitter& e);
void emit_set_member(Emitter& e);

// storage.cpp
void emit_get_element(Emitter& e);
void emit_set_element(Emitter& e);
void emit_count_elements(Emitter& e);
void emit_push(Emitter& e);
void emit_pop(Emitter& e);
void emit_open_stack(Emitter& e);
void emit_close_stack(Emitter& e);
/// LoadCell, LoadCellFloat and CheckCell.
void emit_load_cell(Emitter& e);
void emit_store_cell(Emitter& e);
void emit_open_scope(Emitter& e);
void emit_save_cell(Emitter& e);
void emit_close_scope(Emitter& e);
/// The register of the interpreter's frame that the node names. Overwrites rax.
Mem frame_register(Emitter& e);

// calls.cpp
void emit_prologue(Emitter& e);
void emit_step(Emitter& e);
void emit_enter_call(Emitter& e);
void emit_call(Emitter& e);
void emit_invoke(Emitter& e);
void emit_call_native(Emitter& e);
void emit_return(Emitter& e);

}  // namespace polyrun::jit::x64
