#include "debuggee.hpp"

#include <utility>

#include "parser.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turtlescript {

View view_of(std::string_view name, const Datum& datum) {
  const std::string_view type = type_keyword(datum.type);
  if (datum.type == Type::String && datum.spelling.data() != nullptr) {
    return text_view(name, type, datum.spelling);
  }
  NumberBuffer buffer;
  const std::string_view text = datum.text(buffer);
  View view{std::string(name), std::string(type), excerpt(text), datum.number};
  if (datum.type == Type::String) view.text = '"' + view.text + '"';
  if (datum.type == Type::Boolean) view.scalar = datum.number != 0;
  if (datum.type == Type::Float) view.scalar = parse_float(text).value_or(0);
  return view;
}

TurtleDebuggee::TurtleDebuggee(SourcePtr source, const Table& table)
    : source_(std::move(source)), table_(table) {
  Parser parser(source_->text(), source_->code_begin());
  for (Statement statement; parser.next(statement);) {
    const bool is_comment = statement.kind == Statement::Kind::Comment;
    statements_.push_back(is_comment ? std::nullopt : std::optional(statement.span));
  }
}

Location TurtleDebuggee::place(StepSite site) const {
  const std::optional<Span>& span = statements_[site];
  return span ? Location{source_, *span} : Location();
}

std::vector<Debuggee::Scope> TurtleDebuggee::scopes(std::uint32_t /*level*/,
                                                    StepSite /*site*/) const {
  const auto variable = [this](std::size_t index) {
    const auto id = static_cast<std::uint32_t>(index);
    return view_of(table_.name(id), table_.datum(id));
  };
  return {{Debuggee::Scope::Kind::Globals, {.part_count = table_.size(), .part = variable}}};
}

std::optional<View> TurtleDebuggee::find(std::uint32_t /*level*/, std::string_view name) const {
  if (name.starts_with('$')) name.remove_prefix(1);
  const std::optional<std::uint32_t> index = table_.index_of(name);
  return index ? std::optional(view_of(name, table_.datum(*index))) : std::nullopt;
}

}  // namespace polyrun::turtlescript
