// Joins the blocks, and picks the code for each node.
#include <algorithm>
#include <stdexcept>
#include <utility>

#include "block_layout.hpp"
#include "x64/nodes.hpp"

namespace polyrun::jit {

namespace x64 {

namespace {

using ir::BlockId;

class CodeGenerator {
 public:
  explicit CodeGenerator(Emitter& emitter) : e(emitter) {
    for (BlockId block = 0; block < e.graph.block_count(); ++block)
      labels_.push_back(e.as.newLabel());
  }

  void run() {
    e.as.bind(e.start);
    emit_prologue(e);
    const std::vector<BlockId> order = order_blocks(e.graph);
    for (std::size_t i = 0; i < order.size(); ++i) {
      next_ = i + 1 < order.size() ? order[i + 1] : ir::no_block;
      if (starts_loop(e.graph, order[i])) e.as.align(asmjit::AlignMode::kCode, loop_alignment);
      e.as.bind(labels_[order[i]]);
      emit_block(order[i]);
    }
  }

 private:
  static constexpr std::uint32_t loop_alignment = 16;

  void emit_block(BlockId block) {
    block_ = block;
    for (const NodeId id : e.graph.blocks[block].nodes) {
      e.current = id;
      emit_node();
    }
  }

  // There is no default, so that a new opcode does not compile until it has code.
  void emit_node() {
    switch (e.node().op) {
      case Op::AddInt: return emit_integer_arithmetic(e, Inst::kIdAdd);
      case Op::SubInt: return emit_integer_arithmetic(e, Inst::kIdSub);
      case Op::MulInt: return emit_integer_arithmetic(e, Inst::kIdImul);
      case Op::And: return emit_integer_arithmetic(e, Inst::kIdAnd);
      case Op::Or: return emit_integer_arithmetic(e, Inst::kIdOr);
      case Op::Not: return emit_integer_arithmetic(e, Inst::kIdXor);
      case Op::AddByte: return emit_byte_arithmetic(e, Inst::kIdAdd);
      case Op::SubByte: return emit_byte_arithmetic(e, Inst::kIdSub);
      case Op::MulByte: return emit_byte_arithmetic(e, Inst::kIdImul);
      case Op::DivInt:
      case Op::Remainder:
      case Op::ExactQuotient: return emit_division(e);
      case Op::Expect: return emit_expect(e);
      case Op::CheckNatural: return emit_check_natural(e);

      case Op::AddFloat: return emit_float_arithmetic(e, Inst::kIdAddsd);
      case Op::SubFloat: return emit_float_arithmetic(e, Inst::kIdSubsd);
      case Op::MulFloat: return emit_float_arithmetic(e, Inst::kIdMulsd);
      case Op::DivFloat: return emit_float_arithmetic(e, Inst::kIdDivsd);
      case Op::MinFloat: return emit_float_arithmetic(e, Inst::kIdMinsd);
      case Op::MaxFloat: return emit_float_arithmetic(e, Inst::kIdMaxsd);
      case Op::ModFloat: return emit_float_remainder(e);
      case Op::IntToFloat: return emit_int_to_float(e);
      case Op::ToNatural: return emit_to_natural(e);

      case Op::EqualInt:
      case Op::IfEqualInt: return conclude(compare_integers(e, CondCode::kEqual));
      case Op::IfLessInt: return conclude(compare_integers(e, CondCode::kSignedLT));
      case Op::EqualFloat:
      case Op::IfEqualFloat: return conclude(compare_floats_for_equality(e));
      case Op::LessFloat:
      case Op::IfLessFloat: return conclude(compare_floats(e, CondCode::kA));
      case Op::AtMostFloat:
      case Op::IfAtMostFloat: return conclude(compare_floats(e, CondCode::kAE));
      case Op::IsNull:
      case Op::IfNull: return conclude(test_null(e));
      case Op::IsBool: return conclude(test_boolean(e));
      case Op::IfFunction: return conclude(test_function(e));
      case Op::Jump: return go_to(e.graph.blocks[block_].successors.front());

      case Op::Step:
      case Op::EnterInlined: return emit_step(e);
      case Op::EnterCall: return emit_enter_call(e);
      case Op::Call: return emit_call(e);
      case Op::Invoke: return emit_invoke(e);
      case Op::CallNative: return emit_call_native(e);
      case Op::Return: return emit_return(e);
      case Op::Exit: e.as.jmp(e.exit()); return;

      case Op::Retain: return emit_retain(e);
      case Op::Release: return emit_release(e);
      case Op::BoxBool: return emit_box_bool(e);
      case Op::AsBool: return emit_as_bool(e);
      case Op::AsFloat: return emit_as_float(e);
      case Op::Add: return emit_generic_arithmetic(e, Inst::kIdAddsd);
      case Op::Multiply: return emit_generic_arithmetic(e, Inst::kIdMulsd);
      case Op::GetHome: return emit_get_home(e);
      case Op::Equal: return emit_equal(e);
      case Op::CompareText: return emit_compare_text(e);
      case Op::TextSize: return emit_text_size(e);

      case Op::MakeRecord: return emit_make_record(e);
      case Op::GetMember:
      case Op::GetMemberFloat:
      case Op::MemberOrCell: return emit_get_member(e);
      case Op::CheckShape: return emit_check_shape(e);
      case Op::LoadMember:
      case Op::LoadMemberFloat: return emit_load_member(e);
      case Op::SetMember: return emit_set_member(e);

      case Op::GetByte:
      case Op::GetText: return emit_get_element(e);
      case Op::SetByte:
      case Op::SetText: return emit_set_element(e);
      case Op::CountBytes:
      case Op::CountTexts: return emit_count_elements(e);
      case Op::Push: return emit_push(e);
      case Op::Pop:
      case Op::PopFloat: return emit_pop(e);
      case Op::OpenStack: return emit_open_stack(e);
      case Op::CloseStack: return emit_close_stack(e);
      case Op::LoadCell:
      case Op::LoadCellFloat:
      case Op::CheckCell: return emit_load_cell(e);
      case Op::StoreCell: return emit_store_cell(e);
      case Op::OpenScope: return emit_open_scope(e);
      case Op::SaveCell: return emit_save_cell(e);
      case Op::CloseScope: return emit_close_scope(e);
      case Op::LoadRegister: return e.define(frame_register(e));
      case Op::StoreRegister: return e.values.load(frame_register(e), e.input(0));

      case Op::AddSpelled:
      case Op::AddDigits:
      case Op::ToText:
      case Op::IntToText:
      case Op::Print:
      case Op::PrintInt:
      case Op::ClearBytes:
      case Op::ClearTexts:
      case Op::CloseStackTop:
      case Op::BindMember:
      case Op::BindMembers:
      case Op::ImportCells:
      case Op::NewRecord:
      case Op::ImportMember:
      case Op::ImportMembers: return e.call_slow_path();

      // These get their values on the way into their block.
      case Op::Parameter:
      case Op::Phi: return;

      case Op::Halt:
      case Op::Fail:
      case Op::Constant:
      case Op::Text:
      case Op::Function:
      case Op::Copy:
      case Op::Keep: throw std::logic_error("a region has a node that lifting never puts there");
    }
  }

