// A Reader and a Writer over POSIX file descriptors, which they do not own. Neither blocks past the
// run's time-out or cancellation, and neither changes the descriptor's flags, since other processes
// may share them.
#pragma once

#include <cstdint>

#include "polyrun/core/io.hpp"

namespace polyrun {

class DescriptorReader final : public Reader {
 public:
  explicit DescriptorReader(int descriptor) : descriptor_(descriptor) {}

  std::size_t read(std::span<char> buffer, const Budget& budget) override;
  /// Moves a file's position back. A pipe or a terminal cannot take anything back.
  void unread(std::size_t count) noexcept override;

 private:
  int descriptor_;
};

/// A closed pipe gives Status::OutputClosed, provided that the process ignores SIGPIPE.
class DescriptorWriter final : public Writer {
 public:
  explicit DescriptorWriter(int descriptor);

  void write(std::string_view bytes, const Budget& budget) override;
  bool wants_lines() const override { return kind_ == Kind::Terminal; }

 private:
  enum class Kind : std::uint8_t { File, Pipe, Socket, Terminal };

  std::size_t size_that_cannot_block(std::size_t wanted) const;

  int descriptor_;
  Kind kind_ = Kind::File;
};

}  // namespace polyrun
