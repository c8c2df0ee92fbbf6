#include "compiler.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "expression_compiler.hpp"

namespace polyrun::turl_v1 {
namespace {

using bytecode::Label;
using turl::NameId;
using turl::Space;

struct OpenBlock {
  /// If, Else, LoneElse or While.
  CommandKind kind;
  bytecode::Site site;
  /// The end of the commands now being compiled, which is where a `break` outside loops goes.
  Label body_end;
  /// Where control goes if the block's test fails.
  Label skip;
  /// A loop's test, or the end of an `if` with both its branches.
  Label other;
  /// The `skip` of the innermost loop, which may be this block.
  std::optional<Label> loop_exit;
};

class Compiler {
 public:
  Compiler(const Syntax& syntax, turl::Emitter& emitter, turl::VariableSet& variables,
           turl::Observer& observer, bytecode::Register if_was_false)
      : syntax_(syntax),
        emitter_(emitter),
        builder_(emitter.builder()),
        variables_(variables),
        observer_(observer),
        expressions_(syntax, emitter, variables),
        if_was_false_(if_was_false),
        next_lone_then_(builder_.new_label()) {}

  void compile() {
    if (!syntax_.problems.empty()) emitter_.lose_track();
    for (const Command& command : syntax_.commands) {
      site_ = syntax_.site_of(command);
      emitter_.at(site_);
      compile_command(command);
    }
    while (!blocks_.empty()) close_block();
    builder_.bind(next_lone_then_);
  }

 private:
  void compile_command(const Command& command) {
    switch (command.kind) {
      case CommandKind::If:
      case CommandKind::While:
      case CommandKind::LoneElse: return open_block(command);
      case CommandKind::Else: return start_else_branch();
      case CommandKind::Then: return close_block();
      case CommandKind::LoneThen:
        return builder_.bind(std::exchange(next_lone_then_, builder_.new_label()));
      default:
        if (command.is_faulty) return;
        emitter_.begin_command(site_);
        observer_.step(site_);
        compile_simple(command.kind, syntax_.nodes_of(command));
    }
  }

  void compile_simple(CommandKind kind, Nodes nodes) {
    switch (kind) {
      case CommandKind::Create: compile_create(nodes[0].id, nodes.subspan(1)); break;
      case CommandKind::Assign: compile_assignment(nodes); break;
      case CommandKind::Delete: compile_delete(nodes[0]); break;
      case CommandKind::Print: compile_print(nodes); break;
      case CommandKind::Evaluate: emitter_.release(expressions_.value_of(nodes)); break;
      default: break;
    }
    if (kind == CommandKind::Break) builder_.jump(bytecode::Op::Jump, break_target());
    if (kind == CommandKind::End) builder_.emit(bytecode::Op::Halt);
  }

  void compile_create(NameId id, Nodes right_side) {
    if (right_side.empty()) {
      variables_.clear(id);
    } else if (syntax_.names.space(id) == Space::Integer) {
      emitter_.store(variables_.place(id), expressions_.calculate(right_side));
    } else {
      assign_string(id, right_side);
    }
    variables_.note_created(id);
    observer_.bound(id);
  }

  void compile_assignment(Nodes nodes) {
    const Nodes target = take_operand(nodes);
    const NameId id = target.back().id;
    if (target.back().kind == NodeKind::Element) return assign_element(target, nodes);
    if (syntax_.names.space(id) == Space::Integer) {
      emitter_.store(variables_.place(id), expressions_.calculate(nodes));
    } else {
      assign_string(id, nodes);
    }
    // The right side's errors come first, so the target is checked last. If it is missing, the
    // store did no harm: nothing reads a missing variable's register.
    require(target.back());
    variables_.note_assigned(id);
    observer_.bound(id);
  }

  void assign_string(NameId id, Nodes right_side) {
    Nodes late = right_side;
    take_operand(late);
    if (!late.empty()) take_operand(late);
    const bool is_read_late = std::any_of(late.begin(), late.end(), [&](const Node& node) {
      return node.kind == NodeKind::Variable && node.id == id;
    });
    expressions_.join(right_side, variables_.place(id),
                      late.empty() || !(is_read_late || variables_.are_kept()));
  }

