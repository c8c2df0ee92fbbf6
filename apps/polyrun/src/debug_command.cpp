// `polyrun dap`.
#include "polyrun/tooling/debug_adapter.hpp"
#include "tool_command.hpp"

namespace polyrun::cli {
namespace {

constexpr Sentence debug_help{R"(Usage: polyrun dap [OPTION]...

Serves an editor as a debugger over standard input and output, in the Debug Adapter Protocol. The
editor's launch request names the program, and can add to the options given here.
)",
                              R"(Kullanım: polyrun dap [SEÇENEK]...

Standart girdi ve çıktı üzerinden, Debug Adapter Protocol ile bir düzenleyiciye hata ayıklayıcı
olarak hizmet eder. Programı düzenleyicinin launch isteği belirtir; buradaki seçeneklere de ekleyebilir.
)"};

}  // namespace

int debug_command(Arguments arguments) {
  ToolCommand command(debug_help, ToolCommand::Operands::None);
  // The console has one form of diagnostics, so the rest of that group would have no effect.
  const tooling::OptionTable diagnostics{{tooling::diagnostic_options(command.settings())}};
  command.add(*diagnostics.find("messages"));
  command.add_group(tooling::limit_options(command.settings()));
  return command.run(arguments, [](const auto&, const tooling::Environment& environment) {
    return tooling::serve_debug_protocol(environment);
  });
}

}  // namespace polyrun::cli
