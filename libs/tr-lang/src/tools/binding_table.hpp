// Which names each function and block binds, and over which words each binding is sure to have been
// made. In
//
//   işlev f  koşul ise 1 -> x son  x de  2 -> x  x de  son
//
// the first `x de` may read f's own x or a caller's, and the second can only read f's.
#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "syntax/program.hpp"

namespace polyrun::tr_lang {

class BindingTable {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// Scope 0 is the top level.
  struct Scope {
    enum class Kind : std::uint8_t { TopLevel, Function, Block, ForeignFile };

    Kind kind;
    /// The scope that it is written in, and the index of the word that opens it there.
    std::uint32_t parent = none;
    std::uint32_t first_word = 0;
    std::uint32_t last_word = none;
    /// The name of the function or block.
    std::uint32_t name = none;
    /// The indices of its `yükle (m:*)` words and the like, which bind names that are not written.
    std::vector<std::uint32_t> wildcards = {};
  };

  struct Binding {
    std::uint32_t scope;
    /// The indices of the words that make it.
    std::vector<std::uint32_t> words = {};
    /// Ranges of word indices, ends included, in order.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> certain = {};

    bool is_certain_at(std::uint32_t word) const;
  };

  explicit BindingTable(const Program& program);

  const std::vector<Scope>& scopes() const { return scopes_; }
  std::uint32_t scope_of(std::uint32_t word) const { return scope_of_word_[word]; }
  /// The scope that a Function, Block or Foreign word opens.
  std::uint32_t scope_opened_by(std::uint32_t word) const;

  /// By scope.
  const std::map<std::uint32_t, Binding>& bindings_of(std::uint32_t name) const {
    return bindings_[name];
  }
  const Binding* find(std::uint32_t scope, std::uint32_t name) const;
  /// For a variable of a file in another language, which no word of this program binds.
  void add_foreign(std::uint32_t scope, std::uint32_t name);

 private:
  /// A stretch that runs as a whole or not at all: a scope, a branch or a loop.
  struct Stretch {
    std::uint32_t scope;
    /// The names that became certain in it.
    std::vector<std::uint32_t> bound = {};
    /// In a `yoksa` branch, those that did in the branch before.
    std::vector<std::uint32_t> bound_before_else = {};
  };

  void read_word(const Word& word, std::uint32_t index);
  void bind(std::uint32_t name, std::uint32_t word);
  void make_certain(std::uint32_t name, std::uint32_t word);
  Stretch close_stretch(std::uint32_t word);

  std::vector<Scope> scopes_;
  std::vector<std::uint32_t> scope_of_word_;
  std::vector<std::map<std::uint32_t, Binding>> bindings_;
  std::vector<Stretch> open_;
};

}  // namespace polyrun::tr_lang
