#include "program.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"

namespace polyrun::tyler {

/// Hands out the words of one line, which has no blanks at its end.
class WordScanner {
 public:
  explicit WordScanner(std::string_view line) : rest_(line) { skip_blanks(); }

  bool at_end() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  std::string_view next() {
    std::size_t size = 0;
    while (size < rest_.size() && blank_size(size) == 0) ++size;
    const std::string_view word = rest_.substr(0, size);
    rest_.remove_prefix(size);
    skip_blanks();
    return word;
  }

 private:
  std::size_t blank_size(std::size_t offset) const {
    const auto byte = static_cast<unsigned char>(rest_[offset]);
    if (byte == ' ') return 1;
    // Printable ASCII and continuation bytes start no blank.
    if (byte > ' ' && byte < 0xC0) return 0;
    return unicode::blank_size(rest_, offset);
  }

  void skip_blanks() {
    while (!rest_.empty()) {
      const std::size_t size = blank_size(0);
      if (size == 0) return;
      rest_.remove_prefix(size);
    }
  }

  std::string_view rest_;
};

namespace {

/// Calls `visit` with each line of code that has anything on it, less the blanks at its end.
template <typename Visit>
void for_each_line(const Source& source, Visit visit) {
  const std::string_view text = source.text();
  for (std::size_t begin = source.code_begin(); begin < text.size();) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    const std::size_t size = unicode::trim_end(text.substr(begin, end - begin)).size();
    if (size != 0) {
      visit(Span{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(begin + size)});
    }
    begin = end + 1;
  }
}

}  // namespace

int keyword_index(std::string_view word) {
  if (word.size() != 1) return -1;
  const std::size_t index = std::string_view("tyler").find(word.front());
  return index == std::string_view::npos ? -1 : static_cast<int>(index);
}

Program::Program(const SourcePtr& source) : sources_{source} {
  // Counting first spares a long file the copies, and the peak, of growing arrays. Room that
  // is never used is never touched.
  std::size_t line_count = 0;
  for_each_line(*source, [&](Span) { ++line_count; });
  lines_.reserve(line_count);
  commands_.reserve(2 * line_count);
  words_.reserve(2 * line_count);
  for_each_line(*source, [&](Span line) { add_line(line); });
}

void Program::add_line(Span line) {
  const auto id = static_cast<CommandId>(commands_.size());
  parse_line(0, line);

  const Command& command = commands_[id];
  auto run_begin = static_cast<std::uint32_t>(lines_.size());
  const auto above = [&]() -> const Command& { return commands_[lines_[run_begin - 1].command]; };
  if (run_begin > 0 && above().op == Op::Repeat) run_begin = lines_[run_begin - 1].run_begin;
  if (run_begin > 0 && command.op == Op::Call && above().op == Op::Call &&
      operand(above()).name == operand(command).name) {
    run_begin = lines_[run_begin - 1].run_begin;
  }
  lines_.push_back({id, run_begin});
}

void Program::parse_line(std::uint32_t source, Span line) {
  WordScanner scanner(sources_[source]->text(line));
  Op op = Op::Exec;
  while (op == Op::Exec) {
    const Span span{line.end - static_cast<std::uint32_t>(scanner.rest().size()), line.end};
    const auto first_word = static_cast<WordId>(words_.size());
    op = parse_operands(scanner.next(), scanner);
    commands_.push_back(
        {span, first_word, static_cast<std::uint32_t>(words_.size() - first_word), source, op});
  }
}

Op Program::parse_operands(std::string_view head, WordScanner& scanner) {
  switch (head.size() == 1 ? head.front() : ' ') {
    case 't':
    case 'y':
      if (const std::string_view text = scanner.rest(); !text.empty()) {
        if (scanner.next().size() == text.size()) {
          add_name(text);
        } else {
          words_.push_back({text.data(), static_cast<std::uint32_t>(text.size()), no_name});
        }
      }
      return head == "t" ? Op::Tell : Op::Yell;
    case 'l':
      if (scanner.at_end()) return Op::ListWithoutName;
      while (!scanner.at_end()) add_name(scanner.next());
      return Op::List;
    case 'e':
      if (scanner.at_end()) return Op::ExecWithoutName;
      add_name(scanner.next());
      if (scanner.at_end()) return Op::ExecWithoutCode;
      return keyword_index(words_.back().text()) < 0 ? Op::Exec : Op::ReservedName;
    case 'r':
      if (scanner.at_end()) return Op::Repeat;
      add_name(scanner.next());
      return Op::Walk;
    default: add_name(head); return Op::Call;
  }
}

void Program::add_name(std::string_view word) {
  const NameId name =
      unicode::is_ascii(word) ? names_.intern(word) : names_.intern(unicode::to_nfc(word));
  words_.push_back({word.data(), static_cast<std::uint32_t>(word.size()), name});
}

Location Program::location(const Command& command, const Word& word) const {
  const SourcePtr& source = sources_[command.source];
  const auto begin = static_cast<std::uint32_t>(word.data - source->text().data());
  return {source, {begin, begin + word.size}};
}

Span Program::ignored_words(const Command& command) const {
  const Location name = location(command, operand(command));
  const WordScanner scanner(name.source->text({name.span.end, command.span.end}));
  return {command.span.end - static_cast<std::uint32_t>(scanner.rest().size()), command.span.end};
}

CommandId Program::adopt(const Location& code) {
  const auto [entry, is_new] = adopted_.try_emplace({code.source.get(), code.span.end});
  auto& [first, last] = entry->second;
  if (is_new) {
    const std::size_t line_break = code.source->text().rfind('\n', code.span.begin);
    const std::size_t begin = line_break == std::string_view::npos ? 0 : line_break + 1;
    sources_.push_back(code.source);
    first = static_cast<CommandId>(commands_.size());
    parse_line(static_cast<std::uint32_t>(sources_.size() - 1),
               {static_cast<std::uint32_t>(begin), code.span.end});
    last = static_cast<CommandId>(commands_.size());
  }
  const auto found = std::partition_point(
      commands_.begin() + first, commands_.begin() + last,
      [&](const Command& command) { return command.span.begin < code.span.begin; });
  return static_cast<CommandId>(found - commands_.begin());
}

}  // namespace polyrun::tyler
