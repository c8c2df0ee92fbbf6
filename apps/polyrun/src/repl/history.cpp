#include "repl/history.hpp"

#include <fcntl.h>
#include <histedit.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <new>

#include "polyrun/core/unicode.hpp"

namespace polyrun::cli {
namespace {

constexpr int lines_kept = 1000;

/// Makes the folders on the way. Empty if the user has no home.
std::string prepare_path(std::string_view name) {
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

/// Keeps other REPLs from the file while it is read or rewritten.
class FileLock {
 public:
  explicit FileLock(const std::string& path)
      : descriptor_(::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
    if (descriptor_ >= 0) ::flock(descriptor_, LOCK_EX);
  }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

 private:
  int descriptor_;
};

}  // namespace

LineHistory::LineHistory(std::string_view name)
    : path_(prepare_path(name)), lines_(nullptr, history_end) {
  const FileLock lock(path_);
  lines_ = load();
}

void LineHistory::add(const std::string& line) {
  const std::string entry = line.substr(0, line.find_last_not_of('\n') + 1);
  if (unicode::trim_end(entry).empty()) return;
  HistEvent event;
  ::history(lines_.get(), &event, H_ENTER, entry.c_str());

  const FileLock lock(path_);
  const Lines saved = load();
  ::history(saved.get(), &event, H_ENTER, entry.c_str());
  ::history(saved.get(), &event, H_SAVE, path_.c_str());
}

std::optional<LineHistory::Match> LineHistory::find(std::string_view text,
                                                    std::size_t least_age) const {
  HistEvent event;
  for (std::size_t age = 0; ::history(lines_.get(), &event, age == 0 ? H_FIRST : H_NEXT) == 0;
       ++age) {
    if (age >= least_age && std::string_view(event.str).find(text) != std::string_view::npos) {
      return Match{event.str, age};
    }
  }
  return std::nullopt;
}

LineHistory::Lines LineHistory::load() const {
  Lines lines(history_init(), history_end);
  if (!lines) throw std::bad_alloc();
  HistEvent event;
  ::history(lines.get(), &event, H_SETSIZE, lines_kept);
  ::history(lines.get(), &event, H_SETUNIQUE, 1);
  ::history(lines.get(), &event, H_LOAD, path_.c_str());
  return lines;
}

}  // namespace polyrun::cli
