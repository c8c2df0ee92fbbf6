// Every value is known from the text, so checking is loading that does not stop at an error.
#include <limits>

#include "messages.hpp"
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

bool leaves_quote_open(const Parser& parser, const Statement& statement) {
  return statement.kind == Statement::Kind::Assignment &&
         statement.form == Statement::Form::Quoted && parser.swallowed_statement(statement.value);
}

}  // namespace

void check_source(const SourcePtr& source, const DiagnosticHandler& report) {
  Budget unlimited(Limits{.max_memory = std::numeric_limits<std::uint64_t>::max()});
  const Variables none;
  Table table(none, unlimited);
  Parser parser(source->text(), source->code_begin());
  for (Statement statement; parser.next(statement);) {
    Outcome outcome;
    if (!copies_failed_value(parser, statement, table))
      outcome = evaluate(parser, statement, table);
    if (outcome.datum && leaves_quote_open(parser, statement)) {
      outcome.diagnostic = make_warning(messages::open_quote, messages::string_swallows,
                                        statement.value, messages::close_the_quote);
    }
    if (outcome.diagnostic) {
      outcome.diagnostic->location.source = source;
      report(*outcome.diagnostic);
    }
    if (const std::string_view name = parser.text(statement.name); !name.empty()) {
      table.assign(name, outcome.datum.value_or(Datum{Type::String, 0, failed_text}));
    }
  }
}

}  // namespace polyrun::turtlescript
