#include "polyrun/core/frontend.hpp"

#include "plain_form.hpp"

namespace polyrun {

std::optional<std::uint32_t> Frontend::recognise(const SourcePtr&, Workspace&) const {
  return std::nullopt;
}

std::string Frontend::plain_text(const Diagnostic& diagnostic, Locale locale) const {
  return standard_plain_text(diagnostic, locale);
}

void Frontend::check(const SourcePtr&, Workspace&) const {}

Outline Frontend::outline(const SourcePtr&, Workspace&) const {
  return {};
}

std::optional<std::string> Frontend::format(const SourcePtr&, Workspace&) const {
  return std::nullopt;
}

bool Frontend::is_unfinished(const SourcePtr&, Workspace&) const {
  return false;
}

}  // namespace polyrun
