// Which mentions of names belong together, across all the programs in the editor's folders.
//
// A frontend groups the mentions of one program and its imports. Two programs that import the same
// module each see that module's mentions, so their groups are joined wherever they share a place.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "lsp/analysis.hpp"
#include "polyrun/core/disjoint_sets.hpp"

namespace polyrun::tooling::lsp {

/// The programs that may share names with the one at `uri`, which comes first: the open buffers,
/// the files under `folders`, and those beside it.
std::vector<std::string> related_programs(const std::string& uri, const Buffers& buffers,
                                          const std::vector<std::string>& folders,
                                          const Registry& registry);

class NameIndex {
 public:
  /// A file, and the offset at which a name begins.
  using Place = std::pair<FileKey, std::uint32_t>;

  struct Entry {
    Place place;
    Mention mention;
    /// One of the programs that it is part of.
    Analysis* program;
    std::uint32_t set;
  };

  NameIndex(const std::vector<std::string>& uris, const Buffers& buffers,
            const LanguageServer::Settings& settings, const Drafts* drafts = nullptr);

  /// In the order of `uris`.
  std::deque<Analysis>& programs() { return programs_; }

  /// The mention that holds `place` or ends there; null if there is none.
  const Entry* entry_at(const Place& place) const;
  /// All that must be spelled like `entry`, itself included, in order of their places.
  std::vector<const Entry*> group_of(const Entry& entry);

 private:
  void add_mentions(Analysis& program);

  std::deque<Analysis> programs_;
  std::map<Place, Entry> entries_;
  DisjointSets sets_;
};

}  // namespace polyrun::tooling::lsp
