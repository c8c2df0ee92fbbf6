#include "line_editor.hpp"

#include <histedit.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::cli {
namespace {

constexpr int lines_of_history = 1000;
constexpr std::size_t most_candidates_listed = 100;

/// libedit decodes keys by the C locale, while all our text is UTF-8 whatever LANG says.
void use_utf8_locale() {
  for (const char* name : {"C.UTF-8", "en_US.UTF-8", ""}) {
    if (std::setlocale(LC_CTYPE, name) != nullptr) return;
  }
}

/// Makes the folders on the way. Empty if the user has no home.
std::string prepare_history_path(std::string_view name) {
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  std::string path;
  if (state != nullptr && state[0] == '/') {
    path = state;
  } else if (home != nullptr && home[0] == '/') {
    path = std::string(home) + "/.local/state";
  } else {
    return {};
  }
  path.append("/polyrun/").append(name).append(".history");
  for (std::size_t slash = 0; (slash = path.find('/', slash + 1)) != std::string::npos;) {
    ::mkdir(path.substr(0, slash).c_str(), 0700);
  }
  return path;
}

/// `words` must be sorted.
std::string common_start(const std::vector<std::string>& words) {
  const std::string& first = words.front();
  const auto end =
      std::mismatch(first.begin(), first.end(), words.back().begin(), words.back().end());
  std::string start(first.begin(), end.first);
  // `ç` and `ö` share their first byte.
  while (!unicode::is_valid(start)) start.pop_back();
  return start;
}

void list_candidates(const std::vector<std::string>& words) {
  std::string text = "\n";
  for (std::size_t index = 0; index < std::min(words.size(), most_candidates_listed); ++index) {
    text.append(excerpt(words[index])).append("  ");
  }
  text += words.size() > most_candidates_listed ? "...\n" : "\n";
  std::fputs(text.c_str(), stdout);
}

}  // namespace

LineEditor::LineEditor(std::string_view history_name, Completer completer)
    : completer_(std::move(completer)), history_path_(prepare_history_path(history_name)) {
  use_utf8_locale();
  history_ = history_init();
  editor_ = el_init("polyrun", stdin, stdout, stderr);
  if (history_ == nullptr || editor_ == nullptr) throw std::bad_alloc();

  HistEvent event;
  ::history(history_, &event, H_SETSIZE, lines_of_history);
  ::history(history_, &event, H_SETUNIQUE, 1);
  if (!history_path_.empty()) ::history(history_, &event, H_LOAD, history_path_.c_str());

  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_PROMPT, &prompt_of);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_SIGNAL, 1);
  el_set(editor_, EL_HIST, &::history, history_);
  // The narrow form of this call leaks its copies of the two texts.
  el_wset(editor_, EL_ADDFN, L"polyrun-complete", L"Complete a keyword or a name", &on_tab);
  el_set(editor_, EL_BIND, "^I", "polyrun-complete", nullptr);
  // Keys that people expect from their shell.
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  el_source(editor_, nullptr);
}

LineEditor::~LineEditor() {
  el_end(editor_);
  history_end(history_);
}

LineEditor::Event LineEditor::read(std::string prompt, std::string& line) {
  prompt_ = std::move(prompt);
  int count = 0;
  errno = 0;
  const char* text = el_gets(editor_, &count);
  if (text == nullptr) return count < 0 && errno == EINTR ? Event::Interrupt : Event::End;
  line = text;
  remember(line);
  return Event::Line;
}

void LineEditor::remember(const std::string& line) {
  const std::string entry = line.substr(0, line.find_last_not_of('\n') + 1);
  if (unicode::trim_end(entry).empty()) return;
  HistEvent event;
  ::history(history_, &event, H_ENTER, entry.c_str());
  // At once, since a terminal may be closed at any moment.
  if (!history_path_.empty()) ::history(history_, &event, H_SAVE, history_path_.c_str());
}

LineEditor& LineEditor::owner_of(editline* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

char* LineEditor::prompt_of(editline* editor) {
  return owner_of(editor).prompt_.data();
}

unsigned char LineEditor::on_tab(editline* editor, int /*key*/) {
  try {
    return owner_of(editor).complete();
  } catch (const std::exception&) {
    return CC_ERROR;  // An exception must not cross libedit's frames.
  }
}

unsigned char LineEditor::complete() {
  const LineInfo* line = el_line(editor_);
  const std::string before(line->buffer, line->cursor);
  // With no word to finish, it is indentation, as in pasted code.
  if (before.empty() || before.ends_with(' ') || before.ends_with('\t')) {
    return el_insertstr(editor_, "\t") == 0 ? CC_REFRESH : CC_ERROR;
  }
  const tooling::Completion completion = completer_(before);
  if (completion.candidates.empty()) return CC_ERROR;

  const std::string common = common_start(completion.candidates);
  if (common.size() > completion.typed.size()) {
    el_insertstr(editor_, common.substr(completion.typed.size()).c_str());
  } else if (completion.candidates.size() > 1) {
    list_candidates(completion.candidates);
    return CC_REDISPLAY;
  }
  return CC_REFRESH;
}

}  // namespace polyrun::cli
