#include "recognise.hpp"

#include "keywords.hpp"
#include "numerals.hpp"

namespace polyrun::turl_v2 {
namespace {

/// Follows one command for as long as it reads the same in both dialects. Each method gives the
/// index of the word that only Turl v2 could have there.
class CommandProbe {
 public:
  using Index = std::optional<std::size_t>;

  explicit CommandProbe(turl::Scanner& scanner) : scanner_(scanner), words_(scanner.words()) {}

  Index probe() {
    switch (key(0)) {
      case Key::Mark:
      case Key::Goto:
      case Key::Output: return 0;
      // With no name after its type, `input` may be an operand that stands alone.
      case Key::Input: return words_.size() != 2 || key(1) == Key::Number ? Index(0) : std::nullopt;
      case Key::Number:
      case Key::String: return in_assignment(0);
      case Key::Create: return in_assignment(1);
      case Key::Delete: return in_delete();
      case Key::Print: return in_print();
      case Key::If: return in_if();
      default: return std::nullopt;
    }
  }

 private:
  Index in_assignment(std::size_t type) {
    if (key(type) != Key::String) return number_at(type);
    std::size_t index = type + 2;
    if (as_compound_assignment(key(index))) return index;
    if (key(index) != Key::Equals) return std::nullopt;
    do {
      ++index;
      if (is_shared_operand(index)) {
        index += 2;
      } else if (index < words_.size() && looks_like_integer(scanner_.text(words_[index]))) {
        ++index;
      } else {
        return number_at(index);
      }
    } while (as_operator(key(index)));
    return std::nullopt;
  }

  Index in_delete() {
    if (key(1) != Key::String) return number_at(1);
    std::size_t index = 1;
    while (index < words_.size() && key(index) != Key::Number) {
      index += key(index) == Key::String ? 2 : 1;
    }
    return number_at(index);
  }

  Index in_print() {
    std::size_t index = 1;
    while (is_shared_operand(index)) index += 2;
    return number_at(index);
  }

  Index in_if() {
    if (!is_shared_operand(1)) return number_at(1);
    return as_comparison(key(3)) ? Index(3) : std::nullopt;
  }

  Index number_at(std::size_t index) {
    return key(index) == Key::Number ? Index(index) : std::nullopt;
  }
  bool is_shared_operand(std::size_t index) {
    return key(index) == Key::Value || key(index) == Key::String;
  }
  Key key(std::size_t index) {
    return index < words_.size() ? key_of(scanner_.text(words_[index])) : Key::None;
  }

  turl::Scanner& scanner_;
  std::span<const turl::Word> words_;
};

}  // namespace

std::optional<std::uint32_t> first_own_word(const Source& source) {
  turl::Scanner scanner(source, word_rules);
  while (scanner.next_command()) {
    if (const auto index = CommandProbe(scanner).probe()) return scanner.words()[*index].span.begin;
  }
  return std::nullopt;
}

}  // namespace polyrun::turl_v2
