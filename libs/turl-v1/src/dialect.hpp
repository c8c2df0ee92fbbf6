// How Turl v1 says what the writer of a faulty command meant, in the program's own spellings.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "polyrun/turl-common/mistakes/dialect.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

class Dialect final : public turl::Dialect {
 public:
  /// `syntax` must outlive it.
  explicit Dialect(const Syntax& syntax)
      : turl::Dialect(syntax.source, syntax.locale, say::title, word_rules),
        spellings_(syntax.spellings) {}

  std::string_view spell(std::string_view keyword) const override;
  std::string_view keyword_of(std::string_view word) const override;
  void refuse_if_lacking(const turl::Intent& intent) const override;
  std::string write(std::span<const turl::Intent> intents,
                    turl::Surroundings surroundings) const override;
  bool accepts(const SourcePtr& line) const override;

 private:
  std::string write_command(const turl::Intent& intent) const;
  std::string write_assignment(const turl::Intent& intent) const;
  std::string write_test(Key keyword, const turl::Condition& condition) const;
  void require_byte(const turl::Term& term) const;
  [[noreturn]] void refuse_with_keywords(const turl::Cause& cause, Span span) const;

  const Spellings& spellings_;
};

}  // namespace polyrun::turl_v1
