// Loading has two phases. The first parses each file once and adds up what it would expand to, so
// that every limit is known to hold before the second copies any word.
#include "syntax/loader.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/stop.hpp"
#include "syntax/import_path.hpp"
#include "syntax/parser.hpp"

namespace polyrun::tr_lang {
namespace {

struct Module {
  SourcePtr source;
  std::string identity;
  std::uint32_t source_index = 0;
  /// Set for a file of another language, which has no words.
  std::optional<std::uint32_t> foreign;
  ParsedFile file;
  /// One for each of the file's imports; null where it failed.
  std::vector<const Module*> imported;

  // These count the imports in.
  std::uint64_t bytes = 0;
  std::uint64_t words = 0;
  std::uint32_t nesting = 0;
  std::uint32_t import_nesting = 0;
};

bool leaves_words_intact(FaultKind kind) {
  return is_warning(kind) || kind == FaultKind::SecondDot || kind == FaultKind::StrayParenthesis ||
         kind == FaultKind::StrayReturn || kind == FaultKind::TypeExpected ||
         kind == FaultKind::KeywordAsName;
}

bool hides_code(FaultKind kind) {
  return kind == FaultKind::UnclosedText || kind == FaultKind::UnclosedTextAfterLongText ||
         kind == FaultKind::CurlyEnd || kind == FaultKind::Apostrophe ||
         kind == FaultKind::UnclosedComment || kind == FaultKind::MalformedImport;
}

class Loader {
 public:
  Loader(const Frontend& frontend, Workspace& workspace, const DiagnosticHandler& report,
         std::span<const SourcePtr> stand_ins = {})
      : frontend_(frontend),
        workspace_(workspace),
        locale_(workspace.locale(frontend)),
        report_(report),
        stand_ins_(stand_ins) {}

  Draft load(const SourcePtr& source, bool warnings) && {
    Module& main = modules_.emplace_back();
    main.source = source;
    read(main, {.compat = workspace_.options().compat, .warnings = warnings});
    if (main.file.imports.empty()) {
      draft_.program.words = std::move(main.file.words);
    } else {
      draft_.program.words.reserve(main.words);
      expand(main);
    }
    return std::move(draft_);
  }

 private:
  // `read`, `resolve` and `expand` recurse, no deeper than Limits::max_import_nesting.

  void read(Module& module, ParseMode mode) {
    module.source_index = static_cast<std::uint32_t>(draft_.program.sources.size());
    module.file = parse_file(module.source, mode, draft_.program);
    for (const Fault& fault : std::exchange(module.file.faults, {})) {
      draft_.complete = draft_.complete && !hides_code(fault.kind);
      draft_.intact = draft_.intact && leaves_words_intact(fault.kind);
      if (report_) report_(describe(fault, module.source, locale_));
    }
    module.bytes = module.source->size();
    module.words = module.file.words.size();
    module.nesting = module.file.deepest_nesting;

    chain_.push_back(&module);
    for (const ImportSite& site : module.file.imports) {
      const Module* imported = resolve(module, site);
      module.imported.push_back(imported);
      if (imported != nullptr) count_in(module, site, *imported);
    }
    chain_.pop_back();
  }

  void count_in(Module& module, const ImportSite& site, const Module& imported) const {
    const std::uint32_t own_block = site.binding ? 1 : 0;
    module.bytes += imported.bytes;
    module.words += imported.words + (site.binding || imported.foreign ? 2 : 0);
    module.nesting = std::max(module.nesting, site.nesting + own_block + imported.nesting);
    module.import_nesting = std::max(module.import_nesting, imported.import_nesting + 1);

    const Location place{module.source, site.path_span};
    if (module.bytes > Limits::max_source_bytes) throw Stop(StopCause::SourceSize, place);
    if (module.nesting > Limits::max_nesting) throw Stop(StopCause::Nesting, place);
    if (chain_.size() + imported.import_nesting > Limits::max_import_nesting) {
      throw Stop(StopCause::ImportNesting, place);
    }
  }

  const Module* resolve(Module& importer, const ImportSite& site) {
    const Location place{importer.source, site.path_span};
    const std::optional<std::string> path = locate(site.path, place);
    if (!path) return nullptr;

    // Whether a `ver` is legal depends on the importer, so a file may be parsed both ways.
    const auto key = std::pair(file_identity(*path), site.inside_function);
    if (importer.identity.empty() && !importer.source->path().empty()) {
      importer.identity = file_identity(importer.source->path());
    }
    if (closes_cycle(key.first, place)) return nullptr;
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    if (chain_.size() > Limits::max_import_nesting) throw Stop(StopCause::ImportNesting, place);

    const std::optional<Document> document = open(*path, site.path, place);
    if (!document) return nullptr;
    bytes_read_ += document->source->size();
    if (bytes_read_ > Limits::max_source_bytes) throw Stop(StopCause::SourceSize, place);

    Module& module = modules_.emplace_back();
    module.source = stand_in_for(document->source);
    module.identity = key.first;
    if (document->frontend == &frontend_) {
      read(module,
           {.compat = workspace_.options().compat, .inside_function = site.inside_function});
    } else {
      module.bytes = module.source->size();
      module.foreign = static_cast<std::uint32_t>(draft_.program.foreign.size());
      draft_.program.foreign.push_back(*document);
    }
    return known_[key] = &module;
  }

