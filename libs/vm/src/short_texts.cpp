// Most texts are so short that the branches of a general copy would be most of their cost. Every
// buffer has room for Text::least_capacity bytes, so a short text is always copied as that many.
#include <cstdlib>
#include <cstring>
#include <new>

#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

namespace {

constexpr std::size_t chunk = Text::least_capacity;
/// Enough for two short texts, and then one more to be appended in place.
constexpr std::size_t short_capacity = 3 * chunk;

void copy_chunk(char* to, const char* from) {
  std::memcpy(to, from, chunk);
}

}  // namespace

inline Text* Heap::try_short_text(std::size_t size) noexcept {
  constexpr std::size_t bytes = BlockCache::rounded(sizeof(Text) + short_capacity);
  if (sizeof(Text) + size > budget_->memory_left()) return nullptr;
  void* block = cache_.try_allocate(bytes);
  if (block == nullptr && (block = std::malloc(bytes)) == nullptr) return nullptr;
  budget_->memory_counter() -= sizeof(Text) + size;
  return new (block) Text{{1}, size, static_cast<Text*>(block), size, bytes - sizeof(Text), true};
}

Text* Heap::try_join(Text& left, Text& right) noexcept {
  if (left.size == 0 || right.size == 0) {
    Text& whole = left.size == 0 ? right : left;
    ++whole.references;
    return &whole;
  }
  if (left.size > chunk || right.size > chunk) return nullptr;
  Text* const joined = try_short_text(left.size + right.size);
  if (joined == nullptr) return nullptr;
  char* const bytes = reinterpret_cast<char*>(joined + 1);
  copy_chunk(bytes, left.bytes());
  copy_chunk(bytes + left.size, right.bytes());
  return joined;
}

[[gnu::noinline]] Heap::Runs* Heap::make_runs(char byte) noexcept {
  std::unique_ptr<Runs>& runs = runs_[static_cast<unsigned char>(byte)];
  runs.reset(new (std::nothrow) Runs);
  for (std::size_t size = 0; runs && size < runs->size(); ++size) {
    Run& run = (*runs)[size];
    run.header = {{1}, size, &run.header, size, size, false};
    run.buffer.fill(byte);
  }
  return runs.get();
}

Text* Heap::try_repeat(Text& piece, double count) noexcept {
  if (!(count >= 0 && count <= chunk)) return nullptr;
  const auto times = static_cast<int>(count);
  if (times != count) return nullptr;
  if (piece.size == 1) {
    Runs* const runs = runs_of(piece.bytes()[0]);
    if (runs == nullptr) return nullptr;
    Text& run = (*runs)[times].header;
    ++run.references;
    return &run;
  }
  if (piece.size > chunk || piece.size * times > 2 * chunk) return nullptr;
  Text* const repeated = try_short_text(piece.size * times);
  for (int i = 0; repeated != nullptr && i < times; ++i) {
    copy_chunk(repeated->bytes() + i * piece.size, piece.bytes());
  }
  return repeated;
}

}  // namespace polyrun::vm
