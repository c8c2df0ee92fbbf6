// Turns the stack of native code back into the interpreter's frames.
#pragma once

#include <vector>

#include "native_state.hpp"

namespace polyrun::jit {

struct NativeFrame {
  const ExitPoint* point;
  const Slot* slots;
};

/// The frames of the calls that led to the one at `slots`, which is `frame_bytes` long. They are
/// innermost first, and end with the frame that native code took over.
std::vector<NativeFrame> callers_of(const Tables& tables, const Slot* slots,
                                    std::size_t frame_bytes);

/// After an exit: leaves the engine as if it had interpreted everything up to there.
void rebuild_frames(Tables& tables);

}  // namespace polyrun::jit
