#include "lsp/name_index.hpp"

#include <set>
#include <system_error>
#include <unordered_map>

#include "lsp/uri.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun::tooling::lsp {
namespace {

std::vector<std::string> files_beside(const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  std::vector<std::string> files;
  try {
    for (const std::string& name : os::names_in(folder)) {
      if (os::kind_of(folder + name) == os::FileKind::Regular) files.push_back(folder + name);
    }
  } catch (const std::system_error&) {
    return {};  // A buffer that was never saved may have no folder yet.
  }
  return files;
}

}  // namespace

std::vector<std::string> related_programs(const std::string& uri, const Buffers& buffers,
                                          const std::vector<std::string>& folders,
                                          const Registry& registry) {
  std::vector<std::string> uris;
  std::set<FileKey> seen;
  const auto add = [&](const std::string& other) {
    if (seen.insert(key_of_uri(other)).second) uris.push_back(other);
  };
  const auto add_programs = [&](const std::vector<std::string>& files) {
    for (const std::string& file : files) {
      if (!registry.for_path(file).empty()) add(uri_of_path(file));
    }
  };
  add(uri);
  for (const auto& [other, buffer] : buffers.all()) {
    // Other schemes are views, such as of an old version, and cannot be edited.
    if (other.starts_with("file:") || other.starts_with("untitled:")) add(other);
  }
  for (const std::string& folder : folders) add_programs(walk_folder(folder).files);
  if (const std::string path = path_of_uri(uri); !path.empty()) add_programs(files_beside(path));
  return uris;
}

NameIndex::NameIndex(const std::vector<std::string>& uris, const Buffers& buffers,
                     const LanguageServer::Settings& settings, const Drafts* drafts) {
  for (const std::string& uri : uris) {
    Analysis& program = programs_.emplace_back(uri, buffers, settings, drafts);
    if (program.is_program()) add_mentions(program);
  }
}

void NameIndex::add_mentions(Analysis& program) {
  std::vector<Mention> mentions;
  try {
    mentions = program.mentions();
  } catch (const Stop&) {
    return;  // It is past a fixed limit, so it cannot run, and has no meaning to keep.
  }
  std::unordered_map<std::uint32_t, std::uint32_t> set_of_group;
  for (const Mention& mention : mentions) {
    const auto [group, is_new] = set_of_group.try_emplace(mention.group);
    if (is_new) group->second = sets_.add();
    const Place place(program.key_of(mention.location.source), mention.location.span.begin);
    const Entry& entry =
        entries_.try_emplace(place, Entry{place, mention, &program, group->second}).first->second;
    sets_.join(entry.set, group->second);
  }
}

const NameIndex::Entry* NameIndex::entry_at(const Place& place) const {
  auto found = entries_.upper_bound(place);
  if (found == entries_.begin()) return nullptr;
  const Entry& entry = (--found)->second;
  const bool holds =
      entry.place.first == place.first && place.second <= entry.mention.location.span.end;
  return holds ? &entry : nullptr;
}

std::vector<const NameIndex::Entry*> NameIndex::group_of(const Entry& entry) {
  std::vector<const Entry*> group;
  for (const auto& [place, other] : entries_) {
    if (sets_.find(other.set) == sets_.find(entry.set)) group.push_back(&other);
  }
  return group;
}

}  // namespace polyrun::tooling::lsp