  SourcePtr stand_in_for(const SourcePtr& file) const {
    const auto found = std::find_if(stand_ins_.begin(), stand_ins_.end(), [&](const SourcePtr& it) {
      return it->path() == file->path();
    });
    return found == stand_ins_.end() ? file : *found;
  }

  std::optional<std::string> locate(const std::string& written, const Location& place) {
    if (!workspace_.options().imports) {
      fail(place, say::imports_off(locale_, {excerpt(written)}));
      return std::nullopt;
    }
    const std::vector<std::string> candidates =
        import_candidates(place.source->path(), written, workspace_);
    std::optional<std::string> path = workspace_.find_file(candidates);
    if (!path) {
      std::string tried;
      for (const std::string& candidate : candidates) {
        tried += (tried.empty() ? "`" : ", `") + excerpt(candidate) + "`";
      }
      const bool says_more = !candidates.empty() && candidates != std::vector{written};
      fail(place, say::missing_file(locale_, {excerpt(written)}),
           says_more ? say::searched_hint(locale_, {tried}) : "");
    }
    return path;
  }

  bool closes_cycle(const std::string& identity, const Location& place) {
    const auto start = std::find_if(chain_.begin(), chain_.end(), [&](const Module* module) {
      return module->identity == identity;
    });
    if (start == chain_.end()) return false;
    std::string files;
    for (auto it = start; it != chain_.end(); ++it)
      files += excerpt((*it)->source->name()) + " -> ";
    fail(place, say::import_cycle(locale_, {files + excerpt((*start)->source->name())}));
    return true;
  }

  /// A file is tr-lang unless another language claims its extension.
  std::optional<Document> open(const std::string& path, const std::string& written,
                               const Location& place) {
    const std::vector<const Frontend*> owners = workspace_.registry().for_path(path);
    const bool is_ours =
        owners.empty() || std::find(owners.begin(), owners.end(), &frontend_) != owners.end();
    std::string reason;
    try {
      return is_ours ? Document{workspace_.load(path, frontend_), &frontend_}
                     : workspace_.open(path);
    } catch (const Error& error) {
      reason = error.diagnostic().message;
    } catch (Stop& stop) {
      stop.locate(place);
      throw;
    }
    fail(place, say::unreadable_file(locale_, {excerpt(written), reason}));
    return std::nullopt;
  }

  void fail(const Location& place, std::string message, std::string hint = {}) {
    draft_.complete = draft_.intact = false;
    if (!report_) return;
    report_({.name = std::string(error_name::file),
             .message = std::move(message),
             .location = place,
             .hint = std::move(hint)});
  }

  void expand(const Module& module) {
    std::vector<Word>& out = draft_.program.words;
    const std::vector<Word>& words = module.file.words;
    std::uint32_t copied = 0;
    for (std::size_t i = 0; i < module.imported.size(); ++i) {
      const ImportSite& site = module.file.imports[i];
      out.insert(out.end(), words.begin() + copied, words.begin() + site.position);
      copied = site.position;
      expand_import(module, site, module.imported[i]);
    }
    out.insert(out.end(), words.begin() + copied, words.end());
  }

  void expand_import(const Module& importer, const ImportSite& site, const Module* imported) {
    const auto emit = [&](WordKind kind, std::uint32_t operand, Span span) {
      draft_.program.words.push_back({kind, importer.source_index & 0xFFFFFFU, operand, span});
    };
    if (imported != nullptr && imported->foreign) {
      emit(WordKind::Foreign, *imported->foreign, site.path_span);
      if (!site.binding) return emit(WordKind::UseAll, 0, site.path_span);
      return emit(WordKind::Bind, site.binding->operand, site.binding->span);
    }
    if (site.binding) emit(WordKind::Block, site.binding->operand, site.binding->span);
    if (imported != nullptr) expand(*imported);
    if (site.binding) emit(WordKind::EndBlock, site.binding->operand, site.binding->span);
  }

  const Frontend& frontend_;
  Workspace& workspace_;
  Locale locale_;
  const DiagnosticHandler& report_;
  std::span<const SourcePtr> stand_ins_;
  Draft draft_;
  std::deque<Module> modules_;
  std::map<std::pair<std::string, bool>, const Module*> known_;
  /// The files being read, from the main one inward.
  std::vector<const Module*> chain_;
  std::uint64_t bytes_read_ = 0;
};

}  // namespace

Program load_program(const SourcePtr& source, const Frontend& frontend, Workspace& workspace) {
  const DiagnosticHandler stop_at_first = [](const Diagnostic& fault) { throw Error(fault); };
  return Loader(frontend, workspace, stop_at_first).load(source, false).program;
}

Draft load_draft(const SourcePtr& source, const Frontend& frontend, Workspace& workspace,
                 const DiagnosticHandler& report, std::span<const SourcePtr> stand_ins) {
  return Loader(frontend, workspace, report, stand_ins).load(source, true);
}

}  // namespace polyrun::tr_lang
