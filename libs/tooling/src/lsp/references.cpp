#include "lsp/references.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "lsp/messages.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling::lsp {
namespace {

std::string_view spelling_of(const NameIndex::Entry& entry) {
  return entry.mention.location.source->text(entry.mention.location.span);
}

std::string file_name_of(const Source& source) {
  return escaped(source.name().substr(source.name().rfind('/') + 1));
}

std::string place_of(const NameIndex::Entry& entry) {
  const auto& [source, span] = entry.mention.location;
  return file_name_of(*source) + ':' + std::to_string(source->position(span.begin).line);
}

std::ptrdiff_t count_errors(Analysis& program) {
  const std::vector<Diagnostic>& found = program.check();
  return std::count_if(found.begin(), found.end(),
                       [](const Diagnostic& item) { return item.severity == Severity::Error; });
}

struct Renamed {
  Drafts drafts;
  /// Where each mention is in its draft.
  std::vector<NameIndex::Place> places;
};

/// `group` must be in order of its places.
Renamed apply_rename(const std::vector<const NameIndex::Entry*>& group, std::string_view new_name) {
  Renamed renamed;
  for (std::size_t index = 0; index < group.size(); ++index) {
    const FileKey& file = group[index]->place.first;
    const auto& [source, span] = group[index]->mention.location;
    const auto [draft, is_first] = renamed.drafts.try_emplace(file);
    std::string& text = draft->second;
    if (is_first) text = source->text({0, span.begin});
    renamed.places.emplace_back(file, static_cast<std::uint32_t>(text.size()));
    const bool is_last = index + 1 == group.size() || group[index + 1]->place.first != file;
    const std::uint32_t next = is_last ? source->size() : group[index + 1]->place.second;
    text.append(new_name).append(source->text({span.end, next}));
  }
  return renamed;
}

bool reads_any(Analysis& program, const Drafts& drafts) {
  return std::any_of(drafts.begin(), drafts.end(), [&](const auto& draft) {
    return program.dependencies().contains(draft.first) ||
           program.key_of(program.source()) == draft.first;
  });
}

}  // namespace

NameAtCursor::NameAtCursor(std::vector<std::string> uris, EditorPosition cursor,
                           const Buffers& buffers, const LanguageServer::Settings& settings)
    : uris_(std::move(uris)),
      buffers_(buffers),
      settings_(settings),
      index_(uris_, buffers, settings),
      program_(index_.programs().front()),
      entry_(index_.entry_at({program_.key_of(program_.source()), program_.offset_of(cursor)})) {
  if (entry_ != nullptr) group_ = index_.group_of(*entry_);
}

Json NameAtCursor::references(bool with_definitions) const {
  if (entry_ == nullptr) return nullptr;
  Json locations = Json::array();
  for (const Entry* entry : group_) {
    if (with_definitions || !entry->mention.is_definition) {
      locations.push_back(entry->program->location_of(entry->mention.location));
    }
  }
  return locations;
}

Json NameAtCursor::prepare_rename() const {
  if (entry_ == nullptr) return nullptr;
  require_renamable();
  return {{"range", program_.range_of(entry_->mention.location)},
          {"placeholder", spelling_of(*entry_)}};
}

Json NameAtCursor::rename(const std::string& new_name) {
  require_renamable();
  if (new_name != spelling_of(*entry_)) {
    require_no_keyword(new_name);
    try_out(new_name);
  }
  Json changes = Json::object();
  for (const Entry* entry : group_) {
    const Location& location = entry->mention.location;
    changes[entry->program->uri_of(location.source)].push_back(
        entry->program->text_edit(location, new_name));
  }
  return {{"changes", std::move(changes)}};
}

Refusal NameAtCursor::refusal(const Sentence& sentence,
                              std::initializer_list<std::string_view> arguments) const {
  return {ErrorCode::RequestFailed, sentence(program_.locale(), arguments)};
}

void NameAtCursor::require_renamable() const {
  bool is_defined = false;
  for (const Entry* entry : group_) {
    is_defined = is_defined || entry->mention.is_definition;
    if (entry->mention.may_be_printed) {
      throw refusal(say::name_is_printed, {excerpt(spelling_of(*entry)), place_of(*entry)});
    }
  }
  if (!is_defined) throw refusal(say::nothing_to_rename);
}

// Some languages do not reserve their keywords, but such a name would only mislead.
void NameAtCursor::require_no_keyword(const std::string& new_name) const {
  const std::string name = unicode::to_nfc(new_name);
  const FrontendInfo& language = program_.frontend().info();
  if (std::any_of(language.keywords.begin(), language.keywords.end(),
                  [&](const Keyword& keyword) { return keyword.word == name; })) {
    throw refusal(say::name_is_keyword, {excerpt(name), language.title});
  }
}

void NameAtCursor::try_out(const std::string& new_name) {
  const Renamed renamed = apply_rename(group_, new_name);
  std::vector<Analysis*> affected;
  std::vector<std::string> uris;
  for (Analysis& program : index_.programs()) {
    if (!program.is_program() || !reads_any(program, renamed.drafts)) continue;
    affected.push_back(&program);
    uris.push_back(program.uri());
  }
  NameIndex after(uris, buffers_, settings_, &renamed.drafts);

  std::set<const Entry*> mentions;
  for (const NameIndex::Place& place : renamed.places) {
    const Entry* entry = after.entry_at(place);
    if (entry == nullptr || entry->place != place || spelling_of(*entry) != new_name) {
      const std::vector<const Frontend*> owners = settings_.registry.for_path(place.first);
      const Frontend& owner = owners.size() == 1 ? *owners.front() : program_.frontend();
      throw refusal(say::not_a_name, {excerpt(new_name), owner.info().title});
    }
    mentions.insert(entry);
  }
  for (std::set<const Entry*> unchecked = mentions; !unchecked.empty();) {
    for (const Entry* entry : after.group_of(**unchecked.begin())) {
      if (!mentions.contains(entry)) {
        throw refusal(say::name_clashes, {excerpt(new_name), place_of(*entry)});
      }
      unchecked.erase(entry);
    }
  }
  for (std::size_t index = 0; index < affected.size(); ++index) {
    Analysis& before = *affected[index];
    Analysis& edited = after.programs()[index];
    if (!edited.is_program() || &edited.frontend() != &before.frontend() ||
        count_errors(edited) > count_errors(before)) {
      throw refusal(say::rename_breaks_program,
                    {excerpt(new_name), file_name_of(*before.source())});
    }
  }
}

}  // namespace polyrun::tooling::lsp
