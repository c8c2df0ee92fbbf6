// Reads the frames and variables of a stopped program, a page at a time.
//
// A value is known by its address, which is the way to it from a frame. That stays true when the
// run is dropped and replayed, where a pointer would not.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "debug/debugger.hpp"

namespace polyrun::tooling::debug {

struct Address {
  std::uint32_t frame = 0;
  /// The value that the path starts from. Empty, the path starts with the index of a scope.
  std::string expression;
  std::vector<std::size_t> path;
};

/// What is kept of a View once the run has moved on.
struct Item {
  std::string name;
  std::string type;
  std::string text;
  std::size_t part_count = 0;
  bool is_list = false;
};

struct ScopeItem {
  Debuggee::Scope::Kind kind;
  Item contents;
};

struct FrameItem {
  std::string name;
  Location location;
};

/// [begin, end)
struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
};

/// A range must lie within what there is.
class Inspector {
 public:
  /// How much of each list `remember` keeps.
  static constexpr std::size_t page_size = 1000;

  explicit Inspector(Debugger& debugger) : debugger_(debugger) {}

  /// Keeps what a client asks for at every stop, which spares a replay for each of those requests.
  void remember(const Cursor& cursor);

  std::vector<FrameItem> frames(Range range);
  std::vector<ScopeItem> scopes(std::uint32_t frame);
  std::vector<Item> parts(const Address& address, Range range);
  /// Throws UsageError if the expression fails.
  Item evaluate(std::uint32_t frame, const std::string& expression);

 private:
  struct Snapshot {
    Moment moment = 0;
    std::vector<FrameItem> frames;
    /// Of the innermost frame, as is the first page of each in `variables`.
    std::vector<ScopeItem> scopes;
    std::vector<std::vector<Item>> variables;
  };

  std::vector<Debuggee::Scope> scopes_of(const Frame& frame) const;
  bool has_snapshot() const { return snapshot_.moment == debugger_.position(); }

  Debugger& debugger_;
  Snapshot snapshot_;
};

}  // namespace polyrun::tooling::debug
