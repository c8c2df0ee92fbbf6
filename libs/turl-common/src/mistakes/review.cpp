#include "polyrun/turl-common/mistakes/review.hpp"

#include <algorithm>
#include <memory>

#include "command_reader.hpp"
#include "polyrun/core/correction.hpp"
#include "polyrun/core/wording.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"
#include "roles.hpp"

namespace polyrun::turl {
namespace {

/// Past this many faulty commands, the file is hardly a program, and errors stay as they are.
constexpr std::size_t most_readings = 1000;

/// The corrected command, if the real parser accepts it. Throws Uncorrectable.
std::optional<Edit> edit_for(const Dialect& dialect, const Reading& reading,
                             Surroundings surroundings) {
  // Even a command that was not understood may begin with something that the dialect lacks.
  for (const Intent& intent : reading.intents) dialect.refuse_if_lacking(intent);
  if (!reading.is_understood) return std::nullopt;
  std::string text = dialect.write(reading.intents, surroundings);
  const std::string_view typed = dialect.source()->text(reading.span);
  if (!reading.comment.empty()) text += (text.empty() ? "" : "  ") + reading.comment;
  if (typed == text || typed == text + ';' ||
      !dialect.accepts(std::make_shared<const Source>("", text))) {
    return std::nullopt;
  }
  return Edit{reading.span, std::move(text)};
}

std::string hint_for(const Dialect& dialect, const Edit& edit) {
  if (edit.replacement.empty()) return cause::remove_this(dialect.locale());
  if (edit.replacement.find('\n') != std::string::npos)
    return cause::foreign_comment.advice(dialect.locale());
  const std::string line = corrected_line(*dialect.source(), edit);
  return cause::write_this(dialect.locale(), {line.empty() ? excerpt(edit.replacement) : line});
}

template <typename Item, typename SpanOf>
const Item* item_around(const std::vector<Item>& items, Span place, SpanOf span_of) {
  const auto after = std::partition_point(items.begin(), items.end(), [&](const Item& item) {
    return span_of(item).begin <= place.begin;
  });
  return after != items.begin() && place.begin < span_of(*(after - 1)).end ? &*(after - 1)
                                                                           : nullptr;
}

}  // namespace

Review::Review(const Dialect& dialect, const Names& names, const NameAdvisor& advisor)
    : dialect_(dialect), names_(names), scope_(names, advisor), readings_left_(2 * most_readings) {}

bool Review::preview_mark(Span command, bool is_error) {
  if (readings_left_ <= most_readings) return false;
  --readings_left_;
  const Reading reading = read_command(dialect_, scope_, command);
  if (!reading.is_understood || reading.intents.empty()) return false;
  const Intent& intent = reading.intents.front();
  if (intent.kind != Intent::Kind::Mark) return false;
  scope_.promise(Space::Label, intent.target.text, {command.begin, is_error});
  return true;
}

void Review::note_malformed(std::string_view remark) {
  notes_.is_malformed = true;
  notes_.remark = remark;
}

void Review::note_use(NameId id, Span place) {
  if (scope_.exists(id) || notes_.created == id) return;
  if (const auto promise = scope_.promise_of(names_.space(id), names_.name(id))) {
    notes_.broken_promise = promise;
  } else if (names_.usage(id).defined) {
    note_risk(place);
  } else {
    note_failure(place);
  }
}

void Review::note_creation(NameId id, Span place) {
  const std::string_view name = names_.name(id);
  const std::size_t equals = name.find('=');
  if (equals != std::string_view::npos && equals > 0 && !is_quoted(place)) {
    const std::size_t start = dialect_.source()->text(place).find_last_of(" \t,") + 1;
    note_doubt(
        dialect_.slip(cause::glued, {place.begin + static_cast<std::uint32_t>(start), place.end}));
  } else {
    notes_.created = id;
  }
}

void Review::note_literal(std::string_view text, Span place) {
  if (text.size() > 2 && text.starts_with('\'') && text.ends_with('\'') && !is_quoted(place)) {
    note_doubt(dialect_.slip(cause::foreign_quotes, place));
  }
}

void Review::note_tested_literal(std::string_view text, Span place) {
  if (text.empty() || is_quoted(place)) return;
  const Span word{place.end - static_cast<std::uint32_t>(text.size()), place.end};
  if (text[0] >= '0' && text[0] <= '9') {
    const bool has_sign = text.find_first_of(".,:){") != std::string_view::npos;
    if (has_sign) note_doubt(dialect_.slip(cause::not_a_number, word));
  } else if (scope_.has(Space::Integer, text)) {
    note_doubt(dialect_.slip(cause::value_of_variable, word, dialect_.spell("value")));
  } else if (role_of(text) == Role::False) {
    note_doubt(dialect_.slip(cause::truth_word, word, "0"));
  }
}

void Review::note_failure(Span place) {
  notes_.fails = true;
  note_risk(place);
}

void Review::note_doubt(Slip slip) {
  if (!notes_.doubt) notes_.doubt = std::move(slip);
}

void Review::finish_command(Span command, Surroundings surroundings) {
  if (notes_.is_malformed) {
    while (!risks_.empty() && risks_.back().begin >= command.begin) risks_.pop_back();
    note_risk(command);
  }
  const bool is_suspect =
      notes_.is_malformed || notes_.fails || notes_.doubt || notes_.broken_promise;
  if (is_suspect && readings_left_ > 0 && !correction_at(command)) {
    --readings_left_;
    correct(command, surroundings);
  }
  if (notes_.created) scope_.set_exists(*notes_.created, true);
  notes_ = {};
}

void Review::correct(Span command, Surroundings surroundings) {
  using Kind = Correction::Kind;
  const bool is_error = notes_.is_malformed || notes_.fails;
  if (!is_error && !notes_.doubt && notes_.broken_promise) {
    const std::string line =
        std::to_string(dialect_.source()->position(notes_.broken_promise->offset).line);
    corrections_.push_back(
        {notes_.broken_promise->is_error ? Kind::EchoOfError : Kind::EchoOfWarning,
         command,
         {command, {}, cause::meant_earlier(dialect_.locale(), {line})}});
    return;
  }

  Reading reading = read_command(dialect_, scope_, command);
  Correction correction{is_error ? Kind::Fault : Kind::Warning, reading.span, {command}};
  try {
    if (!reading.is_refused) correction.edit = edit_for(dialect_, reading, surroundings);
  } catch (Uncorrectable& failure) {
    reading.is_refused = failure.reason.has_value();
    reading.slip = std::move(failure.reason);
  }
  // A slip on the way to nowhere may be a misreading, unless it is the command's very first word.
  const bool is_trusted = correction.edit || reading.is_refused ||
                          (reading.slip && reading.slip->span.begin == command.begin);
  if (reading.slip && is_trusted) correction.slip = std::move(*reading.slip);
  if (correction.slip.message.empty() && notes_.doubt && !is_error) correction.slip = *notes_.doubt;
  if (!correction.slip.message.empty()) correction.slip.message += notes_.remark;
  if (correction.edit) correction.slip.advice = hint_for(dialect_, *correction.edit);

  for (const Intent& intent : reading.intents) {
    correction.intents.push_back(intent.kind);
    correction.closes_itself =
        intent.kind == Intent::Kind::Close && !(intent.is_implied && surroundings.is_closed_later);
    if (intent.kind == Intent::Kind::Create)
      scope_.promise(intent.target.space, intent.target.text, {command.begin, is_error});
  }
  // In `create number n: = 1`, the name that the parser saw is not the one that was meant.
  if (notes_.created && correction.edit &&
      !scope_.has(names_.space(*notes_.created), names_.name(*notes_.created))) {
    notes_.created.reset();
  }
  corrections_.push_back(std::move(correction));
}

bool Review::is_risk(Span place) const {
  return item_around(risks_, place, [](Span risk) { return risk; }) != nullptr;
}

const Correction* Review::correction_at(Span place) const {
  return item_around(corrections_, place, [](const Correction& each) { return each.extent; });
}

void Review::improve(Diagnostic& error) const {
  const Correction* correction = correction_at(error.location.span);
  if (!correction || correction->kind == Correction::Kind::Warning) return;
  if (correction->kind == Correction::Kind::Fault && !is_risk(error.location.span)) return;
  const Slip& slip = correction->slip;
  if (!slip.message.empty()) {
    error.message = slip.message;
    error.location.span = slip.span;
  }
  if (!slip.message.empty() || !slip.advice.empty()) error.hint = slip.advice;
  error.edit = correction->edit;
}

Diagnostic Review::warning(const Correction& correction) const {
  return {.severity = Severity::Warning,
          .name = std::string(cause::likely_slip),
          .message = correction.slip.message,
          .location = {dialect_.source(), correction.slip.span},
          .hint = correction.slip.advice,
          .edit = correction.edit};
}

void ReviewedReport::add(Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::Warning) return add_unchanged(diagnostic);
  warn_before(diagnostic.location.span.begin);
  pass_on(std::move(diagnostic), Severity::Error);
}

