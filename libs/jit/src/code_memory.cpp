#include "code_memory.hpp"

#include <algorithm>
#include <new>

namespace polyrun::jit {

namespace {

using asmjit::kErrorOk;
using asmjit::Support::alignDown;
using asmjit::Support::alignUp;
using asmjit::VirtMem::MemoryFlags;

constexpr std::size_t smallest_chunk = std::size_t{256} << 10;
constexpr std::size_t most_code = std::size_t{256} << 20;
constexpr std::size_t cache_line = 64;

}  // namespace

CodeMemory::~CodeMemory() {
  for (const auto chunk : chunks_) asmjit::VirtMem::release(chunk.data(), chunk.size());
}

bool CodeMemory::add_chunk(std::size_t wanted) {
  const std::size_t size = alignUp(std::max(wanted, total_ / 2), smallest_chunk);
  chunks_.reserve(chunks_.size() + 1);
  void* chunk = nullptr;
  if (total_ + size > most_code ||
      asmjit::VirtMem::alloc(&chunk, size, MemoryFlags::kAccessRW) != kErrorOk) {
    return false;
  }
  chunks_.emplace_back(static_cast<std::byte*>(chunk), size);
  total_ += size;
  used_ = 0;
  return true;
}

std::byte* CodeMemory::install(asmjit::CodeHolder& code) {
  if (code.flatten() != kErrorOk || code.resolveUnresolvedLinks() != kErrorOk) return nullptr;
  const std::size_t size = alignUp(code.codeSize(), cache_line);
  if ((chunks_.empty() || size > chunks_.back().size() - used_) && !add_chunk(size)) return nullptr;
  std::byte* const place = chunks_.back().data() + used_;
  if (code.relocateToBase(reinterpret_cast<std::uintptr_t>(place)) != kErrorOk) return nullptr;

  const std::size_t page = asmjit::VirtMem::info().pageSize;
  const std::size_t first_page = alignDown(used_, page);
  const auto protect = [&](MemoryFlags access) {
    return asmjit::VirtMem::protect(chunks_.back().data() + first_page,
                                    alignUp(used_ + size, page) - first_page, access) == kErrorOk;
  };
  if (!protect(MemoryFlags::kAccessRW)) return nullptr;
  code.copyFlattenedData(place, size);
  if (!protect(MemoryFlags::kAccessRX)) {
    // Earlier code on the first page can no longer run, so the run cannot go on.
    if (first_page != used_) throw std::bad_alloc();
    return nullptr;
  }
  used_ += size;
  return place;
}

}  // namespace polyrun::jit
