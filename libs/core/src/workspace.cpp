#include "polyrun/core/workspace.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
#include "usage_error.hpp"

namespace polyrun {
namespace {

namespace say = core_messages;

/// The same for every spelling of a path, whether or not the file exists.
std::string overlay_key(const std::string& path) {
  std::error_code error;
  const auto key = std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? path : key.string();
}

void append_listed(std::string& list, std::string_view item) {
  list.append(list.empty() ? "" : ", ").append(item);
}

/// `tyler (.ty, .tyler), ...`
std::string known_languages(const Registry& registry) {
  std::string languages;
  for (const auto& frontend : registry.frontends()) {
    std::string extensions;
    for (const auto extension : frontend->info().extensions) append_listed(extensions, extension);
    append_listed(languages, frontend->info().id);
    if (!extensions.empty()) languages += " (" + extensions + ")";
  }
  return languages;
}

Error no_such_language(std::string_view language, const Registry& registry, Locale locale) {
  NearName near(language);
  std::string ids;
  for (const auto& frontend : registry.frontends()) {
    append_listed(ids, frontend->info().id);
    near.consider(frontend->info().id);
    for (const auto alias : frontend->info().aliases) near.consider(alias);
  }
  return usage_error(say::unknown_language, say::no_such_language(locale, {excerpt(language), ids}),
                     near.best() ? say::did_you_mean(locale, {*near.best()}) : "");
}

Error undecodable(const std::string& name, DecodedText decoded, Locale locale) {
  const std::string encoding = excerpt(decoded.form.encoding);
  if (decoded.fault == DecodedText::Fault::UnknownEncoding) {
    return usage_error(say::encoding_error, say::unknown_encoding(locale, {encoding}));
  }
  if (decoded.fault == DecodedText::Fault::Binary) {
    return usage_error(say::encoding_error, say::binary_file(locale, {path_text(name)}),
                       say::save_as_text(locale));
  }
  const Source readable(name, std::move(decoded.text));
  const Position end = readable.position(readable.size());
  const auto& sentence =
      decoded.fault == DecodedText::Fault::CutShort ? say::cut_short : say::bad_bytes;
  return usage_error(say::encoding_error,
                     sentence(locale, {path_text(name), encoding, std::to_string(end.line),
                                       std::to_string(end.column)}));
}

Diagnostic guess_warning(const SourcePtr& source, const DecodedText& decoded, Locale locale) {
  const auto begin = static_cast<std::uint32_t>(decoded.guessed_at.value_or(0));
  const auto size = static_cast<std::uint32_t>(unicode::character_at(source->text(), begin).size);
  return {.severity = Severity::Warning,
          .name = std::string(say::encoding_guessed),
          .message = say::read_as_legacy(locale, {decoded.form.encoding}),
          .location = {source, {begin, begin + size}}};
}

std::string entry_of_folder(const std::string& folder, const Registry& registry, Locale locale) {
  std::string sought;
  for (const auto& frontend : registry.frontends()) {
    const std::string_view entry = frontend->info().folder_entry;
    if (entry.empty()) continue;
    std::string path = folder + (folder.ends_with('/') ? "" : "/");
    path += entry;
    if (::access(path.c_str(), F_OK) == 0) return path;
    append_listed(sought, entry);
  }
  throw unreadable(
      folder, sought.empty() ? say::is_a_folder(locale) : say::folder_lacks_entry(locale, {sought}),
      locale);
}

class FlagScope {
 public:
  explicit FlagScope(bool& flag) : flag_(flag), before_(std::exchange(flag, true)) {}
  FlagScope(const FlagScope&) = delete;
  FlagScope& operator=(const FlagScope&) = delete;
  ~FlagScope() { flag_ = before_; }

