// Memory for native code. No page is ever writable and executable at once, not even through a
// second mapping: a page is made writable for a copy, while none of its code is running.
#pragma once

#include <asmjit/core.h>

#include <cstddef>
#include <span>
#include <vector>

namespace polyrun::jit {

class CodeMemory {
 public:
  CodeMemory() = default;
  CodeMemory(const CodeMemory&) = delete;
  CodeMemory& operator=(const CodeMemory&) = delete;
  ~CodeMemory();

  /// Where the code now is; null if the system refuses, or too much has been compiled.
  std::byte* install(asmjit::CodeHolder& code);

 private:
  bool add_chunk(std::size_t wanted);

  std::vector<std::span<std::byte>> chunks_;
  /// Of the last chunk.
  std::size_t used_ = 0;
  std::size_t total_ = 0;
};

}  // namespace polyrun::jit
