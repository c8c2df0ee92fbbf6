// Runs a program line by line. Execs being run and lists being walked are frames on a stack of its
// own, so the native stack stays flat however deeply they nest.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "definitions.hpp"
#include "polyrun/core/memory_account.hpp"
#include "polyrun/core/probe.hpp"
#include "printer.hpp"
#include "program.hpp"

namespace polyrun::tyler {

struct InterpreterSetup {
  /// Without one, nothing is printed and `t` and `y` cost a step each.
  Printer* printer = nullptr;
  bool compat = false;
  /// The lines above the program's first, for `r` to reach: earlier entries of a REPL.
  std::span<const Location> history;
  Probe* probe = nullptr;
  Locale locale = Locale::English;
};

class Interpreter {
 public:
  Interpreter(Program& program, Definitions& definitions, Budget& budget, InterpreterSetup setup);

  /// Runs one of Program::lines. Throws Error or Stop, and can go on with another line after that.
  void run_line(std::uint32_t line);

  /// The command that opened one of the active frames, and what it runs or walks.
  Debuggee::Call call(std::uint32_t frame) const;

 private:
  /// The line that `r` counts from: one of Program::lines or, below zero, of the history.
  using Place = std::int32_t;

  struct Frame {
    NameId name;
    /// The command that opened it.
    CommandId opener;
    Place place;
    /// The items still to come; none for an exec.
    WordId next;
    WordId end;
    /// The indentation of its values under --compat; otherwise 0.
    std::uint32_t tabs;
  };

  void execute(CommandId id, Place place, bool starts_line);
  Place line_above(Place place, bool skip_equal_calls);
  CommandId command_at(Place place);

  void define(CommandId id);
  void tell(const Command& command, Voice voice);
  void tell_labelled(const Word& word, Voice voice);
  void tell_item(Word item, Voice voice);
  void begin_walk(Word list, Place place);
  void repeat_item(Word item, Place place, std::uint32_t tabs);

  /// The next item of the frames above `height`, closing those that are done; null if none is left.
  const Word* next_item(std::size_t height);
  void open_frame(NameId name, Meaning meaning, Place place = 0, std::uint32_t tabs = 0);
  void close_frame();

  Traceback traceback() const;
  [[noreturn]] void fail();

  Program& program_;
  Definitions& definitions_;
  Budget& budget_;
  InterpreterSetup setup_;
  MemoryAccount memory_;
  std::vector<Frame> frames_;
  std::size_t deepest_ = 0;
  CommandId current_ = 0;
  /// A checker fails many times, and each search for a near name reads every definition.
  int near_name_searches_left_ = 20;
};

}  // namespace polyrun::tyler
