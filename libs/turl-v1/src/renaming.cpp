#include "renaming.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "polyrun/core/files.hpp"
#include "polyrun/core/wording.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v1 {
namespace {

class RenamingReader {
 public:
  RenamingReader(SourcePtr source, Locale locale)
      : source_(std::move(source)), locale_(locale), scanner_(*source_, word_rules) {}

  Renaming read() && {
    while (scanner_.next_command()) read_line();
    // Clashes are judged at the end, so that two keywords can swap their spellings.
    for (std::size_t key = 0; key < key_count; ++key) {
      for (std::size_t other = 0; other < key_count; ++other) check_clash(key, other);
    }
    std::stable_sort(
        result_.errors.begin(), result_.errors.end(), [](const Error& a, const Error& b) {
          return a.diagnostic().location.span.begin < b.diagnostic().location.span.begin;
        });
    return std::move(result_);
  }

 private:
  void read_line() {
    const Span line = scanner_.command_span();
    std::vector<std::string> parts;
    for (const turl::Word& word : scanner_.words()) {
      if (const auto quote = scanner_.curly_quote(word)) {
        return reject(say::curly_quote, *quote, source_->text(*quote));
      }
      if (word.quotes == turl::Word::Quotes::LeftOpen) return reject(say::open_quote, word.span);
      parts.emplace_back(scanner_.name(word));
    }
    if (const std::size_t equals = parts[0].find('=', 1); parts.size() == 1 && equals != npos) {
      parts = {parts[0].substr(0, equals), "=", parts[0].substr(equals + 1)};
    }
    if (parts.size() != 3 || parts[1] != "=" || parts[2].empty()) {
      return reject(say::malformed_renaming, line);
    }
    rename(parts[0], parts[2], line);
  }

  void rename(std::string_view keyword, std::string_view spelling, Span line) {
    const Key key = standard_key(keyword);
    if (key == Key::None) {
      Diagnostic diagnostic =
          diagnose(say::unknown_keyword, standard_, locale_, {source_, line}, {keyword});
      NearName near(keyword);
      for (const std::string& known : standard_.words()) near.consider(known);
      if (near.best()) diagnostic.hint = say::did_you_mean(locale_, {*near.best()});
      result_.errors.emplace_back(std::move(diagnostic));
    } else if (std::optional<Span>& place = lines_[static_cast<std::size_t>(key)]; place) {
      reject(say::renamed_twice, line, keyword);
    } else {
      place = line;
      result_.spellings.rename(key, spelling);
    }
  }

  /// Blames `key` if its line is the later of the two.
  void check_clash(std::size_t key, std::size_t other) {
    const std::span<const std::string> words = result_.spellings.words();
    const std::optional<Span>& line = lines_[key];
    const std::optional<Span>& other_line = lines_[other];
    if (!line || words[key] != words[other]) return;
    if (other_line && other_line->begin >= line->begin) return;
    result_.errors.emplace_back(
        diagnose(say::spelling_clash, standard_, locale_, {source_, *line},
                 {words[key], keywords()[key].word, keywords()[other].word}));
  }

  void reject(const Message& message, Span span, std::string_view subject = {}) {
    result_.errors.emplace_back(diagnose(message, standard_, locale_, {source_, span}, {subject}));
  }

  static constexpr std::size_t npos = std::string::npos;

  SourcePtr source_;
  Locale locale_;
  turl::Scanner scanner_;
  Spellings standard_;
  Renaming result_;
  /// Where each keyword is renamed.
  std::array<std::optional<Span>, key_count> lines_;
};

std::optional<std::string> file_beside(const Source& program, const Workspace& workspace) {
  if (program.path().empty()) return std::nullopt;
  std::vector<std::string> paths = folders_beside(program.path());
  for (std::string& path : paths) path += "turl.lang";
  return workspace.find_file(paths);
}

Renaming read_renaming(const std::string& path, const Source& program, Workspace& workspace,
                       const Frontend& frontend) {
  try {
    return RenamingReader(workspace.load_companion(path, frontend, program),
                          workspace.locale(frontend))
        .read();
  } catch (const Error& unreadable) {
    return {.errors = {unreadable}};
  }
}

}  // namespace

Renaming find_renaming(const Source& program, Workspace& workspace, const Frontend& frontend) {
  const Options& options = workspace.options();
  const auto setting = options.settings.find(renaming_setting);
  const bool is_named = setting != options.settings.end();
  if (!options.imports) {
    if (!is_named) return {};
    return {.errors = {Error(diagnose(say::renaming_forbidden, {}, workspace.locale(frontend), {}),
                             Status::BadUsage)},
            .is_named = true};
  }
  const std::optional<std::string> path =
      is_named ? setting->second : file_beside(program, workspace);
  if (!path) return {};
  Renaming renaming = read_renaming(*path, program, workspace, frontend);
  renaming.is_named = is_named;
  return renaming;
}

}  // namespace polyrun::turl_v1
