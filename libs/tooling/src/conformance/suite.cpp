#include "conformance/suite.hpp"

#include <algorithm>
#include <cerrno>
#include <map>
#include <optional>
#include <set>
#include <system_error>
#include <utility>

#include "conformance/messages.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/os.hpp"

namespace polyrun::tooling {
namespace {

class SuiteFinder {
 public:
  SuiteFinder(const TestPlan& plan, const Environment& environment)
      : plan_(plan), environment_(environment) {}

  Suite find() && {
    const std::optional<Locale> chosen = environment_.options.messages;
    suite_.locale = chosen.value_or(shared_locale(plan_.paths));
    collect_files();
    if (!chosen && !files_.empty()) {
      suite_.locale = shared_locale({files_.begin(), files_.end()});
      // The faults were worded before the programs that decide the locale were known.
      if (!suite_.faults.empty()) collect_files();
    }
    choose(plan_.cases_folder.empty() ? cases_beside_programs() : cases_for_every_program());
    return std::move(suite_);
  }

 private:
  // The files.

  void collect_files() {
    suite_.faults.clear();
    for (const std::string& path : plan_.paths) collect(spelling_on_disk(path));
  }

  void collect(const std::string& path) {
    if (is_folder(path)) {
      for (const std::string& file : walk(path)) add_file(file);
    } else if (is_present(path)) {
      named_.insert(add_file(path));
    } else {
      add_fault(path, ENOENT);
    }
  }

  /// Returns the spelling that the file was first given by, so that `a` and `./a` count once.
  const std::string& add_file(const std::string& path) {
    const std::string& first = spellings_.try_emplace(place_of(path), path).first->second;
    files_.insert(first);
    return first;
  }

  /// The same for all paths to one entry of a folder. A link is an entry of its own.
  static std::string place_of(const std::string& path) {
    return os::real_path(folder_of(path) + ".") + "/" + name_of(path);
  }

  std::vector<std::string> walk(const std::string& folder) {
    FolderContents contents = walk_folder(folder, suite_.locale);
    suite_.faults.insert(suite_.faults.end(), contents.faults.begin(), contents.faults.end());
    return std::move(contents.files);
  }

  void add_fault(const std::string& path, int error) {
    const std::string reason = system_reason(std::generic_category().message(error), suite_.locale);
    suite_.faults.push_back(unreadable_file(path, reason, suite_.locale));
  }

  void note(const Sentence& sentence, std::string_view subject = {}) {
    suite_.notes += sentence(suite_.locale, {escaped(subject)});
  }

  // Their languages.

  bool has_known_extension(const std::string& path) const {
    return !environment_.registry.for_path(path).empty();
  }

  /// With --lang or --runner, a file needs no extension that polyrun knows.
  bool runs_any_file() const { return plan_.command.is_foreign || !environment_.language.empty(); }

  /// Null if it is unknown.
  const FrontendInfo* language_of(const std::string& path) const {
    const Registry& registry = environment_.registry;
    const std::vector<const Frontend*> frontends = environment_.language.empty()
                                                       ? registry.for_path(path)
                                                       : registry.named(environment_.language);
    return frontends.empty() ? nullptr : &frontends.front()->info();
  }

  /// English, unless all the programs among `paths` agree on another.
  Locale shared_locale(const std::vector<std::string>& paths) const {
    std::set<Locale> locales;
    for (const std::string& path : paths) {
      if (const FrontendInfo* language = language_of(path)) locales.insert(language->locale);
    }
    return locales.size() == 1 ? *locales.begin() : Locale::English;
  }

  /// For the files of a case that are not Unicode. A case must mean the same to all its programs,
  /// so a language with a code page of its own decides for the others.
  std::string legacy_encoding(const std::vector<std::string>& programs) const {
    if (!environment_.options.encoding.empty()) return environment_.options.encoding;
    const std::string_view usual = FrontendInfo{}.legacy_encoding;
    for (const std::string& program : programs) {
      const FrontendInfo* language = language_of(program);
      if (language && language->legacy_encoding != usual) {
        return std::string(language->legacy_encoding);
      }
    }
    return std::string(usual);
  }

  TestCase own_case(const std::string& program) {
    const FrontendInfo* language = language_of(program);
    return {.program = program,
            .files = index_.case_files(program),
            .legacy_encoding = legacy_encoding({program}),
            .locale = environment_.options.messages.value_or(language ? language->locale
                                                                      : suite_.locale)};
  }

  // Each program with its own expectation.

  std::vector<TestCase> cases_beside_programs() {
    std::vector<TestCase> cases;
    std::set<std::string> claimed;
    for (const std::string& file : files_) {
      if (!may_have_own_case(file)) continue;
      TestCase test = own_case(file);
      if (named_.contains(file) || is_present(test.files.output)) {
        claimed.insert(place_of(test.files.output));
        cases.push_back(std::move(test));
      } else if (has_known_extension(file)) {
        skip(file);
        note_lost_expectation(test.files);
      }
    }
    // A slip in a name would otherwise drop a case without a word.
    for (const std::string& file : files_) {
      if (extension_of(file) == ".out" && !claimed.contains(place_of(file))) {
        note(test_messages::orphan_expectation, file);
      }
    }
    for (const std::string& file : named_) add_unnamed_namesakes(file);
    if (cases.empty()) note(test_messages::no_cases);
    return cases;
  }

