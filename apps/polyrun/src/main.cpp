#include <string>
#include <vector>

#include "signals.hpp"
#include "subcommands.hpp"

int main(int argc, char** argv) {
  polyrun::cli::ignore_write_signals();
  return polyrun::cli::dispatch(std::vector<std::string>(argv + (argc > 0 ? 1 : 0), argv + argc));
}
