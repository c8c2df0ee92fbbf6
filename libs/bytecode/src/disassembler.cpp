#include "polyrun/bytecode/disassembler.hpp"

#include <string>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::bytecode {

namespace {

class Listing {
 public:
  Listing(const Program& program, const Function& function,
          const std::function<Location(Site)>& locate, Output& output)
      : program_(program), function_(function), locate_(locate), output_(output) {}

  void write() {
    write_heading();
    for (std::size_t index = 0; index < function_.code.size(); ++index) {
      const Instruction& instruction = function_.code[index];
      write_source_line(locate_(instruction.site));
      std::string line = fill("{:>6}  {:<20}", {std::to_string(index), info(instruction.op).name});
      for (std::size_t i = 0; i < 3; ++i) {
        const std::string text = operand(info(instruction.op).operands[i], instruction.operand(i));
        if (!text.empty()) line += ' ' + text;
      }
      line.erase(line.find_last_not_of(' ') + 1);
      output_.write(line + '\n');
    }
  }

 private:
  void write_heading() {
    std::string parameters;
    for (Register reg = 0; reg < function_.parameter_count; ++reg) {
      parameters += (reg == 0 ? "" : ", ") + register_name(reg);
    }
    const std::string result =
        function_.result ? std::string(" -> ") + type_letter(*function_.result) : "";
    output_.write(fill(
        "function {}({}){}, {} registers\n",
        {excerpt(function_.name), parameters, result, std::to_string(function_.registers.size())}));
  }

  void write_source_line(const Location& location) {
    const Source* source = location.source.get();
    if (source == nullptr) return;
    if (source == shown_source_ && location.span.begin >= shown_line_.begin &&
        location.span.begin <= shown_line_.end) {
      return;
    }
    const std::uint32_t line = source->position(location.span.begin).line;
    shown_source_ = source;
    shown_line_ = source->line_span(line);
    std::string_view text = source->text(shown_line_);
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    output_.write(
        fill("  ; {}:{}: {}\n", {excerpt(source->name()), std::to_string(line), excerpt(text)}));
  }

  std::string operand(Operand kind, std::uint32_t value) const {
    if (reads_register(kind) || writes_register(kind)) return register_name(value);
    if (kind == Operand::Arguments) return argument_list(value);
    return spell_operand(program_, kind, value);
  }

  std::string argument_list(std::uint32_t index) const {
    std::string text;
    const Arguments list = function_.argument_list(index);
    for (std::size_t i = 0; i < list.registers.size(); ++i) {
      text += i == 0 ? "" : ", ";
      text += (list.is_moved(i) ? "move " : "") + register_name(list.registers[i]);
    }
    return '(' + text + ')';
  }

  std::string register_name(Register reg) const {
    if (reg == no_register) return {};
    const RegisterInfo& about = function_.registers[reg];
    return (about.borrowed ? 'b' : type_letter(about.type)) + std::to_string(reg);
  }

  const Program& program_;
  const Function& function_;
  const std::function<Location(Site)>& locate_;
  Output& output_;
  const Source* shown_source_ = nullptr;
  Span shown_line_;
};

std::string spell_shape(const Program& program, std::uint32_t shape) {
  std::string keys;
  for (const std::uint32_t key : program.shapes[shape]) {
    keys += (keys.empty() ? "" : ", ") + excerpt(program.keys[key]);
  }
  return '{' + keys + '}';
}

}  // namespace

std::string spell_operand(const Program& program, Operand kind, std::uint32_t value) {
  NumberBuffer buffer;
  switch (kind) {
    case Operand::None: return {};
    case Operand::Immediate: return std::to_string(static_cast<std::int32_t>(value));
    case Operand::IntConst: return std::to_string(program.constants[value].integer);
    case Operand::FloatConst:
      return std::string(format_float(program.constants[value].number, buffer));
    case Operand::Text: return '"' + excerpt(program.texts[value]) + '"';
    case Operand::Target: return '@' + std::to_string(value);
    case Operand::Function: return excerpt(program.functions[value].name);
    case Operand::Native: return program.natives[value].name;
    case Operand::Callable: return excerpt(program.keys[program.callables[value].key]);
    case Operand::Key: return excerpt(program.keys[value]);
    case Operand::Shape: return spell_shape(program, value);
    case Operand::ByteList: return "bytes" + std::to_string(value);
    case Operand::TextList: return "texts" + std::to_string(value);
    default: return std::to_string(value);
  }
}

void disassemble(const Program& program, const std::function<Location(Site)>& locate,
                 Output& output) {
  for (const Function& function : program.functions) {
    if (&function != program.functions.data()) output.write("\n");
    Listing(program, function, locate, output).write();
  }
}

}  // namespace polyrun::bytecode