void ReviewedReport::add_unchanged(const Diagnostic& diagnostic) {
  warn_before(diagnostic.location.span.begin);
  report_(diagnostic);
}

void ReviewedReport::forewarn(Diagnostic diagnostic) {
  warn_before(diagnostic.location.span.begin);
  if (diagnostic.severity == Severity::Error && review_.is_risk(diagnostic.location.span)) {
    pass_on(std::move(diagnostic), Severity::Warning);
  }
}

void ReviewedReport::pass_on(Diagnostic error, Severity severity) {
  if (const Correction* correction = review_.correction_at(error.location.span)) {
    const bool says_all = correction->edit || !correction->slip.message.empty();
    if (correction->kind == Correction::Kind::EchoOfError) return;
    if (correction->kind == Correction::Kind::Fault && says_all &&
        std::exchange(last_used_, correction) == correction)
      return;
  }
  review_.improve(error);
  error.severity = severity;
  report_(error);
}

void ReviewedReport::warn_before(std::uint32_t offset) {
  const std::vector<Correction>& all = review_.corrections();
  for (; next_warning_ < all.size() && all[next_warning_].extent.begin <= offset; ++next_warning_) {
    if (all[next_warning_].kind == Correction::Kind::Warning)
      report_(review_.warning(all[next_warning_]));
  }
}

}  // namespace polyrun::turl
