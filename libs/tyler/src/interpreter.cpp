#include "interpreter.hpp"

#include <string>

#include "debuggee.hpp"
#include "faults.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tyler {

Interpreter::Interpreter(Program& program, Definitions& definitions, Budget& budget,
                         InterpreterSetup setup)
    : program_(program),
      definitions_(definitions),
      budget_(budget),
      setup_(setup),
      memory_(budget) {}

void Interpreter::run_line(std::uint32_t line) {
  while (!frames_.empty()) close_frame();
  try {
    execute(program_.lines()[line].command, static_cast<Place>(line), true);
    while (const Word* item = next_item(0)) {
      repeat_item(*item, frames_.back().place, frames_.back().tabs);
    }
  } catch (Stop& stop) {
    stop.locate(program_.location(program_.commands()[current_]), traceback());
    throw;
  }
}

// A call or a repeat is always the last thing a command does, so this loops instead of recursing.
void Interpreter::execute(CommandId id, Place place, bool starts_line) {
  for (;;) {
    current_ = id;
    if (setup_.probe != nullptr) setup_.probe->step(id, static_cast<std::uint32_t>(frames_.size()));
    budget_.step();
    const Command command = program_.commands()[id];
    switch (command.op) {
      case Op::Tell: return tell(command, Voice::Tell);
      case Op::Yell: return tell(command, Voice::Yell);
      case Op::List:
      case Op::Exec: return define(id);
      case Op::Walk: return begin_walk(program_.operand(command), place);
      case Op::Repeat:
        place = line_above(place, starts_line);
        id = command_at(place);
        starts_line = true;
        break;
      case Op::Call: {
        const NameId name = program_.operand(command).name;
        const Meaning exec = definitions_.meaning(name);
        if (exec.kind != Meaning::Kind::Exec) fail();
        open_frame(name, exec);
        id = exec.first;
        break;
      }
      default: fail();
    }
  }
}

// If nothing but calls led from the start of a line to this `r`, equal calls just above would do
// the same, so the whole run of them is passed in one go. So is any run of bare `r` lines.
Interpreter::Place Interpreter::line_above(Place place, bool skip_equal_calls) {
  const std::vector<Line>& lines = program_.lines();
  if (place >= 0 && skip_equal_calls) {
    place = static_cast<Place>(lines[place].run_begin);
  } else if (place > 0 && program_.commands()[lines[place - 1].command].op == Op::Repeat) {
    place = static_cast<Place>(lines[place - 1].run_begin);
  }
  if (place <= -static_cast<Place>(setup_.history.size())) fail();
  return place - 1;
}

CommandId Interpreter::command_at(Place place) {
  if (place >= 0) return program_.lines()[place].command;
  return definitions_.adopt(*(setup_.history.end() + place));
}

void Interpreter::define(CommandId id) {
  definitions_.define(id);
  if (setup_.probe == nullptr || !setup_.probe->wants_effects()) return;
  const NameId name = program_.operand(program_.commands()[id]).name;
  setup_.probe->bound(view_of(program_, name, definitions_.known_meaning(name)));
}

void Interpreter::tell(const Command& command, Voice voice) {
  if (setup_.printer == nullptr) return;
  if (command.word_count == 0) return setup_.printer->value("", voice);
  const Word word = program_.operand(command);
  if (word.name == no_name) return setup_.printer->phrase(word.text(), voice);
  if (setup_.compat) return tell_labelled(word, voice);

  const std::size_t height = frames_.size();
  tell_item(word, voice);
  while (const Word* item = next_item(height)) tell_item(*item, voice);
}

void Interpreter::tell_labelled(const Word& word, Voice voice) {
  Printer& printer = *setup_.printer;
  const Meaning meaning = definitions_.meaning_as_item(word.name);
  if (meaning.kind == Meaning::Kind::List) {
    const auto items = std::span(program_.words()).subspan(meaning.first, meaning.item_count);
    printer.labelled_list(word.text(), items, voice);
  } else if (meaning.kind == Meaning::Kind::Exec) {
    printer.labelled_exec(word.text(), program_.text(program_.commands()[meaning.first]), voice);
  } else {
    printer.value(word.text(), voice);
  }
}

