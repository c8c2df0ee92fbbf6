#include "run/function_table.hpp"

namespace polyrun::tr_lang {

namespace {

bool is_abandoned(const std::shared_ptr<KnownFunction>& function) {
  return function->closure_count == 0 && function.use_count() == 1;
}

}  // namespace

std::shared_ptr<KnownFunction> FunctionTable::find_or_add(std::uint32_t key, FunctionBody body) {
  const Identity identity = {key,
                             body.host ? reinterpret_cast<std::uintptr_t>(body.host.get())
                                       : reinterpret_cast<std::uintptr_t>(body.program.get()),
                             body.words.first};
  if (const auto found = entries_.find(identity); found != entries_.end()) return found->second;

  // Sweeping whenever the table has doubled costs a constant time for each entry.
  if (entries_.size() >= size_at_next_sweep_) {
    std::erase_if(entries_, [](const auto& entry) { return is_abandoned(entry.second); });
    size_at_next_sweep_ = 2 * entries_.size() + fewest_to_sweep;
  }
  auto function = std::make_shared<KnownFunction>();
  function->key = key;
  function->body = std::move(body);
  entries_.emplace(identity, function);
  return function;
}

std::vector<KnownFunction*> FunctionTable::in_use(std::uint32_t key) {
  std::vector<KnownFunction*> functions;
  auto entry = entries_.lower_bound({key, 0, 0});
  while (entry != entries_.end() && entry->second->key == key) {
    if (entry->second->closure_count != 0) functions.push_back(entry->second.get());
    entry = is_abandoned(entry->second) ? entries_.erase(entry) : std::next(entry);
  }
  return functions;
}

}  // namespace polyrun::tr_lang
