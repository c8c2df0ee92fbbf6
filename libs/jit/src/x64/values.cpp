#include "x64/values.hpp"

#include <utility>

namespace polyrun::jit::x64 {

using asmjit::Operand;

Operand Values::operand(Location location) {
  if (!location.is_register()) {
    return x86::qword_ptr(x86::rsp, static_cast<std::int32_t>(location.index * sizeof(Slot)));
  }
  return location.bank == Bank::Float ? Operand(x86::xmm(location.index))
                                      : Operand(x86::gpq(location.index));
}

Operand Values::operand(NodeId value) {
  if (!graph_[value].is_constant()) return operand(allocation_.location(value));
  const std::int64_t bits = constant_bits(value).integer;
  if (graph_[value].type == ir::Type::Int && bits == static_cast<std::int32_t>(bits))
    return imm(bits);
  return constant(bits);
}

Gp Values::in_general(NodeId value, Gp scratch) {
  const Operand place = operand(value);
  if (is_general(place)) return place.as<Gp>();
  move(scratch, place);
  return scratch;
}

Xmm Values::in_float(NodeId value, Xmm scratch) {
  const Operand place = operand(value);
  if (is_float(place)) return place.as<Xmm>();
  move(scratch, place);
  return scratch;
}

Operand Values::float_operand(NodeId value, Xmm scratch) {
  const Operand place = operand(value);
  return place.isMem() ? place : Operand(in_float(value, scratch));
}

Gp Values::general_result(NodeId value, Gp scratch) const {
  const Operand place = operand(allocation_.location(value));
  return is_general(place) ? place.as<Gp>() : scratch;
}

Xmm Values::float_result(NodeId value, Xmm scratch) const {
  const Operand place = operand(allocation_.location(value));
  return is_float(place) ? place.as<Xmm>() : scratch;
}

void Values::move(const Operand& to, const Operand& from) {
  if (to == from) return;
  if (to.isMem() && from.isMem()) {
    as_.emit(Inst::kIdMov, rdx, from);
    as_.emit(Inst::kIdMov, to, rdx);
  } else if (is_float(to) && is_float(from)) {
    as_.emit(Inst::kIdMovaps, to, from);
  } else if (is_float(to) || is_float(from)) {
    as_.emit(to.isMem() || from.isMem() ? Inst::kIdMovsd : Inst::kIdMovq, to, from);
  } else {
    as_.emit(Inst::kIdMov, to, from);
  }
}

void Values::move_all(std::vector<ir::Move<Location>> moves) {
  const auto spare = [](Location) {
    return Location{Location::Kind::Register, Bank::General, rax.id()};
  };
  for (const auto& [to, from] : ir::order_moves(std::move(moves), spare)) {
    move(operand(to), operand(from));
  }
}

void Values::move_all(std::span<const Location> destinations, std::span<const NodeId> values) {
  std::vector<ir::Move<Location>> moves;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!graph_[values[i]].is_constant())
      moves.push_back({destinations[i], allocation_.location(values[i])});
  }
  move_all(std::move(moves));
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (graph_[values[i]].is_constant()) load(operand(destinations[i]), values[i]);
  }
}

Slot Values::constant_bits(NodeId constant) {
  const ir::Node& node = graph_[constant];
  if (node.op == ir::Op::Text) return {.box = program_.literal(node.immediate)};
  if (node.op == ir::Op::Function) return {.box = program_.function_value(node.immediate)};
  return node.constant;
}

Mem Values::constant(std::uint64_t bits) {
  const auto [entry, is_new] = constants_.try_emplace(bits);
  if (is_new) entry->second = as_.newLabel();
  return x86::qword_ptr(entry->second);
}

void Values::emit_constants() {
  as_.align(asmjit::AlignMode::kData, sizeof(std::uint64_t));
  for (const auto& [bits, label] : constants_) {
    as_.bind(label);
    as_.embedUInt64(bits);
  }
}

}  // namespace polyrun::jit::x64
