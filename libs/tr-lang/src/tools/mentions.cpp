#include "tools/mentions.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "polyrun/core/disjoint_sets.hpp"
#include "tools/binding_table.hpp"
#include "tools/outline.hpp"

namespace polyrun::tr_lang {
namespace {

using Binding = BindingTable::Binding;
using ScopeKind = BindingTable::Scope::Kind;
constexpr std::uint32_t none = BindingTable::none;

bool takes_member(WordKind kind) {
  return kind == WordKind::Member || kind == WordKind::Use || kind == WordKind::UseAll;
}

bool defines_name(WordKind kind) {
  return kind == WordKind::Bind || kind == WordKind::Function || kind == WordKind::Block;
}

bool reads_name(WordKind kind) {
  return kind == WordKind::Name || kind == WordKind::Member || kind == WordKind::Use;
}

/// The searches for one name. Each step stands for the bindings that can be reached from it, so
/// steps that lead to one binding are joined, and those that lead to none are not.
class SearchGraph {
 public:
  /// True the first time, when the caller must go on to add the edges that leave `step`.
  bool add_edge(std::uint32_t from, std::uint32_t step) {
    const auto [entry, is_new] = sources_.try_emplace(step);
    entry->second.push_back(from);
    return is_new;
  }

  void join_those_that_reach(std::vector<std::uint32_t> reached, DisjointSets& sets) && {
    while (!reached.empty()) {
      const std::uint32_t step = reached.back();
      reached.pop_back();
      const auto entry = sources_.extract(step);
      if (entry.empty()) continue;
      for (const std::uint32_t from : entry.mapped()) {
        sets.join(step, from);
        reached.push_back(from);
      }
    }
  }

 private:
  std::map<std::uint32_t, std::vector<std::uint32_t>> sources_;
};

/// The elements of `sets_` are the words of the program, by index, and then whatever else is added.
class MentionFinder {
 public:
  MentionFinder(const Program& program, Workspace& workspace)
      : program_(program), table_(program), reads_(program.names.size()) {
    for (std::uint32_t index = 0; index < program.words.size(); ++index) sets_.add();
    for (std::uint32_t index = 0; index < program.words.size(); ++index) {
      const Word& word = program.words[index];
      if (word.kind == WordKind::Foreign) add_foreign_file(index, workspace);
      if (reads_name(word.kind)) reads_[word.operand].push_back(index);
      if (reads_name(word.kind) || defines_name(word.kind)) add_word(word, index);
    }
  }

  std::vector<Mention> find() && {
    find_escaping_blocks();
    for (std::uint32_t name = 0; name < reads_.size(); ++name) group_name(name);
    for (Mention& mention : mentions_) mention.group = sets_.find(mention.group);
    return std::move(mentions_);
  }

 private:
  void add_word(const Word& word, std::uint32_t index) {
    const SourcePtr& source = program_.sources[word.source];
    if (program_.names[word.operand].empty()) return;
    mentions_.push_back({{source, name_span(*source, word)}, index, defines_name(word.kind)});
  }

  void add_foreign_file(std::uint32_t word, Workspace& workspace) {
    const auto& [source, frontend] = program_.foreign[program_.words[word].operand];
    std::map<std::uint32_t, std::uint32_t> element_of_group;
    std::map<std::uint32_t, std::uint32_t> element_at;
    for (Mention& mention : frontend->mentions(source, workspace)) {
      const auto [entry, is_new] = element_of_group.try_emplace(mention.group);
      if (is_new) entry->second = sets_.add();
      mention.group = element_at[mention.location.span.begin] = entry->second;
      mentions_.push_back(std::move(mention));
    }
    const std::uint32_t scope = table_.scope_opened_by(word);
    for (const Symbol& symbol : frontend->outline(source, workspace).symbols) {
      const auto name = program_.names.find(symbol.name);
      const auto element = element_at.find(symbol.definition.span.begin);
      if (!name || symbol.kind != TokenKind::Variable || element == element_at.end()) continue;
      table_.add_foreign(scope, *name);
      sets_.join(element_of(*table_.find(scope, *name)), element->second);
    }
  }