  /// Branches on the flags, or makes them the node's value.
  void conclude(Condition condition) {
    if (!e.node().is_terminator()) return define_truth(e, condition);
    const BlockId holds = e.graph.blocks[block_].successors[0];
    const BlockId fails = e.graph.blocks[block_].successors[1];
    // The earlier block is the one that stays in a loop, and so gets the single jump.
    if (holds == next_ || (fails != next_ && fails < holds)) {
      const Label otherwise = edge_to(fails);
      e.as.j(x86::negateCond(condition.code), otherwise);
      if (condition.unless_parity) e.as.jp(otherwise);
      return go_to(holds);
    }
    if (condition.unless_parity) {
      const Label otherwise = e.as.newLabel();
      const Label equal = edge_to(holds);
      e.as.jp(otherwise);
      e.as.j(condition.code, equal);
      e.as.bind(otherwise);
    } else {
      e.as.j(condition.code, edge_to(holds));
    }
    go_to(fails);
  }

  struct PhiMoves {
    std::vector<Location> destinations;
    std::vector<NodeId> values;
  };

  PhiMoves moves_into(BlockId target) const {
    PhiMoves moves;
    for (const NodeId phi : e.graph.phis(target)) {
      const NodeId value = e.graph[phi].inputs[e.graph.predecessor_index(block_, target)];
      const Location destination = e.allocation.location(phi);
      if (!e.graph[value].is_constant() && e.allocation.location(value) == destination) continue;
      moves.destinations.push_back(destination);
      moves.values.push_back(value);
    }
    return moves;
  }

  /// Where to jump for a branch to `target`. It may emit moves.
  Label edge_to(BlockId target) {
    PhiMoves moves = moves_into(target);
    // Moves leave the flags alone, so those that harm nothing on the other way can be made first.
    if (std::all_of(moves.destinations.begin(), moves.destinations.end(),
                    [&](Location each) { return e.allocation.is_free_after(each, e.current); })) {
      e.values.move_all(moves.destinations, moves.values);
      return labels_[target];
    }
    return e.out_of_line(labels_[target], [&values = e.values, all = std::move(moves)] {
      values.move_all(all.destinations, all.values);
    });
  }

  void go_to(BlockId target) {
    const PhiMoves moves = moves_into(target);
    e.values.move_all(moves.destinations, moves.values);
    if (target <= block_ && is_rotated(e.graph, target)) return emit_block(target);
    if (target != next_) e.as.jmp(labels_[target]);
  }

  Emitter& e;
  std::vector<Label> labels_;
  BlockId block_ = 0;
  /// The block whose code follows.
  BlockId next_ = 0;
};

}  // namespace

}  // namespace x64

bool target::generate(const ir::Graph& graph, Unit& unit, Tables& tables, const Stubs& stubs,
                      CodeMemory& memory) {
  x64::Emitter emitter(graph, unit, tables);
  x64::CodeGenerator(emitter).run();
  return emitter.finish(stubs, memory);
}

}  // namespace polyrun::jit
