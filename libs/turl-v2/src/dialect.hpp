// How Turl v2 says what the writer of a faulty command meant.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "polyrun/turl-common/mistakes/dialect.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

class Dialect final : public turl::Dialect {
 public:
  explicit Dialect(const Syntax& syntax)
      : turl::Dialect(syntax.source, syntax.locale, say::title, word_rules) {}

  std::string_view spell(std::string_view keyword) const override { return keyword_of(keyword); }
  std::string_view keyword_of(std::string_view word) const override;
  void refuse_if_lacking(const turl::Intent& intent) const override;
  std::string write(std::span<const turl::Intent> intents,
                    turl::Surroundings surroundings) const override;
  bool accepts(const SourcePtr& line) const override;

 private:
  std::string write_command(const turl::Intent& intent, turl::Surroundings surroundings) const;
  std::string write_assignment(const turl::Intent& intent) const;
  [[noreturn]] void refuse_block(const turl::Intent& test) const;
};

}  // namespace polyrun::turl_v2
