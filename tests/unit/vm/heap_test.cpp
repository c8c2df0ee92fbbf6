#include "polyrun/vm/heap.hpp"

#include <gtest/gtest.h>

#include "polyrun/core/stop.hpp"
#include "polyrun/vm/array.hpp"

namespace polyrun::vm {
namespace {

class HeapTest : public testing::Test {
 protected:
  static constexpr std::uint64_t limit = 256 << 20;

  void TearDown() override { EXPECT_EQ(budget.memory_left(), limit) << "something leaked"; }

  Budget budget{{.max_memory = limit}};
  Heap heap{budget};
};

std::string_view view(const Owned& text) {
  return text.get().as_text()->view();
}

TEST_F(HeapTest, TextsThatShareABufferDoNotSeeEachOthersEnds) {
  const Owned stem(heap, heap.text("ab"));
  const Owned first(heap, heap.concatenate(*stem.get().as_text(), "c"));
  const Owned second(heap, heap.concatenate(*stem.get().as_text(), "d"));
  EXPECT_EQ(view(first).data(), view(stem).data());
  EXPECT_EQ(view(stem), "ab");
  EXPECT_EQ(view(first), "abc");
  EXPECT_EQ(view(second), "abd");
}

TEST_F(HeapTest, AppendingLeavesOtherHoldersTheirText) {
  Owned text(heap, heap.text("a"));
  const Owned copy(heap, Heap::retain(text.get()));
  heap.append(text.get(), "b");
  heap.append(text.get(), view(text));
  EXPECT_EQ(view(copy), "a");
  EXPECT_EQ(view(text), "abab");
}

TEST_F(HeapTest, AppendingSeldomMovesATextEvenIfItIsShared) {
  Owned text(heap, heap.text(""));
  int moves = 0;
  for (int i = 0; i < 100'000; ++i) {
    const Owned holder(heap, Heap::retain(text.get()));
    heap.append(text.get(), "xyz");
    moves += view(text).data() != view(holder).data();
  }
  EXPECT_EQ(view(text).size(), 300'000U);
  EXPECT_LT(moves, 30);
}

TEST_F(HeapTest, RefusesBeforeAllocating) {
  EXPECT_THROW(heap.repeat("ab", std::uint64_t{1} << 63), Stop);
  EXPECT_THROW(heap.repeat("ab", limit / 2), Stop);
  Array<Box> array;
  EXPECT_THROW(array.make_room(heap, std::size_t{1} << 62), Stop);
}

TEST_F(HeapTest, RecordsKeepTheirOrderAsTheyGrow) {
  for (const std::uint32_t expected_size : {0U, 3U, 8U, 1000U}) {
    const Owned box(heap, heap.record(expected_size));
    Record& record = *box.get().as_record();
    for (std::uint32_t i = 0; i < 100; ++i) heap.set_member(record, 1000 - 7 * i, Box::null());
    for (std::uint32_t i = 0; i < 100; ++i) {
      heap.set_member(record, 1000 - 7 * i, Box::number(i));
      EXPECT_EQ(record.members()[i].key, 1000 - 7 * i);
      EXPECT_EQ(record.find(1000 - 7 * i)->as_number(), i);
    }
    EXPECT_EQ(record.find(999), nullptr);
  }
}

TEST_F(HeapTest, FreesAMillionNestedRecordsAndClosures) {
  Definition definition;
  Owned chain(heap, heap.record());
  for (int i = 0; i < 1'000'000; ++i) {
    const Owned link(
        heap, i % 2 == 0 ? heap.closure(definition, chain.get()) : Heap::retain(chain.get()));
    heap.store(chain.get(), heap.record(1));
    heap.set_member(*chain.get().as_record(), 0, link.get());
  }
  EXPECT_LT(budget.memory_left(), limit - 1'000'000 * sizeof(Record));
}

TEST(Box, NoForeignNanLooksLikeAnObject) {
  const auto hostile = std::bit_cast<double>(~std::uint64_t{0});
  EXPECT_TRUE(Box::foreign_number(hostile).is_number());
  EXPECT_TRUE(std::isnan(Box::foreign_number(hostile).as_number()));
}

}  // namespace
}  // namespace polyrun::vm
