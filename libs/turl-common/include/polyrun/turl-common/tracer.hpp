// Emits the calls that tell Runtime::trace what each command changed. A change is put together from
// fixed words and values that only the run knows.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "polyrun/turl-common/emitter.hpp"

namespace polyrun::turl {

/// Emits nothing until it is enabled.
class Tracer {
 public:
  explicit Tracer(Emitter& emitter) : emitter_(emitter) {}

  void enable(Locator locate);
  bool is_enabled() const { return enabled_; }

  void say(std::initializer_list<std::string_view> words);
  /// Shows a text in quotes. Does not use `value` up.
  void show(const Datum& value);
  /// Reports the step at `site`, with all that was said and shown since the last one.
  void step(bytecode::Site site);

 private:
  Emitter& emitter_;
  bool enabled_ = false;
  std::uint32_t say_ = 0;
  std::uint32_t show_text_ = 0;
  std::uint32_t show_integer_ = 0;
  std::uint32_t step_ = 0;
};

}  // namespace polyrun::turl
