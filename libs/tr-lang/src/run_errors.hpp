// Words what can go wrong while a program runs. Each diagnostic is placed at the failing word; the
// caller adds the traceback.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/value.hpp"
#include "polyrun/core/wording.hpp"
#include "syntax/program.hpp"
#include "tools/signatures.hpp"

namespace polyrun {
struct ArgumentError;
}  // namespace polyrun

namespace polyrun::tr_lang {

enum class ValueType : std::uint8_t { Number, Text, Boolean, Nothing, Block };

/// Shows a NearName every name that might have been meant.
using Candidates = std::function<void(NearName&)>;

/// `a - b` for the name `a-b`, if each part is a number, a keyword or a name that `is_known`.
std::optional<std::string> as_subtraction(std::string_view name,
                                          const std::function<bool(std::string_view)>& is_known);

class RunErrors {
 public:
  RunErrors(const Program& program, Locale locale) : program_(program), locale_(locale) {}

  /// `word` must be one of the program's own.
  Diagnostic stack_underflow(const Word& word) const;
  /// For a Name, Member or Use. `formless` is set if another language holds that name, with a kind
  /// of value that tr-lang has no form for.
  Diagnostic unknown_name(const Word& word, const Candidates& candidates,
                          std::optional<Value::Kind> formless) const;
  /// For a word that takes one type only, which is all but `+` and `*`, and met `found`.
  Diagnostic wrong_type(const Word& word, ValueType found) const;
  /// For `+` and `*`. The order of the two types makes no difference to the message. A text and a
  /// number at `*` mean that the number is not whole.
  Diagnostic wrong_operands(const Word& word, ValueType one, ValueType other) const;
  /// `shown` is the value as `de` would print it.
  Diagnostic bad_conversion(const Word& word, ValueType found, std::string_view shown) const;
  Diagnostic failed_assertion(const Word& word) const;
  /// `word` is the call.
  Diagnostic host_failure(const Word& word, std::string_view reason) const;
  Diagnostic formless_host_result(const Word& word, Value::Kind kind) const;
  /// `found` and `shown` describe what the program passed.
  Diagnostic wrong_argument(const Word& word, const ArgumentError& error, ValueType found,
                            std::string_view shown) const;
  /// For a call that the host makes. `index` counts from 0.
  Diagnostic formless_argument(const Word& word, std::size_t index, Value::Kind kind) const;
  /// The warning, placed at the end of the main file. `shown` lists the top few values.
  Diagnostic leftover_values(std::size_t count, std::string_view shown) const;

 private:
  void blame_missing_return(Diagnostic& error, const Word& word) const;

  const Program& program_;
  Locale locale_;
  /// Read when first needed.
  mutable std::optional<Signatures> signatures_;
};

}  // namespace polyrun::tr_lang