  std::uint32_t element_of(const Binding& binding) {
    if (!binding.words.empty()) return binding.words.front();
    const auto [entry, is_new] = foreign_elements_.try_emplace(&binding);
    if (is_new) entry->second = sets_.add();
    return entry->second;
  }

  bool is_block(std::uint32_t scope) const {
    const ScopeKind kind = table_.scopes()[scope].kind;
    return kind == ScopeKind::Block || kind == ScopeKind::ForeignFile;
  }

  /// The blocks that a name is written to stand for.
  struct Blocks {
    std::vector<std::uint32_t> scopes;
    /// False if it may hold some other block, by way of the stack.
    bool are_all = true;
  };

  const Blocks& blocks_named(std::uint32_t name) {
    const auto [entry, is_new] = blocks_named_.try_emplace(name);
    Blocks& blocks = entry->second;
    if (!is_new) return blocks;
    for (const auto& [scope, binding] : table_.bindings_of(name)) {
      for (const std::uint32_t word : binding.words) {
        const WordKind kind = program_.words[word].kind;
        if (kind == WordKind::Block) {
          blocks.scopes.push_back(table_.scope_opened_by(word));
        } else if (word > 0 && program_.words[word - 1].kind == WordKind::Foreign) {
          blocks.scopes.push_back(table_.scope_opened_by(word - 1));
        } else if (kind != WordKind::Use) {
          blocks.are_all = false;
        }
      }
    }
    return blocks;
  }

  /// The blocks from which the word at `index` may take a member.
  std::vector<std::uint32_t> owners_at(std::uint32_t index) {
    if (index > 0) {
      const Word& before = program_.words[index - 1];
      if (before.kind == WordKind::Foreign) return {table_.scope_opened_by(index - 1)};
      if (before.kind == WordKind::Name || before.kind == WordKind::Member) {
        if (const Blocks& blocks = blocks_named(before.operand); blocks.are_all)
          return blocks.scopes;
      }
    }
    std::vector<std::uint32_t> all;
    for (std::uint32_t scope = 0; scope < table_.scopes().size(); ++scope) {
      if (is_block(scope)) all.push_back(scope);
    }
    return all;
  }

  /// A block that reaches the stack can be compared with another, member by member.
  void find_escaping_blocks() {
    for (std::uint32_t name = 0; name < reads_.size(); ++name) {
      const bool escapes =
          std::any_of(reads_[name].begin(), reads_[name].end(), [&](std::uint32_t index) {
            return program_.words[index].kind != WordKind::Use &&
                   (index + 1 == program_.words.size() ||
                    !takes_member(program_.words[index + 1].kind));
          });
      if (!escapes) continue;
      const std::vector<std::uint32_t>& scopes = blocks_named(name).scopes;
      escaping_.insert(scopes.begin(), scopes.end());
    }
    for (std::uint32_t scope = 1; scope < table_.scopes().size(); ++scope) {
      if (is_block(scope) && escaping_.contains(table_.scopes()[scope].parent)) {
        escaping_.insert(scope);
      }
    }
  }

  /// One name's searches. A step looks among a block's members, or outward from a scope.
  struct Search {
    enum class Way : bool { Members, Outward };
    using Step = std::pair<std::uint32_t, Way>;

    std::uint32_t name;
    SearchGraph graph = {};
    std::map<Step, std::uint32_t> elements = {};
    std::vector<Step> pending = {};
  };

