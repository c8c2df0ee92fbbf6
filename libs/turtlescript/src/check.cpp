// Every value is known from the text, so checking is loading that does not stop at an error.
#include <limits>

#include "corrections.hpp"
#include "table.hpp"
#include "tools.hpp"

namespace polyrun::turtlescript {
namespace {

/// Stands for the value of a statement that failed, so that its copies are not blamed again.
constexpr std::string_view failed_text = "?";

bool copies_failed_value(const Parser& parser, const Statement& statement, Table& table) {
  if (statement.kind != Statement::Kind::Assignment) return false;
  if (statement.form != Statement::Form::Reference) return false;
  std::string storage;
  const std::optional<Datum> from =
      table.find(canonical_name(parser.text(statement.value).substr(1), storage));
  return from && from->spelling.data() == failed_text.data();
}

}  // namespace

void check_source(const SourcePtr& source, Locale locale, const DiagnosticHandler& report) {
  Budget unlimited(Limits{.max_memory = std::numeric_limits<std::uint64_t>::max()});
  const Variables none;
  Table table(none, unlimited);
  Parser parser(source->text(), source->code_begin(), locale);
  for (Statement statement; parser.next(statement);) {
    Outcome outcome;
    if (!copies_failed_value(parser, statement, table))
      outcome = evaluate(parser, statement, table);
    std::string_view name = parser.text(statement.name);
    if (outcome.diagnostic) {
      outcome.diagnostic->location.source = source;
      const std::string_view meant = add_correction(*outcome.diagnostic, statement, table, locale);
      if (!meant.empty()) name = meant;
      report(*outcome.diagnostic);
    }
    if (!name.empty())
      table.assign(name, outcome.datum.value_or(Datum{Type::String, 0, failed_text}));
    // One correction may cover what the parser takes for several statements, as in `/* a; b */`.
    const Edit* edit =
        outcome.diagnostic && outcome.diagnostic->edit ? &*outcome.diagnostic->edit : nullptr;
    if (edit != nullptr && edit->span.end > statement.span.end)
      parser = Parser(source->text(), edit->span.end, locale);
  }
}

}  // namespace polyrun::turtlescript