  /// A module has none of these files, so a program that has one was meant to be a case.
  void note_lost_expectation(const CaseFiles& files) {
    for (const std::string& path : {files.input, files.errors, files.status, files.arguments}) {
      if (is_present(path)) return note(test_messages::orphan_side_file, path);
    }
  }

  bool may_have_own_case(const std::string& file) {
    if (is_case_file(file)) return false;
    if (named_.contains(file) || has_known_extension(file)) return true;
    // Beside `a.trl`, a file such as `a.md` is no program.
    const std::vector<std::string>& namesakes = index_.namesakes(file);
    return runs_any_file() &&
           std::none_of(namesakes.begin(), namesakes.end(),
                        [&](const std::string& other) { return has_known_extension(other); });
  }

  void add_unnamed_namesakes(const std::string& file) {
    for (const std::string& other : index_.namesakes(file)) {
      if (has_known_extension(other) && !spellings_.contains(place_of(other))) {
        suite_.others.push_back(own_case(other));
      }
    }
  }

  // Every program with every case of one folder.

  std::vector<TestCase> cases_for_every_program() {
    const std::map<std::string, CaseFiles> shared = shared_cases();
    const std::vector<std::string> programs = submissions();
    if (programs.empty()) note(test_messages::no_programs);
    const std::string encoding = legacy_encoding(programs);
    std::vector<TestCase> cases;
    for (const std::string& program : programs) {
      const Locale locale = own_case(program).locale;
      for (const auto& [name, files] : shared) {
        cases.push_back({program, name, files, encoding, locale});
      }
    }
    return cases;
  }

  /// By name, which is the path from the folder without the extension.
  std::map<std::string, CaseFiles> shared_cases() {
    const std::string folder = spelling_on_disk(plan_.cases_folder);
    if (!is_folder(folder)) {
      add_fault(folder, is_present(folder) ? ENOTDIR : ENOENT);
      return {};
    }
    std::map<std::string, CaseFiles> cases;
    for (const std::string& file : walk(folder)) {
      if (!is_case_file(file)) continue;
      CaseFiles files = index_.case_files(file);
      if (file == std::exchange(files.errors, {})) {
        note(test_messages::errors_not_graded, file);
      } else if (is_present(files.output) || plan_.update) {
        const std::size_t name_begin = files.output.find_first_not_of('/', folder.size());
        cases.try_emplace(stem_of(files.output.substr(name_begin)), files);
      } else {
        note(test_messages::orphan_side_file, file);
      }
    }
    if (cases.empty()) note(test_messages::no_shared_cases, folder);
    return cases;
  }

  std::vector<std::string> submissions() {
    std::vector<std::string> programs;
    for (const std::string& file : files_) {
      if (is_case_file(file) || is_report(file)) continue;
      if (!named_.contains(file) && is_module(file)) {
        skip(file);
      } else if (named_.contains(file) || has_known_extension(file) || runs_any_file()) {
        programs.push_back(file);
      } else {
        // Somebody who handed in `ali.trl.txt` must not vanish from the list.
        note(test_messages::unknown_submission, file);
      }
    }
    return programs;
  }

  /// A report of an earlier run may lie among the submissions.
  bool is_report(const std::string& file) const {
    const std::string place = place_of(file);
    return place == place_of(plan_.csv_path) || place == place_of(plan_.junit_path);
  }

  /// A folder with its language's entry file is one program, which the other files are parts of.
  bool is_module(const std::string& file) {
    const FrontendInfo* language = language_of(file);
    if (!language || language->folder_entry.empty()) return false;
    // The only path given holds the whole class, even if one student's file has that name.
    const std::size_t class_folder_size =
        plan_.paths.size() == 1 ? spelling_on_disk(plan_.paths.front()).size() + 1 : 0;
    for (std::string folder = folder_of(file); folder.size() > class_folder_size;
         folder = folder_of(folder.substr(0, folder.size() - 1))) {
      const std::string entry = folder + std::string(language->folder_entry);
      for (const std::string& found : index_.namesakes(entry)) {
        if (files_.contains(found) && extension_of(found) == extension_of(entry))
          return found != file;
      }
    }
    return false;
  }

  // --filter and --shard.

  bool passes_filter(const std::string& text) const {
    return text.find(plan_.filter) != std::string::npos;
  }

  void skip(const std::string& program) { suite_.skipped += passes_filter(program) ? 1 : 0; }

  /// Shards are made of whole programs, so that each score is whole.
  void choose(std::vector<TestCase> cases) {
    std::set<std::string> programs;
    for (TestCase& test : cases) {
      const bool is_wanted = passes_filter(test.program) || passes_filter(test.name);
      if (is_wanted) programs.insert(test.program);
      const bool is_chosen =
          is_wanted && (programs.size() - 1) % plan_.shard_count + 1 == plan_.shard;
      (is_chosen ? suite_.cases : suite_.others).push_back(std::move(test));
    }
    suite_.is_empty = programs.empty();
    if (suite_.is_empty && !cases.empty()) {
      note(test_messages::no_cases_chosen, std::to_string(cases.size()));
    }
  }

  const TestPlan& plan_;
  const Environment& environment_;
  StemIndex index_;
  /// Every file that was named or found, and those that were named.
  std::set<std::string> files_;
  std::set<std::string> named_;
  /// The path in `files_` for each place.
  std::map<std::string, std::string> spellings_;
  Suite suite_;
};

}  // namespace

Suite find_suite(const TestPlan& plan, const Environment& environment) {
  return SuiteFinder(plan, environment).find();
}

}  // namespace polyrun::tooling
