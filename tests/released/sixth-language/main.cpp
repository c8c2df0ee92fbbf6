// Runs the files it is given, in tally or in any built-in language.
#include <unistd.h>

#include <iostream>
#include <polyrun/context.hpp>
#include <polyrun/core/descriptor_io.hpp>
#include <polyrun/core/render.hpp>

#include "tally.hpp"

int main(int argc, char** argv) {
  polyrun::Registry languages = polyrun::builtin_languages();
  languages.add(tally::make_frontend());

  polyrun::Context context({.limits = {.max_steps = 100'000}},
                           {.output = std::make_shared<polyrun::DescriptorWriter>(STDOUT_FILENO)},
                           languages);
  std::vector<polyrun::Script> scripts;
  for (int i = 1; i < argc; ++i) scripts.push_back({argv[i]});

  const polyrun::Result result = context.run(scripts);
  for (const polyrun::Diagnostic& diagnostic : result.diagnostics) {
    std::cerr << polyrun::render(diagnostic, languages, {polyrun::DiagnosticFormat::Rich});
  }
  return result.ok() ? 0 : 1;
}
