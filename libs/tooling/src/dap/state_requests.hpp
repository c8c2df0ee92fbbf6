// Answers the requests that look at a stopped program. The ids of frames and variables are good for
// one stop, and are never given out again, so a stale one is refused instead of misread.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "dap/arguments.hpp"
#include "dap/conventions.hpp"
#include "debug/inspector.hpp"

namespace polyrun::tooling::dap {

/// Each request returns the body of its response, or throws UsageError.
class StateRequests {
 public:
  StateRequests(debug::Debugger& debugger, const Conventions& conventions)
      : debugger_(debugger), inspector_(debugger), conventions_(conventions) {}

  debug::Inspector& inspector() { return inspector_; }
  /// Call when the program moves.
  void forget_ids();

  Json stack_trace(const Arguments& arguments);
  Json scopes(const Arguments& arguments);
  Json variables(const Arguments& arguments);
  Json evaluate(const Arguments& arguments);

 private:
  /// A frame, or some of the parts of a value.
  struct Referent {
    debug::Address address;
    /// Unset for a frame.
    std::optional<debug::Range> parts;
    bool is_list = false;
  };

  std::uint64_t id_for(Referent referent);
  const Referent* find(std::uint32_t id) const;
  std::uint32_t frame_of(std::uint32_t id) const;
  Json frame_json(const debug::FrameItem& frame, std::uint32_t index);
  /// The fields that let a client expand `item`.
  Json expansion(const debug::Item& item, debug::Address address);
  Json groups(const Referent& whole, debug::Range range);

  debug::Debugger& debugger_;
  debug::Inspector inspector_;
  const Conventions& conventions_;
  std::uint64_t first_id_ = 1;
  std::vector<Referent> referents_;
  /// By frame; 0 for one that has not been listed at this stop.
  std::vector<std::uint64_t> frame_ids_;
};

}  // namespace polyrun::tooling::dap
