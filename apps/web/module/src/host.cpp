#include "host.hpp"

#include <system_error>

namespace polyrun::host {

std::size_t checked(int outcome) {
  if (outcome < 0) throw std::system_error(-outcome, std::generic_category());
  return static_cast<std::size_t>(outcome);
}

std::string answer(int outcome) {
  std::string text(checked(outcome), '\0');
  copy_answer(text.data());
  return text;
}

}  // namespace polyrun::host
