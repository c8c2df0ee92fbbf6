// Diagnostics as text: plain for logs, rich for people, JSON for programs. Whatever a diagnostic
// holds, the result is valid UTF-8 of bounded width, and no control character gets through.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"

namespace polyrun {

class Registry;

enum class DiagnosticFormat : std::uint8_t { Plain, Rich, Json };

struct RenderOptions {
  DiagnosticFormat format = DiagnosticFormat::Plain;
  /// For the rich format only.
  bool colour = false;
  /// As Options::messages.
  std::optional<Locale> messages = {};
};

/// Ends with a line break. `registry` supplies the language that words the plain form.
std::string render(const Diagnostic& diagnostic, const Registry& registry,
                   const RenderOptions& options = {});

/// One line for a step that Runtime::trace reported: its place, its source line and its change.
/// The spaces that start `change`, two for each active call, indent the line.
std::string render_step(const Location& step, std::string_view change);

}  // namespace polyrun
