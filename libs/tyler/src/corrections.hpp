// Works out the tyler command that a line in another language's habits was meant to be:
//
//     print("hello")         becomes      t hello
//     pets = [cat, dog]      becomes      l pets cat dog
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "definitions.hpp"
#include "polyrun/core/sentence.hpp"

namespace polyrun::tyler {

/// What a name stands for, as far as the caller knows.
using KindOf = std::function<Meaning::Kind(std::string_view name)>;

struct Correction {
  /// `{0}` is `word` and `{1}` is `detail`.
  const Sentence* cause;
  std::string word;
  std::string detail = {};
  /// The whole command as it should be; empty if it should go.
  std::optional<std::string> command = {};
  /// What to do instead, where there is no such command.
  const Sentence* advice = nullptr;
};

/// For a command whose first word is neither a keyword nor an exec.
std::optional<Correction> correct_unknown(std::string_view command, const KindOf& kind_of);

/// For a `t`, `y` or `l` that runs, but takes as text what was meant as punctuation.
std::optional<Correction> correct_punctuation(std::string_view command, const KindOf& kind_of);

}  // namespace polyrun::tyler