  void group_name(std::uint32_t name) {
    const std::map<std::uint32_t, Binding>& bindings = table_.bindings_of(name);
    std::vector<std::uint32_t> bound;
    std::uint32_t compared = none;
    for (const auto& [scope, binding] : bindings) {
      bound.push_back(element_of(binding));
      for (const std::uint32_t word : binding.words) sets_.join(bound.back(), word);
      if (!escaping_.contains(scope)) continue;
      if (compared != none) sets_.join(compared, bound.back());
      compared = bound.back();
    }
    // Most names have one meaning, and searching through all callers for each would be quadratic.
    if (bindings.empty() || (bindings.size() == 1 && is_widely_visible(bindings.begin()->second))) {
      for (const std::uint32_t read : reads_[name]) {
        sets_.join(bound.empty() ? reads_[name].front() : bound.front(), read);
      }
      return;
    }

    Search search{name};
    for (const std::uint32_t read : reads_[name]) {
      if (program_.words[read].kind == WordKind::Name) {
        look_from(search, read, table_.scope_of(read), read);
      } else {
        look_in_owners(search, read, read);
      }
    }
    while (!search.pending.empty()) {
      const Search::Step step = search.pending.back();
      search.pending.pop_back();
      if (step.second == Search::Way::Members) {
        look_inside(search, search.elements.at(step), step.first);
      } else {
        look_outward(search, search.elements.at(step), step.first);
      }
    }
    std::move(search.graph).join_those_that_reach(std::move(bound), sets_);
  }

  bool is_widely_visible(const Binding& binding) const {
    return table_.scopes()[binding.scope].kind != ScopeKind::Function;
  }

  void add_step(Search& search, std::uint32_t from, Search::Step step) {
    const auto [entry, is_new] = search.elements.try_emplace(step);
    if (is_new) entry->second = sets_.add();
    if (search.graph.add_edge(from, entry->second)) search.pending.push_back(step);
  }

  /// A search that stands in `scope` at the word `index`.
  void look_from(Search& search, std::uint32_t from, std::uint32_t scope, std::uint32_t index) {
    add_step(search, from, {scope, Search::Way::Members});
    const Binding* binding = table_.find(scope, search.name);
    if (binding == nullptr || !binding->is_certain_at(index)) {
      add_step(search, from, {scope, Search::Way::Outward});
    }
  }

  void look_inside(Search& search, std::uint32_t from, std::uint32_t scope) {
    if (const Binding* binding = table_.find(scope, search.name)) {
      search.graph.add_edge(from, element_of(*binding));
    }
    for (const std::uint32_t wildcard : table_.scopes()[scope].wildcards) {
      look_in_owners(search, from, wildcard);
    }
  }

  /// True if the name is sure to be found there.
  bool look_in_owners(Search& search, std::uint32_t from, std::uint32_t index) {
    bool is_certain = true;
    for (const std::uint32_t block : owners_at(index)) {
      add_step(search, from, {block, Search::Way::Members});
      const Binding* binding = table_.find(block, search.name);
      is_certain = is_certain && binding != nullptr &&
                   binding->is_certain_at(table_.scopes()[block].last_word);
    }
    return is_certain;
  }

  void look_outward(Search& search, std::uint32_t from, std::uint32_t scope) {
    const BindingTable::Scope& inner = table_.scopes()[scope];
    if (inner.parent == none) return;
    if (inner.kind != ScopeKind::Function) {
      return look_from(search, from, inner.parent, inner.first_word);
    }
    // What stands around a function is what its readers take it to see, even if nothing calls it.
    look_from(search, from, inner.parent, table_.scopes()[inner.parent].last_word);
    for (const std::uint32_t call : reads_[inner.name]) {
      // Called as `m:f`, or brought in from m, it sees the members of m before its callers' names.
      const WordKind kind = program_.words[call].kind;
      const bool is_found = kind != WordKind::Name && look_in_owners(search, from, call);
      if (kind != WordKind::Use && !is_found) look_from(search, from, table_.scope_of(call), call);
    }
  }

  const Program& program_;
  BindingTable table_;
  DisjointSets sets_;
  /// By name, the indices of the words that read it.
  std::vector<std::vector<std::uint32_t>> reads_;
  std::map<const Binding*, std::uint32_t> foreign_elements_;
  std::map<std::uint32_t, Blocks> blocks_named_;
  std::set<std::uint32_t> escaping_;
  /// Until the end, each one's group is its element.
  std::vector<Mention> mentions_;
};

}  // namespace

std::vector<Mention> find_mentions(const SourcePtr& source, const Frontend& frontend,
                                   Workspace& workspace) {
  return MentionFinder(program_for_outline(source, frontend, workspace), workspace).find();
}

}  // namespace polyrun::tr_lang