void Interpreter::tell_item(Word item, Voice voice) {
  const Meaning meaning = definitions_.meaning_as_item(item.name);
  if (meaning.kind == Meaning::Kind::List) {
    open_frame(item.name, meaning);
  } else if (meaning.kind == Meaning::Kind::Exec) {
    setup_.printer->phrase(program_.text(program_.commands()[meaning.first]), voice);
  } else {
    setup_.printer->value(item.text(), voice);
  }
}

void Interpreter::begin_walk(Word list, Place place) {
  if (definitions_.meaning(list.name).kind != Meaning::Kind::List) fail();
  const Meaning meaning = definitions_.meaning_as_item(list.name);
  if (meaning.kind == Meaning::Kind::List) {
    if (setup_.compat) setup_.printer->heading(list.text(), 0);
    open_frame(list.name, meaning, place, setup_.compat ? 1 : 0);
  } else if (setup_.printer != nullptr) {
    setup_.printer->value(list.text(), Voice::Tell);
  }
}

void Interpreter::repeat_item(Word item, Place place, std::uint32_t tabs) {
  const Meaning meaning = definitions_.meaning_as_item(item.name);
  if (meaning.kind == Meaning::Kind::Exec) {
    open_frame(item.name, meaning);
    return execute(meaning.first, place, false);
  }
  const bool is_list = meaning.kind == Meaning::Kind::List;
  if (setup_.compat) {
    setup_.printer->indent(tabs);
    setup_.printer->value(item.text(), Voice::Tell);
    if (is_list) setup_.printer->heading(item.text(), tabs++);
  } else if (!is_list && setup_.printer != nullptr) {
    setup_.printer->value(item.text(), Voice::Tell);
  }
  if (is_list) open_frame(item.name, meaning, place, tabs);
}

const Word* Interpreter::next_item(std::size_t height) {
  for (; frames_.size() > height; close_frame()) {
    Frame& frame = frames_.back();
    if (frame.next == frame.end) continue;
    current_ = frame.opener;
    budget_.step();
    return &program_.words()[frame.next++];
  }
  return nullptr;
}

void Interpreter::open_frame(NameId name, Meaning meaning, Place place, std::uint32_t tabs) {
  if (frames_.size() == deepest_) {
    budget_.check_depth(deepest_ + 1);
    memory_.charge(sizeof(Frame));
    ++deepest_;
  }
  frames_.push_back(
      {name, current_, place, meaning.first, meaning.first + meaning.item_count, tabs});
  definitions_.enter(name);
}

void Interpreter::close_frame() {
  definitions_.leave(frames_.back().name);
  frames_.pop_back();
}

Debuggee::Call Interpreter::call(std::uint32_t frame) const {
  return {frames_[frame].opener, program_.names()[frames_[frame].name]};
}

Traceback Interpreter::traceback() const {
  constexpr std::size_t kept = Traceback::kept_at_each_end;
  Traceback traceback;
  traceback.omitted = frames_.size() > 2 * kept ? frames_.size() - 2 * kept : 0;
  for (std::size_t index = 0; index < frames_.size(); ++index) {
    if (index == kept) index += traceback.omitted;
    const Frame& frame = frames_[index];
    traceback.calls.push_back({program_.location(program_.commands()[frame.opener]),
                               excerpt(program_.names()[frame.name])});
  }
  return traceback;
}

void Interpreter::fail() {
  const bool seek_near_name = near_name_searches_left_ > 0;
  if (seek_near_name) --near_name_searches_left_;
  const Command command = program_.commands()[current_];
  Diagnostic diagnostic =
      describe_fault(program_, command, definitions_, seek_near_name, setup_.locale);
  diagnostic.traceback = traceback();
  throw Error(std::move(diagnostic));
}

}  // namespace polyrun::tyler
