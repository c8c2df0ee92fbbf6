#include "standard_output.hpp"

#include <unistd.h>

#include <utility>

#include "polyrun/core/os.hpp"
#include "polyrun/core/render.hpp"

namespace polyrun::cli {

StandardOutput::StandardOutput() : writer_(STDOUT_FILENO) {}

void StandardOutput::write(std::string_view bytes, const Budget& budget) {
  writer_.write(bytes, budget);
  size_ += bytes.size();
  if (!bytes.empty()) is_mid_line_ = bytes.back() != '\n';
}

std::string StandardOutput::trace_line(const Location& step, std::string_view change) {
  const bool has_printed = std::exchange(size_at_last_step_, size_) != size_;
  const bool needs_break =
      has_printed && is_mid_line_ && os::lead_to_one_place(STDOUT_FILENO, STDERR_FILENO);
  return (needs_break ? "\n" : "") + render_step(step, change);
}

}  // namespace polyrun::cli
