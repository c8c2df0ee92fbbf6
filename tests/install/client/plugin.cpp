#include <polyrun/context.hpp>

std::string shout_from_a_shared_object(const std::string& word) {
  polyrun::Context context({.jit = polyrun::JitMode::On});
  context.set("word", word);
  context.eval("tr-lang", "word * 2 -> twice");
  return context.eval("tyler", "y twice").output;
}
