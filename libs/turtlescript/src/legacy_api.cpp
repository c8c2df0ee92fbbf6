#include <algorithm>
#include <turtlescript.hpp>

#include "legacy_stack.hpp"
#include "messages.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turtlescript {
namespace {

/// Never destroyed, so that clients may use it from their own static objects.
LegacyStack& shared_stack() {
  static auto* const stack = new LegacyStack;
  return *stack;
}

/// Code read from a file as it was saved: without its byte-order mark, and with LF for CR and CRLF.
std::string_view cleaned(std::string_view code, std::string& storage) {
  if (constexpr std::string_view mark = "\uFEFF"; code.starts_with(mark)) {
    code.remove_prefix(mark.size());
  }
  if (code.find('\r') == std::string_view::npos) return code;
  char previous = '\0';
  for (const char byte : code) {
    if (byte != '\n' || previous != '\r') storage += byte == '\r' ? '\n' : byte;
    previous = byte;
  }
  return storage;
}

void run_code(std::string_view code) {
  const std::size_t begin = code.starts_with("#!") ? std::min(code.find('\n'), code.size()) : 0;
  Parser parser(code, static_cast<std::uint32_t>(begin));
  LegacyStack& stack = shared_stack();
  stack.resume();
  std::string storage;
  for (Statement statement; parser.next(statement);) {
    const Outcome outcome = evaluate(parser, statement, stack);
    if (outcome.datum) {
      stack.assign(canonical_name(parser.text(statement.name), storage), to_any(*outcome.datum),
                   static_cast<int>(outcome.datum->type));
    } else if (outcome.diagnostic && outcome.diagnostic->severity == Severity::Error) {
      const std::string_view before = code.substr(0, outcome.diagnostic->location.span.begin);
      throw_exception(*outcome.diagnostic,
                      static_cast<unsigned>(std::count(before.begin(), before.end(), '\n') + 1));
    }
  }
}

Datum read_as(Type type, std::string_view name, unsigned line = 0) {
  std::string storage;
  const std::optional<Datum> from = shared_stack().find(canonical_name(name, storage));
  if (!from) {
    throw_exception(make_error(messages::unknown_variable,
                               messages::no_such_variable(Locale::English, {excerpt(name)}), {}),
                    line);
  }
  const Conversion conversion = convert(*from, type);
  if (conversion.fit == Fit::Exact || conversion.fit == Fit::Wrapped) return conversion.datum;
  Diagnostic error = describe_misfit(*from, conversion, {}, Locale::English);
  error.message = messages::copied_from(Locale::English, {error.message, excerpt(name)});
  throw_exception(error, line);
}

}  // namespace
}  // namespace polyrun::turtlescript

namespace turtlescript {

namespace engine = polyrun::turtlescript;
using engine::read_as;
using engine::Type;

int eval(const std::string& code) {
  if (code.size() > polyrun::Limits::max_source_bytes) {
    throw TUR_EXCEPTION(std::string(engine::messages::code_too_long));
  }
  std::string storage;
  engine::run_code(engine::cleaned(code, storage));
  return 1;
}

std::string context(const std::string& value, unsigned line) {
  if (!value.starts_with('$')) return value;
  return std::string(read_as(Type::String, std::string_view(value).substr(1), line).spelling);
}

void editvar(const std::string& name, boost::any value, int type) {
  if (type < 1 || type > engine::type_count) {
    engine::throw_exception(engine::make_error(
        engine::messages::invalid_type,
        polyrun::fill(engine::messages::no_such_type_id, {std::to_string(type)}), {}));
  }
  std::string storage;
  engine::shared_stack().assign(engine::canonical_name(name, storage), std::move(value), type);
}

StackHandle stack() {
  return StackHandle(engine::shared_stack().expose());
}

int clear() {
  engine::shared_stack().clear();
  return 1;
}

TUR_INTEGER getinteger(const std::string& name) {
  return static_cast<TUR_INTEGER>(read_as(Type::Integer, name).number);
}

TUR_BOOLEAN getboolean(const std::string& name) {
  return static_cast<TUR_BOOLEAN>(read_as(Type::Boolean, name).number);
}

TUR_STRING getstring(const std::string& name) {
  return TUR_STRING(read_as(Type::String, name).spelling);
}

TUR_BIGNUM getbignum(const std::string& name) {
  return read_as(Type::Bignum, name).number;
}

TUR_BYTE getbyte(const std::string& name) {
  return static_cast<TUR_BYTE>(read_as(Type::Byte, name).number);
}

TUR_FLOAT getfloat(const std::string& name) {
  return TUR_FLOAT(read_as(Type::Float, name).spelling);
}

}  // namespace turtlescript
