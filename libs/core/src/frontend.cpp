#include "polyrun/core/frontend.hpp"

#include <algorithm>
#include <cstdint>

#include "plain_form.hpp"

namespace polyrun {

std::unique_ptr<PreparedProgram> Session::prepare(const SourcePtr& source, Runtime&) {
  return make_prepared_program([this, source](Runtime& runtime) { run(source, runtime); });
}

bool Session::call(std::string_view, std::span<const Value>, Value&, Runtime&) {
  return false;
}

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

std::vector<Mention> Frontend::mentions(const SourcePtr& source, Workspace& workspace) const {
  const Outline found = outline(source, workspace);
  std::vector<Mention> mentions;
  for (const Reference& reference : found.references) {
    const Symbol& symbol = found.symbols[reference.symbol];
    // A reference may take in a sign before the name, as in `$name`; its last token does not.
    const auto token = std::partition_point(
        found.tokens.begin(), found.tokens.end(),
        [&](const Token& other) { return other.span.end < reference.span.end; });
    mentions.push_back({{source, token == found.tokens.end() ? reference.span : token->span},
                        symbol.first_definition.value_or(reference.symbol),
                        symbol.definition.span == reference.span});
  }
  return mentions;
}

std::optional<std::string> Frontend::format(const SourcePtr&, Workspace&) const {
  return std::nullopt;
}

bool Frontend::is_unfinished(const SourcePtr&, Workspace&) const {
  return false;
}

}  // namespace polyrun