 private:
  bool& flag_;
  bool before_;
};

}  // namespace

Workspace::Workspace(const Registry& registry, const Options& options, DiagnosticHandler handler)
    : registry_(registry), options_(options), handler_(std::move(handler)) {}

Locale Workspace::locale(const Frontend& frontend) const {
  return options_.messages.value_or(frontend.info().locale);
}

void Workspace::report(const Frontend& frontend, Diagnostic diagnostic) {
  if (recognising_ || (diagnostic.severity == Severity::Warning && !options_.warnings)) return;
  if (diagnostic.severity == Severity::Error) ++error_count_;
  if (diagnostic.language.empty()) diagnostic.language = frontend.info().id;
  if (handler_) handler_(diagnostic);
}

Document Workspace::open(const std::string& path, std::string_view language) {
  const std::string file = is_folder(path) ? entry_of_folder(path, registry_, own_locale()) : path;
  // Of a file that is missing and has no known extension, the first is what the user needs to hear.
  if (language.empty() && registry_.for_path(file).empty() && !overlay_of(file) &&
      ::access(file.c_str(), F_OK) != 0) {
    throw unreadable(file, say::no_such_file(own_locale()), own_locale());
  }
  return read(file, candidates(file, language), false);
}

Document Workspace::adopt(std::string name, std::string bytes, std::string_view language) {
  const Candidates possible = candidates(name, language);
  const bool is_utf8 = unicode::is_valid(bytes) && bytes.find('\0') == std::string::npos;
  return admit(std::move(name), {}, std::move(bytes),
               is_utf8 ? std::string_view("UTF-8") : options_.encoding, possible, own_locale());
}

SourcePtr Workspace::load(const std::string& path, const Frontend& frontend) {
  return read(path, {&frontend}, true).source;
}

void Workspace::overlay(const std::string& path, std::string text) {
  overlays_[overlay_key(path)] = std::move(text);
}

Workspace::Candidates Workspace::candidates(const std::string& path,
                                            std::string_view language) const {
  Candidates found = language.empty() ? registry_.for_path(path) : registry_.named(language);
  if (!found.empty()) return found;
  if (!language.empty()) throw no_such_language(language, registry_, own_locale());
  throw usage_error(
      say::unknown_language,
      say::cannot_tell_language(own_locale(), {path_text(path), known_languages(registry_)}));
}

const Frontend& Workspace::choose(const Candidates& candidates, const SourcePtr& source) {
  if (candidates.size() == 1) return *candidates.front();
  const FlagScope quiet(recognising_);
  const Frontend* best = candidates.front();
  std::pair best_rank(UINT32_MAX, true);
  for (const Frontend* frontend : candidates) {
    const std::pair rank(frontend->recognise(source, *this).value_or(UINT32_MAX),
                         !frontend->info().wins_ties);
    if (rank >= best_rank) continue;
    best = frontend;
    best_rank = rank;
  }
  return *best;
}

const std::string* Workspace::overlay_of(const std::string& path) const {
  if (overlays_.empty()) return nullptr;
  const auto found = overlays_.find(overlay_key(path));
  return found == overlays_.end() ? nullptr : &found->second;
}

Document Workspace::read(const std::string& path, const Candidates& candidates, bool is_import) {
  const Locale wording = is_import ? locale(*candidates.front()) : own_locale();
  if (const std::string* text = overlay_of(path)) {
    return admit(path, path, *text, "UTF-8", candidates, wording);
  }
  std::string bytes =
      read_file(path, {.allow_streams = !is_import, .locale = wording, .budget = budget_});
  return admit(path, path, std::move(bytes), options_.encoding, candidates, wording);
}

Document Workspace::admit(std::string name, std::string path, std::string bytes,
                          std::string_view encoding, const Candidates& candidates, Locale wording) {
  if (bytes.size() > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
  DecodedText decoded =
      decode_text(std::move(bytes), encoding, candidates.front()->info().legacy_encoding);
  if (decoded.text.size() > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
  if (decoded.fault != DecodedText::Fault::None) {
    throw undecodable(name, std::move(decoded), wording);
  }

  auto source =
      std::make_shared<const Source>(std::move(name), std::move(decoded.text), std::move(path));
  const Frontend& frontend = choose(candidates, source);
  if (decoded.guessed_at && !recognising_ && guessed_.insert(source->name()).second) {
    report(frontend, guess_warning(source, decoded, locale(frontend)));
  }
  return {std::move(source), &frontend};
}

}  // namespace polyrun
