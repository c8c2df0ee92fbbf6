// The lines typed in this REPL and in earlier ones, kept in libedit's own file format.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct history;

namespace polyrun::cli {

class LineHistory {
 public:
  /// Each `name` has a file of its own under the XDG state folder. If that cannot be written, the
  /// history lasts only as long as this object.
  explicit LineHistory(std::string_view name);

  /// Saves at once, since a terminal may be closed at any moment. What other REPLs have saved
  /// meanwhile stays in the file.
  void add(const std::string& line);

  struct Match {
    std::string line;
    /// 0 for the latest line.
    std::size_t age = 0;
  };
  /// The latest line that holds `text` and has at least this age.
  std::optional<Match> find(std::string_view text, std::size_t least_age) const;

  struct history* handle() const {
    return lines_.get();
  }

 private:
  using Lines = std::unique_ptr<struct history, void (*)(struct history*)>;

  Lines load() const;

  std::string path_;
  Lines lines_;
};

}  // namespace polyrun::cli
