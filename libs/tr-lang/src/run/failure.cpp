#include "run/failure.hpp"

#include <stdexcept>

#include "run/bridge.hpp"

namespace polyrun::tr_lang {

using vm::Box;

namespace {

bool binds_name(WordKind kind) {
  return kind == WordKind::Bind || kind == WordKind::Use || kind == WordKind::Function ||
         kind == WordKind::Block;
}

}  // namespace

ValueType type_of(Box value) {
  if (value.is_number()) return ValueType::Number;
  if (value.is(Box::Tag::Text)) return ValueType::Text;
  if (value.is(Box::Tag::Boolean)) return ValueType::Boolean;
  return value.is(Box::Tag::Null) ? ValueType::Nothing : ValueType::Block;
}

bool FailureReporter::is_in_host_function(bytecode::Site site) const {
  const auto& words = unit_.program.words;
  return site >= unit_.main_end && site < words.size() && words[site].span == Span();
}

const Word& FailureReporter::word(const vm::Machine& machine) const {
  const bytecode::Site site = machine.site();
  return unit_.program.words.at(is_in_host_function(site) ? machine.call_sites().back() : site);
}

Location FailureReporter::location(const vm::Machine& machine) const {
  if (machine.site() < unit_.program.words.size()) return unit_.program.location(word(machine));
  const SourcePtr& main = unit_.program.sources.front();
  return {main, {main->size(), main->size()}};
}

Traceback FailureReporter::traceback(const vm::Machine& machine) const {
  std::vector<bytecode::Site> sites = machine.call_sites();
  if (is_in_host_function(machine.site())) sites.pop_back();
  Traceback traceback;
  constexpr std::ptrdiff_t kept = Traceback::kept_at_each_end;
  if (std::ssize(sites) > 2 * kept) {
    traceback.omitted = sites.size() - 2 * kept;
    sites.erase(sites.begin() + kept, sites.end() - kept);
  }
  for (const bytecode::Site site : sites) {
    const Word& call = unit_.program.words[site];
    traceback.calls.push_back(
        {unit_.program.location(call), excerpt(unit_.program.names[call.operand])});
  }
  return traceback;
}

void FailureReporter::fail(const vm::Machine& machine, Diagnostic diagnostic) const {
  diagnostic.traceback = traceback(machine);
  throw Error(std::move(diagnostic));
}

Diagnostic FailureReporter::describe(const vm::Machine& machine, const vm::Fault& fault) const {
  const Word& failed = word(machine);
  switch (fault.kind) {
    case vm::FaultKind::StackUnderflow: return errors_.stack_underflow(failed);
    case vm::FaultKind::Unexpected: return errors_.failed_assertion(failed);
    case vm::FaultKind::Unbound: return unknown_name(machine, failed);
    case vm::FaultKind::MissingMember: {
      const auto members = [&](NearName& near) {
        for (const auto& member : fault.left.box.as_record()->members()) {
          near.consider(machine.heap().key_name(member.key));
        }
      };
      return errors_.unknown_name(failed, members,
                                  store_.left_out(unit_.program.names[failed.operand]));
    }
    case vm::FaultKind::WrongType:
      // These two check just one side when the other is known to be a number.
      if (failed.kind == WordKind::Add || failed.kind == WordKind::Multiply) {
        return errors_.wrong_operands(failed, type_of(fault.left.box), ValueType::Number);
      }
      return errors_.wrong_type(failed, type_of(fault.left.box));
    case vm::FaultKind::WrongOperands:
      return errors_.wrong_operands(failed, type_of(fault.left.box), type_of(fault.right.box));
    default: throw std::logic_error("code ran that was compiled as unreachable");
  }
}

Diagnostic FailureReporter::unknown_name(const vm::Machine& machine, const Word& word) const {
  const Program& program = unit_.program;
  const Variables& variables = machine.runtime().variables;
  const std::string_view name = program.names[word.operand];
  const auto defined_names = [&](NearName& near) {
    std::vector<bool> considered(program.names.size());
    considered[word.operand] = true;
    for (const Word& other : program.words) {
      if (!binds_name(other.kind) || considered[other.operand]) continue;
      considered[other.operand] = true;
      near.consider(program.names[other.operand]);
    }
    for (std::uint32_t i = 0; i < variables.size(); ++i) {
      if (has_form(variables, i)) near.consider(variables.name(i));
    }
  };
  const std::optional<std::uint32_t> formless = variables.index_of(name);
  return errors_.unknown_name(word, defined_names,
                              formless ? variables.kind(*formless) : store_.left_out(name));
}

}  // namespace polyrun::tr_lang
