#include "recognise.hpp"

namespace polyrun::turl_v1 {
namespace {

/// Reads one command for as long as it could be in either dialect. Until a word decides, the file
/// may not be Turl v1, so the standard spellings count whatever turl.lang says.
class CommandProbe {
 public:
  CommandProbe(turl::Scanner& scanner, const Spellings& spellings)
      : scanner_(scanner), spellings_(spellings), words_(scanner.words()) {}

  /// The word that only Turl v1 could have there, or null.
  const turl::Word* probe() {
    follow_command();
    return own_word_;
  }

  /// True if `probe` met some other word where a keyword must stand.
  bool met_unknown_word() const { return met_unknown_word_; }

 private:
  void follow_command() {
    switch (next_key()) {
      case Key::While:
      case Key::Then:
      case Key::Else:
      case Key::Break:
      case Key::Condition:
      case Key::Byte:
      case Key::List: return claim_previous();
      case Key::Create:
        if (follow_type()) follow_assignment();
        return;
      case Key::String: return follow_assignment();
      case Key::Delete:
      case Key::Input: follow_type(); return;
      case Key::Print:
        while (follow_operand()) continue;
        return;
      case Key::If:
        if (follow_operand() && next_ == words_.size()) own_word_ = &words_.front();
        return;
      default: return;
    }
  }

  /// At the target's name.
  void follow_assignment() {
    ++next_;
    if (next_key() != Key::Equals) return;
    while (follow_operand() && as_operator(next_key())) continue;
  }

  /// True for a type that both dialects have.
  bool follow_type() {
    const Key key = next_key();
    if (key == Key::Byte || key == Key::List) claim_previous();
    return key == Key::String;
  }

  /// True for an operand that both dialects have.
  bool follow_operand() {
    const Key key = next_key();
    if (key == Key::Byte || key == Key::List || key == Key::Input || key == Key::Condition) {
      claim_previous();
    }
    ++next_;
    return key == Key::Value || key == Key::String;
  }

  /// A word that turl.lang introduces decides at once, and gives None.
  Key next_key() {
    if (next_ >= words_.size()) return Key::None;
    const std::string_view word = scanner_.name(words_[next_++]);
    const Key standard = standard_key(word);
    const Key renamed = spellings_.key_of(word);
    met_unknown_word_ = met_unknown_word_ || standard == Key::None;
    if (renamed == Key::None || renamed == standard) return standard;
    claim_previous();
    return Key::None;
  }

  void claim_previous() { own_word_ = &words_[next_ - 1]; }

  turl::Scanner& scanner_;
  const Spellings& spellings_;
  std::span<const turl::Word> words_;
  std::size_t next_ = 0;
  const turl::Word* own_word_ = nullptr;
  bool met_unknown_word_ = false;
};

}  // namespace

std::optional<std::uint32_t> first_own_word(const Source& source, const Renaming& renaming) {
  bool needs_renaming = renaming.is_named;
  turl::Scanner scanner(source, word_rules);
  while (scanner.next_command()) {
    CommandProbe command(scanner, renaming.spellings);
    if (const auto* word = command.probe()) return word->span.begin;
    needs_renaming = needs_renaming || command.met_unknown_word();
  }
  if (needs_renaming && !renaming.errors.empty()) return source.size();
  return std::nullopt;
}

}  // namespace polyrun::turl_v1
