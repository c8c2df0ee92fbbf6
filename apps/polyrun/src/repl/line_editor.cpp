#include "repl/line_editor.hpp"

#include <histedit.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <cwctype>
#include <new>
#include <utility>

#include "polyrun/core/wording.hpp"
#include "repl/wide_text.hpp"

namespace polyrun::cli {
namespace {

constexpr std::size_t most_candidates_listed = 100;
/// Ctrl-^, which neither of libedit's modes uses.
constexpr wchar_t call_back = L'\x1E';

/// libedit decodes keys by the C locale, while all our text is UTF-8 whatever LANG says.
void use_utf8_locale() {
  for (const char* name : {"C.UTF-8", "en_US.UTF-8", ""}) {
    if (std::setlocale(LC_CTYPE, name) != nullptr) return;
  }
}

/// Asks the terminal to mark the start and the end of pasted text, or to stop doing so.
void bracket_pastes(bool wanted) {
  const char* terminal = std::getenv("TERM");
  if (terminal == nullptr || std::string_view(terminal) == "dumb") return;
  std::fputs(wanted ? "\x1B[?2004h" : "\x1B[?2004l", stdout);
  std::fflush(stdout);
}

void list_candidates(const std::vector<std::string>& words) {
  std::string text = "\n";
  for (std::size_t index = 0; index < std::min(words.size(), most_candidates_listed); ++index) {
    text.append(excerpt(words[index])).append("  ");
  }
  text += words.size() > most_candidates_listed ? "...\n" : "\n";
  std::fputs(text.c_str(), stdout);
}

/// The characters up to the far end of the next word.
template <typename Iterator>
int distance_past_word(Iterator begin, Iterator end) {
  const auto is_letter = [](wchar_t code) { return std::iswalnum(code) != 0; };
  return static_cast<int>(std::find_if_not(std::find_if(begin, end, is_letter), end, is_letter) -
                          begin);
}

/// False after `edit off` in ~/.editrc, or inside Emacs. The terminal then gives whole lines.
bool is_editing(editline* editor) {
  int is_on = 0;
  el_get(editor, EL_EDITMODE, &is_on);
  return is_on != 0;
}

std::wstring_view text_before_cursor(editline* editor) {
  const LineInfoW* line = el_wline(editor);
  return {line->buffer, static_cast<std::size_t>(line->cursor - line->buffer)};
}

std::wstring_view text_after_cursor(editline* editor) {
  const LineInfoW* line = el_wline(editor);
  return {line->cursor, static_cast<std::size_t>(line->lastchar - line->cursor)};
}

/// libedit makes only so much more room at each call.
void insert_text(editline* editor, std::wstring_view text) {
  constexpr std::size_t piece = 256;
  for (std::size_t offset = 0; offset < text.size(); offset += piece) {
    el_winsertstr(editor, std::wstring(text.substr(offset, piece)).c_str());
  }
}

}  // namespace

LineEditor::LineEditor(const tooling::Repl& repl, Keyboard& keyboard)
    : repl_(repl), keyboard_(keyboard) {
  use_utf8_locale();
  history_.emplace(repl.language().id);
  editor_ = el_init("polyrun", stdin, stdout, stderr);
  if (editor_ == nullptr) throw std::bad_alloc();
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_PROMPT, &prompt_of);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_SIGNAL, 1);
  el_set(editor_, EL_HIST, &::history, history_->handle());
  bind_keys();
  if (is_editing(editor_)) el_wset(editor_, EL_GETCFN, &next_character);
}

LineEditor::~LineEditor() {
  el_end(editor_);
}

void LineEditor::bind_keys() {
  // The narrow form of this call leaks its copies of the two texts.
  el_wset(editor_, EL_ADDFN, L"polyrun-complete", L"Complete a keyword or a name",
          &call<&LineEditor::complete>);
  el_wset(editor_, EL_ADDFN, L"polyrun-search", L"Search the history",
          &call<&LineEditor::start_search>);
  el_wset(editor_, EL_ADDFN, L"polyrun-call-back", L"Act on a special key",
          &call<&LineEditor::run_actions>);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_source(editor_, nullptr);
  // These come after ~/.editrc, where `bind -v` or `bind -e` resets every key.
  el_set(editor_, EL_BIND, "^I", "polyrun-complete", nullptr);
  el_set(editor_, EL_BIND, "^R", "polyrun-search", nullptr);
  el_set(editor_, EL_BIND, "^^", "polyrun-call-back", nullptr);
  el_set(editor_, EL_BIND, "-a", "^^", "polyrun-call-back", nullptr);
}

LineEditor::Event LineEditor::read(std::string prompt, std::string& line) {
  shown_prompt_ = prompt_ = std::move(prompt);
  search_.reset();
  was_interrupted_ = false;
  int count = 0;
  bracket_pastes(is_editing(editor_));
  errno = 0;
  const wchar_t* text = el_wgets(editor_, &count);
  if (!is_editing(editor_)) was_interrupted_ = text == nullptr && errno == EINTR;
  bracket_pastes(false);
  if (was_interrupted_) return Event::Interrupt;
  if (text == nullptr) return Event::End;
  line = to_utf8(text);
  history_->add(line);
  return Event::Line;
}

