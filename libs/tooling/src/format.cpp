#include "polyrun/tooling/format.hpp"

#include <sys/stat.h>

#include "file_system.hpp"
#include "messages.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/wording.hpp"
#include "programs.hpp"

namespace polyrun::tooling {
namespace {

void rewrite(const Document& program, std::string_view formatted, const Options& options) {
  const std::string& path = program.source->path();
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
    throw bad_usage(fill(messages::cannot_rewrite, {escaped(program.source->name())}));
  }
  if (formatted == program.source->text()) return;

  const TextForm form =
      decode_text(read_file(path), options.encoding, program.frontend->info().legacy_encoding).form;
  const std::optional<std::string> bytes = encode_text(formatted, form);
  if (!bytes) {
    throw file_failure(messages::cannot_write, path,
                       fill(messages::cannot_encode, {form.encoding}));
  }
  write_file(path, *bytes);
}

}  // namespace

Verdict format_paths(const std::vector<std::string>& paths, FormatMode mode,
                     const Environment& environment) {
  Reporter reporter(environment);
  for_each_program(
      paths, environment, reporter, [&](const Document& program, Workspace& workspace) {
        const std::optional<std::string> formatted =
            program.frontend->format(program.source, workspace);
        if (workspace.error_count() > 0) return;
        if (!formatted)
          throw bad_usage(fill(messages::no_formatter, {program.frontend->info().title}));

        if (mode == FormatMode::Print) {
          reporter.print(*formatted);
        } else if (mode == FormatMode::Write) {
          rewrite(program, *formatted, environment.options);
        } else if (*formatted != program.source->text()) {
          reporter.print(fill(messages::not_formatted, {escaped(program.source->name())}));
          reporter.worsen(Verdict::FoundProblems);
        }
      });
  return reporter.verdict();
}

}  // namespace polyrun::tooling
