// Help for writing messages: filling in a catalogue's sentence, quoting a program's text safely,
// and finding the name that was probably meant.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace polyrun {

/// Puts `arguments` in place of `{}` or `{0}`, `{1}`..., in fmt's syntax.
std::string fill(std::string_view pattern, std::initializer_list<std::string_view> arguments);

/// `text` cut to a length fit for a message, with control characters escaped. Everything that comes
/// from a program or its input goes through this.
std::string excerpt(std::string_view text);

/// All of `text` as valid UTF-8 that cannot move a terminal's cursor or change its state: control
/// characters, line breaks among them, are written as `\n`, `\x1b` or `\u202e`.
std::string escaped(std::string_view text);

/// Picks, among the candidates shown to it, the one that is a typing slip away from `written`.
class NearName {
 public:
  explicit NearName(std::string_view written);

  void consider(std::string_view candidate);
  /// Nothing unless a candidate is close enough to be a good guess.
  const std::optional<std::string>& best() const { return best_; }

 private:
  std::string written_;
  std::u32string letters_;
  std::optional<std::string> best_;
  std::size_t best_distance_;
};

}  // namespace polyrun
