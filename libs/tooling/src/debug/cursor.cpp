#include "debug/cursor.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/core/stop.hpp"

namespace polyrun::tooling::debug {

std::string file_name(const Source& source) {
  return source.name().substr(source.name().rfind('/') + 1);
}

std::string Frame::name() const {
  return level > 0 ? std::string(debuggee.call(level - 1).callee) : file_name(*document.source);
}

Location Frame::location() const {
  if (site < debuggee.site_count()) return debuggee.place(site);
  return {document.source, {document.source->size(), document.source->size()}};
}

void Cursor::abandon() {
  is_abandoned_ = true;
  throw Stop(StopCause::Cancelled);
}

Moment Cursor::previous_line_start() const {
  for (auto frame = progress_.rbegin(); frame != progress_.rend(); ++frame) {
    const Moment start = frame->line_start < now_ ? frame->line_start : frame->earlier_line_start;
    if (start != 0) return start;
  }
  return 0;
}

Frame Cursor::frame(std::uint32_t index) const {
  const std::uint32_t wanted = depth() - index;
  const auto program = std::find_if(programs_.rbegin(), programs_.rend(),
                                    [&](const Program& each) { return each.base <= wanted; });
  const std::uint32_t level = wanted - program->base;
  const bool is_calling =
      index > 0 && (program == programs_.rbegin() || std::prev(program)->base > wanted + 1);
  return {program->document, *program->debuggee, level,
          is_calling ? program->debuggee->call(level).site : progress_[wanted].site};
}

void Cursor::flush_output() const {
  output_->flush();
}

void Cursor::open(const Document& document, Runtime& runtime) {
  opened_ = document;
  output_ = &runtime.output;
  map_.pin(document.source->path(), document.source->text());
  if (!on_long_step_) return;
  runtime.budget.on_batch_used([this, at_last_batch = Moment{0}]() mutable {
    const bool is_same_step = now_ > 0 && std::exchange(at_last_batch, now_) == now_;
    if (is_same_step && now_ >= first_visit_) on_long_step_();
  });
}

void Cursor::enter(const Debuggee& debuggee) {
  programs_.push_back({opened_, &debuggee, map_.lines_of(opened_, debuggee).data(),
                       programs_.empty() ? 0 : depth() + 1});
}

void Cursor::step(StepSite site, std::uint32_t depth) {
  const Program& program = programs_.back();
  import_depth_ = program.lines[site].import_depth;
  arrive(site, program.lines[site].line, program.base + depth);
}

void Cursor::leave(bool succeeded) {
  if (succeeded && programs_.size() == 1) {
    is_at_end_ = true;
    arrive(programs_.back().debuggee->site_count(), 0, 0);
  }
  programs_.pop_back();
}

void Cursor::arrive(StepSite site, LineId line, std::uint32_t depth) {
  ++now_;
  if (progress_.size() != std::size_t{depth} + 1) progress_.resize(std::size_t{depth} + 1);
  FrameProgress& frame = progress_.back();
  if (line != frame.line || site <= frame.site) {
    frame.line = line;
    frame.earlier_line_start = std::exchange(frame.line_start, now_);
  }
  frame.site = site;
  if (now_ >= first_visit_) visit_(*this);
}

}  // namespace polyrun::tooling::debug