  void assign_element(Nodes element, Nodes right_side) {
    const NameId list = element.back().id;
    const Space space = syntax_.names.space(list);
    const turl::Datum value =
        space == Space::ByteList ? expressions_.calculate(right_side) : text_of(right_side);
    const turl::Datum index = expressions_.target_index(element);
    builder_.emit(list_ops(space).set, emitter_.register_of(value), emitter_.register_of(index),
                  variables_.place(list));
    variables_.note_assigned(list);
    observer_.bound_element(list, index);
    emitter_.release(index);
    emitter_.release(value);
  }

  turl::Datum text_of(Nodes right_side) {
    Nodes rest = right_side;
    const Nodes first = take_operand(rest);
    if (rest.empty()) return emitter_.to_text(expressions_.value_of(first));
    const turl::Datum text = emitter_.temporary(bytecode::Type::Box);
    expressions_.join(right_side, text.reg, true);
    return text;
  }

  void compile_delete(const Node& variable) {
    require(variable);
    variables_.erase(variable.id);
    observer_.deleted(variable.id);
  }

  void compile_print(Nodes operands) {
    std::vector<turl::Datum> values;
    while (!operands.empty()) values.push_back(expressions_.value_of(take_operand(operands)));
    values.push_back(turl::Datum::of("\n"));
    emitter_.at(site_);
    emitter_.print(values);
  }

  void open_block(const Command& command) {
    OpenBlock block{command.kind, site_, builder_.new_label(), builder_.new_label(),
                    builder_.new_label()};
    if (!blocks_.empty()) block.loop_exit = blocks_.back().loop_exit;
    if (command.kind == CommandKind::While) {
      block.loop_exit = block.skip;
      builder_.bind(block.other);
    }
    blocks_.push_back(block);
    if (command.is_faulty) return;

    emitter_.begin_command(site_);
    observer_.step(site_);
    const turl::Test test =
        command.kind == CommandKind::LoneElse
            ? turl::Test{turl::Comparison::Unequal,
                         turl::Datum::in(if_was_false_, bytecode::Type::Int), turl::Datum::of(0)}
            : expressions_.test_of(syntax_.nodes_of(command));
    emitter_.jump_unless(observer_.tested(test), block.skip);
  }

  void start_else_branch() {
    OpenBlock& block = blocks_.back();
    builder_.bind(std::exchange(block.body_end, builder_.new_label()));
    note_outcome_of_if(false);
    builder_.jump(bytecode::Op::Jump, block.other);
    builder_.bind(block.skip);
    block.kind = CommandKind::Else;
  }

  void close_block() {
    OpenBlock& block = blocks_.back();
    if (block.kind == CommandKind::If && if_was_false_ != bytecode::no_register)
      start_else_branch();
    builder_.bind(block.body_end);
    if (block.kind == CommandKind::While) {
      emitter_.at(block.site);
      builder_.jump(bytecode::Op::Jump, block.other);
    }
    if (block.kind == CommandKind::Else) note_outcome_of_if(true);
    builder_.bind(block.kind == CommandKind::Else ? block.other : block.skip);
    blocks_.pop_back();
  }

  void note_outcome_of_if(bool was_false) {
    if (if_was_false_ == bytecode::no_register) return;
    emitter_.store(if_was_false_, turl::Datum::of(was_false ? 1 : 0));
  }

  /// Outside loops, a `break` in the first branch of an `if` ends that branch, and so skips the
  /// other.
  Label break_target() const {
    if (blocks_.empty()) return next_lone_then_;
    return blocks_.back().loop_exit.value_or(blocks_.back().body_end);
  }

  void require(const Node& variable) {
    emitter_.at(syntax_.site_of(variable));
    variables_.require(variable.id);
  }

  const Syntax& syntax_;
  turl::Emitter& emitter_;
  bytecode::Builder& builder_;
  turl::VariableSet& variables_;
  turl::Observer& observer_;
  ExpressionCompiler expressions_;
  bytecode::Register if_was_false_;
  Label next_lone_then_;
  std::vector<OpenBlock> blocks_;
  bytecode::Site site_ = 0;
};

}  // namespace

void compile(const Syntax& syntax, turl::Emitter& emitter, turl::VariableSet& variables,
             turl::Observer& observer, bytecode::Register if_was_false) {
  Compiler(syntax, emitter, variables, observer, if_was_false).compile();
}

}  // namespace polyrun::turl_v1
