// What answering a mistake needs to know about one of the two Turls, as one program speaks it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "polyrun/core/sentence.hpp"
#include "polyrun/turl-common/mistakes/intent.hpp"
#include "polyrun/turl-common/scanner.hpp"

namespace polyrun::turl {

/// Why something is a slip. `{0}` is the text concerned, `{1}` a detail, and `{2}` the dialect.
struct Cause {
  Sentence text;
  Sentence advice = {};
};

/// What the rest of the program says about a command.
struct Surroundings {
  /// It opens a block that a later command closes.
  bool is_closed_later = false;
  /// A jump may lead back to it.
  bool may_repeat = false;
};

class Dialect {
 public:
  Dialect(SourcePtr source, Locale locale, std::string_view title, WordRules rules)
      : source_(std::move(source)), locale_(locale), title_(title), rules_(rules) {}
  virtual ~Dialect() = default;

  /// How the program spells a keyword or an operator; empty if the dialect has no such word.
  /// `number` stands for the type of whole numbers, whatever the dialect calls it.
  virtual std::string_view spell(std::string_view keyword) const = 0;
  /// The reverse of `spell`; empty for a word that is no keyword of the program.
  virtual std::string_view keyword_of(std::string_view word) const = 0;
  /// Throws Uncorrectable if the dialect has no command of that kind. It may be incomplete.
  virtual void refuse_if_lacking(const Intent& intent) const = 0;
  /// One line of commands. Throws Uncorrectable.
  virtual std::string write(std::span<const Intent> intents, Surroundings surroundings) const = 0;
  /// True if no command of `line` is malformed.
  virtual bool accepts(const SourcePtr& line) const = 0;

  const SourcePtr& source() const { return source_; }
  Locale locale() const { return locale_; }
  WordRules rules() const { return rules_; }
  bool has(std::string_view keyword) const { return !spell(keyword).empty(); }

  Slip slip(const Cause& cause, Span span, std::string_view detail = {}) const;
  [[noreturn]] void refuse(const Cause& cause, Span span, std::string_view detail = {}) const;

  // The parts that both dialects write alike.
  std::string type_words(Space space) const;
  std::string written(const Term& term) const;
  std::string written(const Condition& condition) const;

 private:
  SourcePtr source_;
  Locale locale_;
  std::string_view title_;
  WordRules rules_;
};

/// `text` as one word: in quotes, if it needs them.
std::string as_word(std::string_view text);
/// The comparison that holds exactly when `comparison` does not.
std::string_view opposite(std::string_view comparison);

}  // namespace polyrun::turl
