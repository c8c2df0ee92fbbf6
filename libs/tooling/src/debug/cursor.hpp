// Follows one pass over a program from its start. It numbers the steps, and from a chosen one on,
// shows each to a visitor. The numbers are the same in every pass, which makes them the debugger's
// measure of time.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "debug/source_map.hpp"

namespace polyrun::tooling::debug {

/// The instant before a step. The first is 1, and one more follows the last step of a program that
/// succeeds.
using Moment = std::uint64_t;

/// Without its folder.
std::string file_name(const Source& source);

struct Frame {
  const Document& document;
  const Debuggee& debuggee;
  std::uint32_t level;
  /// Equals the debuggee's `site_count` at the program's end.
  StepSite site;

  /// The function's, or at the top level the file's.
  std::string name() const;
  Location location() const;
};

class Cursor final : public Probe {
 public:
  using Visitor = std::function<void(Cursor& cursor)>;

  Cursor(SourceMap& map, Moment first_visit, Visitor visit)
      : map_(map), first_visit_(first_visit), visit_(std::move(visit)) {}

  /// `listener` is called now and then during a single step that takes long.
  void on_long_step(std::function<void()> listener) { on_long_step_ = std::move(listener); }
  /// Ends the pass, by throwing.
  [[noreturn]] void abandon();
  bool is_abandoned() const { return is_abandoned_; }

  Moment now() const { return now_; }
  bool is_at_end() const { return is_at_end_; }
  /// The active calls, and the imports of other languages' files.
  std::uint32_t depth() const { return static_cast<std::uint32_t>(progress_.size() - 1); }
  std::uint32_t import_depth() const { return import_depth_; }
  LineId line() const { return progress_.back().line; }
  /// True if this frame has just come to another line, or has jumped back within one.
  bool starts_line() const { return progress_.back().line_start == now_; }
  /// The latest earlier start of a line in this frame or one of its callers; 0 if there is none.
  Moment previous_line_start() const;

  /// Only during a visit. Frame 0 is the innermost, and frame `depth()` the outermost.
  Frame frame(std::uint32_t index) const;
  void flush_output() const;

  void prepare(Workspace& workspace) override { map_.overlay_pinned(workspace); }
  void open(const Document& document, Runtime& runtime) override;
  void enter(const Debuggee& debuggee) override;
  void step(StepSite site, std::uint32_t depth) override;
  void leave(bool succeeded) override;

 private:
  struct Program {
    Document document;
    const Debuggee* debuggee;
    const StepLine* lines;
    /// The depth of its top level.
    std::uint32_t base;
  };
  struct FrameProgress {
    StepSite site = 0;
    LineId line = 0;
    Moment line_start = 0;
    Moment earlier_line_start = 0;
  };

  void arrive(StepSite site, LineId line, std::uint32_t depth);

  SourceMap& map_;
  Moment first_visit_;
  Visitor visit_;
  std::function<void()> on_long_step_;
  Document opened_;
  Output* output_ = nullptr;
  /// The main program, and the files of other languages that are being imported.
  std::vector<Program> programs_;
  /// By depth.
  std::vector<FrameProgress> progress_;
  Moment now_ = 0;
  std::uint32_t import_depth_ = 0;
  bool is_at_end_ = false;
  bool is_abandoned_ = false;
};

}  // namespace polyrun::tooling::debug
