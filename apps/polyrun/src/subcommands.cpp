#include "subcommands.hpp"

namespace polyrun::cli {

std::vector<Subcommand> subcommands() {
  return {};
}

}  // namespace polyrun::cli
