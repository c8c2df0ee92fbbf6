#include "repl/keyboard.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "repl/wide_text.hpp"
#include "terminal.hpp"

namespace polyrun::cli {
namespace {

constexpr wchar_t escape = L'\x1B';
constexpr wchar_t ctrl_d = L'\x04';
constexpr std::wstring_view paste_start = L"\x1B[200~";
constexpr std::wstring_view paste_end = L"\x1B[201~";

/// How long to wait for the rest of an escape sequence or a paste, in milliseconds. It is far less
/// than the time between two keystrokes.
int patience_after(wchar_t code) {
  return code == escape ? 30 : 2;
}

bool is_more_coming(int milliseconds) {
  pollfd request{STDIN_FILENO, POLLIN, 0};
  return ::poll(&request, 1, milliseconds) > 0 && request.revents == POLLIN;
}

bool is_line_end(wchar_t code) {
  return code == L'\n' || code == L'\r';
}

/// `sequence` follows the escape. Terminals differ, so most keys have several.
Key::Kind meaning_of(std::wstring_view sequence) {
  using Kind = Key::Kind;
  constexpr auto meanings = std::to_array<std::pair<std::wstring_view, Kind>>({
      {L"[A", Kind::Typed},        {L"OA", Kind::Typed},        {L"[B", Kind::Typed},
      {L"OB", Kind::Typed},        {L"[C", Kind::Typed},        {L"OC", Kind::Typed},
      {L"[D", Kind::Typed},        {L"OD", Kind::Typed},        {L"[1;5D", Kind::WordLeft},
      {L"[1;3D", Kind::WordLeft},  {L"[5D", Kind::WordLeft},    {L"Od", Kind::WordLeft},
      {L"[1;5C", Kind::WordRight}, {L"[1;3C", Kind::WordRight}, {L"[5C", Kind::WordRight},
      {L"Oc", Kind::WordRight},    {L"[H", Kind::Home},         {L"OH", Kind::Home},
      {L"[1~", Kind::Home},        {L"[7~", Kind::Home},        {L"[F", Kind::End},
      {L"OF", Kind::End},          {L"[4~", Kind::End},         {L"[8~", Kind::End},
      {L"[3~", Kind::Delete},
  });
  for (const auto& [known, kind] : meanings) {
    if (known == sequence) return kind;
  }
  return Kind::Unknown;
}

}  // namespace

Keyboard::Keyboard() : terminal_(STDIN_FILENO) {}

std::optional<Key> Keyboard::next_key(const Source& source) {
  while (queue_.empty()) {
    if (!receive(source)) return std::nullopt;
    const wchar_t first = queue_.front().code;
    if (first == escape || first == L'\t' || is_line_end(first)) {
      if (!receive_all_waiting(source)) return std::nullopt;
    }
  }
  const Character character = pop();
  if (is_line_end(character.code)) {
    // The rest of a long paste may have come since.
    if (!queue_.empty() && !receive_all_waiting(source)) return std::nullopt;
    return Key{Key::Kind::Typed, L"\n"};
  }
  Key key{Key::Kind::Typed, {character.code}};
  if (character.is_pasted || (character.code == L'\t' && !queue_.empty())) {
    key.kind = Key::Kind::Pasted;
    while (!queue_.empty() && queue_.front().is_pasted && !is_line_end(queue_.front().code)) {
      key.text += pop().code;
    }
  } else if (character.code == escape && !queue_.empty()) {
    if (const wchar_t next = queue_.front().code; next == L'[' || next == L'O') {
      return take_escape_sequence();
    }
  }
  return key;
}

std::size_t Keyboard::read(std::span<char> buffer, const Budget& budget) {
  if (line_.empty() && queue_.empty()) {
    // A byte at a time, since what came while the terminal changed its mode may be several lines.
    const std::size_t count = terminal_.read(buffer.first(1), budget);
    if (count == 1 && buffer[0] == '\r') buffer[0] = '\n';
    return count;
  }
  if (line_.empty()) move_line_to_program();
  const std::size_t count = line_.copy(buffer.data(), buffer.size());
  line_.erase(0, count);
  return count;
}

void Keyboard::discard_queued_input() {
  queue_.clear();
  line_.clear();
  is_in_paste_ = false;
}

bool Keyboard::receive(const Source& source) {
  const std::optional<wchar_t> code = source();
  if (!code) return false;
  queue_.push_back({*code, is_in_paste_});
  if (take_marker(is_in_paste_ ? paste_end : paste_start)) is_in_paste_ = !is_in_paste_;
  return true;
}

bool Keyboard::receive_all_waiting(const Source& source) {
  while (is_in_paste_ || is_more_coming(queue_.empty() ? 0 : patience_after(queue_.back().code))) {
    if (!receive(source)) return false;
  }
  return true;
}

bool Keyboard::take_marker(std::wstring_view marker) {
  const bool is_marker =
      queue_.size() >= marker.size() &&
      std::equal(marker.rbegin(), marker.rend(), queue_.rbegin(),
                 [](wchar_t code, const Character& character) { return code == character.code; });
  if (is_marker) queue_.resize(queue_.size() - marker.size());
  return is_marker;
}

Keyboard::Character Keyboard::pop() {
  const Character character = queue_.front();
  queue_.pop_front();
  // The editor's mode swaps CR and LF, so this is the CRLF of text from Windows.
  if (character.code == L'\n' && !queue_.empty() && queue_.front().code == L'\r')
    queue_.pop_front();
  return character;
}

/// By ECMA-48, digits and signs follow the bracket, up to a letter or a tilde.
Key Keyboard::take_escape_sequence() {
  std::wstring sequence{pop().code};
  while (!queue_.empty() && queue_.front().code >= L' ') {
    sequence += pop().code;
    // The Linux console sends its function keys as `[[A`.
    if (sequence.back() >= L'@' && sequence != L"[[") break;
  }
  return {meaning_of(sequence), escape + sequence};
}

void Keyboard::move_line_to_program() {
  std::wstring line;
  while (!queue_.empty() && !line.ends_with(L'\n')) {
    const Character character = pop();
    if (character.code == ctrl_d && !character.is_pasted) break;
    line += is_line_end(character.code) ? L'\n' : character.code;
  }
  line_ = to_utf8(line);
  // It came while the terminal did not echo.
  print_output(line_);
}

}  // namespace polyrun::cli
