// A program's standard output. It remembers enough of what was printed for --dump-vars and --trace
// to start on a line of their own.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/source.hpp"

namespace polyrun::cli {

class StandardOutput final : public Writer {
 public:
  StandardOutput();

  void write(std::string_view bytes, const Budget& budget) override;
  bool wants_lines() const override { return writer_.wants_lines(); }

  std::uint64_t size() const { return size_; }
  bool is_mid_line() const { return is_mid_line_; }

  /// What to write to standard error for a step. If that goes where the output does, and the
  /// program has left a line unfinished there, it starts with a line break.
  std::string trace_line(const Location& step, std::string_view change);

 private:
  DescriptorWriter writer_;
  std::uint64_t size_ = 0;
  std::uint64_t size_at_last_step_ = 0;
  bool is_mid_line_ = false;
};

}  // namespace polyrun::cli
