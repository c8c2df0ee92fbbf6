#include "polyrun/core/workspace.hpp"

#include <algorithm>
#include <utility>

#include "file_messages.hpp"
#include "messages.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
#include "usage_error.hpp"

namespace polyrun {
namespace {

namespace say = core_messages;

bool is_utf8(std::string_view bytes) {
  return unicode::is_valid(bytes) && bytes.find('\0') == std::string_view::npos;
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

Diagnostic guess_warning(const SourcePtr& source, const DecodedText& decoded,
                         const Sentence& sentence, Locale locale) {
  const auto begin = static_cast<std::uint32_t>(decoded.guessed_at.value_or(0));
  const auto size = static_cast<std::uint32_t>(unicode::character_at(source->text(), begin).size);
  return {.severity = Severity::Warning,
          .name = std::string(say::encoding_guessed),
          .message = sentence(locale, {decoded.form.encoding}),
          .location = {source, {begin, begin + size}}};
}

/// Calls `action`. If only one language is in question and it has a locale of its own, an error is
/// handed to it, so that the frame around the message is in that locale too.
template <typename Action>
Document on_behalf_of(const std::vector<const Frontend*>& candidates, Action action) {
  try {
    return action();
  } catch (Error& error) {
    if (candidates.size() == 1 && candidates.front()->info().locale != Locale::English) {
      error.diagnostic().language = candidates.front()->info().id;
    }
    throw;
  }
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

Locale Workspace::locale_of_file(const std::string& path, std::string_view language) const {
  return locale(language.empty() ? registry_.for_path(path) : registry_.named(language));
}

Locale Workspace::locale(const Candidates& candidates) const {
  return candidates.size() == 1 ? locale(*candidates.front()) : own_locale();
}

void Workspace::report(const Frontend& frontend, Diagnostic diagnostic) {
  if (recognising_ || (diagnostic.severity == Severity::Warning && !options_.warnings)) return;
  if (diagnostic.severity == Severity::Error) ++error_count_;
  if (diagnostic.language.empty()) diagnostic.language = frontend.info().id;
  if (handler_) handler_(diagnostic);
}

Document Workspace::open(const std::string& path, std::string_view language) {
  const Locale wording = locale_of_file(path, language);
  std::string file = overlay_of(path) ? path : spelling_on_disk(path);
  if (is_folder(file)) file = entry_of_folder(file, wording);
  // Of a file that is missing and has no known extension, the first is what the user needs to hear.
  if (language.empty() && registry_.for_path(file).empty() && !overlay_of(file)) {
    const os::FileKind kind = os::kind_of(file);
    if (kind == os::FileKind::Missing || kind == os::FileKind::Unreachable) {
      read_file(file, {.locale = wording});
    }
  }
  const Candidates possible = candidates(file, language);
  return on_behalf_of(possible, [&] { return read(file, possible, {}); });
}

Document Workspace::adopt(std::string name, std::string bytes, std::string_view language) {
  const Candidates possible = candidates(name, language);
  const std::string_view encoding = is_utf8(bytes) ? std::string_view("UTF-8") : options_.encoding;
  return on_behalf_of(possible, [&] {
    return admit(std::move(name), {}, std::move(bytes), encoding, possible, {});
  });
}

SourcePtr Workspace::load(const std::string& path, const Frontend& frontend) {
  return read(path, {&frontend}, {.is_import = true}).source;
}

SourcePtr Workspace::load_companion(const std::string& path, const Frontend& frontend,
                                    const Source& program) {
  return read(path, {&frontend}, {.is_import = true, .related_text = program.text()}).source;
}

std::optional<std::string> Workspace::find_file(const std::vector<std::string>& paths) const {
  for (const std::string& path : paths) {
    if (overlay_of(path) || os::kind_of(path) == os::FileKind::Regular) return path;
  }
  // A file that cannot be reached is the last resort: reading it will say what is wrong with it.
  for (const os::FileKind wanted : {os::FileKind::Regular, os::FileKind::Unreachable}) {
    for (const std::string& path : paths) {
      if (std::string file = spelling_on_disk(path); os::kind_of(file) == wanted) return file;
    }
  }
  return std::nullopt;
}

void Workspace::overlay(const std::string& path, std::string text) {
  overlays_[os::real_path(path)] = std::move(text);
}

std::string Workspace::entry_of_folder(const std::string& folder, Locale wording) const {
  std::string sought;
  std::vector<std::string> paths;
  for (const auto& frontend : registry_.frontends()) {
    const std::string_view entry = frontend->info().folder_entry;
    if (entry.empty()) continue;
    paths.push_back(folder + (folder.ends_with('/') ? "" : "/") + std::string(entry));
    append_listed(sought, entry);
  }
  if (std::optional<std::string> found = find_file(paths)) return *found;
  throw unreadable_file(
      folder,
      sought.empty() ? say::is_a_folder(wording) : say::folder_lacks_entry(wording, {sought}),
      wording);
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
  if (overlays_.empty() && !overlay_lookup_) return nullptr;
  const std::string real = os::real_path(path);
  if (const auto found = overlays_.find(real); found != overlays_.end()) return &found->second;
  return overlay_lookup_ ? overlay_lookup_(real) : nullptr;
}

Document Workspace::read(const std::string& path, const Candidates& candidates, Purpose purpose) {
  if (const std::string* text = overlay_of(path)) {
    return admit(path, path, *text, "UTF-8", candidates, purpose);
  }
  std::string bytes = read_file(
      path, {.allow_streams = !purpose.is_import, .locale = locale(candidates), .budget = budget_});
  // An old program may use a new library, and --encoding must not garble that.
  const bool keeps_utf8 = purpose.is_import && !options_.encoding.empty() &&
                          !unicode::is_ascii(bytes) && is_utf8(bytes);
  return admit(path, path, std::move(bytes),
               keeps_utf8 ? std::string_view("UTF-8") : options_.encoding, candidates, purpose);
}

Document Workspace::admit(std::string name, std::string path, std::string bytes,
                          std::string_view encoding, const Candidates& candidates,
                          Purpose purpose) {
  if (bytes.size() > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
  std::string_view fallback = candidates.front()->info().legacy_encoding;
  if (!purpose.related_text.empty() && !unicode::is_valid(bytes)) {
    fallback = likeliest_code_page(bytes, purpose.related_text, fallback);
  }
  DecodedText decoded = decode_text(std::move(bytes), encoding, fallback);
  if (decoded.text.size() > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
  if (decoded.fault != DecodedText::Fault::None) {
    throw undecodable(name, std::move(decoded), locale(candidates));
  }
  if (!purpose.is_import) {
    program_needs_utf8_ = !path.empty() && decoded.form.encoding == "UTF-8" &&
                          !decoded.form.byte_order_mark && !unicode::is_ascii(decoded.text);
  }

  auto source =
      std::make_shared<const Source>(std::move(name), std::move(decoded.text), std::move(path));
  const Frontend& frontend = choose(candidates, source);
  if (decoded.guessed_at && !recognising_ && guessed_.insert(source->name()).second) {
    const Sentence& advice =
        program_needs_utf8_ ? say::read_as_legacy_beside_utf8 : say::read_as_legacy;
    report(frontend, guess_warning(source, decoded, advice, locale(frontend)));
  }
  return {std::move(source), &frontend};
}

}  // namespace polyrun