LineEditor& LineEditor::owner_of(editline* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

// An exception must not cross libedit's frames.
template <unsigned char (LineEditor::*method)()>
unsigned char LineEditor::call(editline* editor, wint_t /*key*/) {
  try {
    return (owner_of(editor).*method)();
  } catch (const std::exception&) {
    return CC_ERROR;
  }
}

char* LineEditor::prompt_of(editline* editor) {
  return owner_of(editor).shown_prompt_.data();
}

int LineEditor::next_character(editline* editor, wchar_t* character) {
  LineEditor& self = owner_of(editor);
  try {
    while (self.characters_.empty() && !self.was_interrupted_) {
      const std::optional<Key> key = self.keyboard_.next_key([&] { return self.read_terminal(); });
      if (!key) break;
      self.take(*key);
    }
  } catch (const std::exception&) {
    return -1;
  }
  if (self.characters_.empty()) return -1;
  *character = self.characters_.front();
  self.characters_.erase(0, 1);
  return 1;
}

// libedit's own reader is borrowed, since it also redraws after a resize or Ctrl-Z.
std::optional<wchar_t> LineEditor::read_terminal() {
  wchar_t character = 0;
  el_wset(editor_, EL_GETCFN, el_rfunc_t{EL_BUILTIN_GETCFN});
  const int count = el_wgetc(editor_, &character);
  was_interrupted_ = count < 0 && errno == EINTR;
  el_wset(editor_, EL_GETCFN, &next_character);
  return count == 1 ? std::optional(character) : std::nullopt;
}

void LineEditor::take(const Key& key) {
  if (search_) {
    const bool goes_on = search_->take(key);
    schedule([this, prompt = goes_on ? search_->prompt(repl_.locale()) : prompt_,
              line = search_->line()] { show(prompt, line); });
    if (goes_on) return;
    search_.reset();
    if (key.text == L"\x1B" || key.text == L"\a") return;
  }
  if (key.kind == Key::Kind::Typed) {
    characters_ += key.text;
  } else if (key.kind != Key::Kind::Unknown) {
    schedule([this, key] { apply(key); });
  }
}

void LineEditor::schedule(Action action) {
  actions_.push_back(std::move(action));
  characters_ += call_back;
}

// Takes them all, since after Ctrl-V or Escape libedit uses up a character without calling back.
unsigned char LineEditor::run_actions() {
  for (const Action& action : std::exchange(actions_, {})) action();
  return CC_REFRESH;
}

void LineEditor::apply(const Key& key) {
  const std::wstring_view before = text_before_cursor(editor_);
  const std::wstring_view after = text_after_cursor(editor_);
  switch (key.kind) {
    case Key::Kind::Pasted: insert_text(editor_, key.text); break;
    case Key::Kind::WordLeft:
      el_cursor(editor_, -distance_past_word(before.rbegin(), before.rend()));
      break;
    case Key::Kind::WordRight:
      el_cursor(editor_, distance_past_word(after.begin(), after.end()));
      break;
    case Key::Kind::Home: el_cursor(editor_, -static_cast<int>(before.size())); break;
    case Key::Kind::End: el_cursor(editor_, static_cast<int>(after.size())); break;
    case Key::Kind::Delete:
      if (after.empty()) break;
      el_cursor(editor_, 1);
      el_deletestr(editor_, 1);
      break;
    default: break;
  }
}

unsigned char LineEditor::complete() {
  const std::string before = to_utf8(text_before_cursor(editor_));
  // With no word to finish, it is indentation.
  if (before.empty() || before.ends_with(' ') || before.ends_with('\t')) {
    insert_text(editor_, L"\t");
    return CC_REFRESH;
  }
  const tooling::Completion completion = repl_.complete(before);
  if (completion.candidates.empty()) return CC_ERROR;
  if (completion.replacement == completion.typed && completion.candidates.size() > 1) {
    list_candidates(completion.candidates);
    return CC_REDISPLAY;
  }
  el_deletestr(editor_, static_cast<int>(unicode::count_code_points(completion.typed)));
  insert_text(editor_, to_wide(completion.replacement));
  return CC_REFRESH;
}

unsigned char LineEditor::start_search() {
  search_.emplace(*history_,
                  to_utf8(text_before_cursor(editor_)) + to_utf8(text_after_cursor(editor_)));
  shown_prompt_ = search_->prompt(repl_.locale());
  return CC_REFRESH;
}

void LineEditor::show(const std::string& prompt, const std::string& line) {
  shown_prompt_ = prompt;
  el_deletestr(editor_, el_cursor(editor_, static_cast<int>(text_after_cursor(editor_).size())));
  insert_text(editor_, to_wide(line));
}

}  // namespace polyrun::cli
