#include "polyrun/tooling/format.hpp"

#include "messages.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/wording.hpp"
#include "programs.hpp"

namespace polyrun::tooling {
namespace {

void rewrite(const Document& program, std::string_view formatted, const Workspace& workspace) {
  const Locale locale = workspace.locale(*program.frontend);
  const std::string& path = program.source->path();
  if (os::kind_of(path) != os::FileKind::Regular) {
    throw bad_usage(messages::cannot_rewrite(locale, {escaped(program.source->name())}));
  }
  if (formatted == program.source->text()) return;

  const TextForm form =
      decode_text(read_file(path, {.locale = locale}), workspace.options().encoding,
                  program.frontend->info().legacy_encoding)
          .form;
  const std::optional<std::string> bytes = encode_text(formatted, form);
  if (!bytes) throw unwritable_file(path, messages::cannot_encode(locale, {form.encoding}), locale);
  write_file(path, *bytes, {.locale = locale});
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
        const Locale locale = workspace.locale(*program.frontend);
        if (!formatted) {
          throw bad_usage(messages::no_formatter(locale, {program.frontend->info().title}));
        }

        if (mode == FormatMode::Print) {
          reporter.print(*formatted);
        } else if (mode == FormatMode::Write) {
          rewrite(program, *formatted, workspace);
        } else if (*formatted != program.source->text()) {
          reporter.print(messages::not_formatted(locale, {escaped(program.source->name())}));
          reporter.worsen(Verdict::FoundProblems);
        }
      });
  return reporter.verdict();
}

}  // namespace polyrun::tooling
