#include "subcommands.hpp"

#include "tool_command.hpp"

namespace polyrun::cli {

std::vector<Subcommand> subcommands() {
  constexpr Sentence paths{"PATH...", "YOL..."};
  return {
      {"repl",
       {"--lang ID", "--lang DİL"},
       {"try a language line by line", "yazılanı satır satır çalıştırır"},
       repl_command},
      {"check",
       paths,
       {"find errors without running", "çalıştırmadan hataları bulur"},
       check_command},
      {"fmt",
       {"[--check|--write] PATH...", "[--check|--write] YOL..."},
       {"put programs in the standard style", "programları standart biçime getirir"},
       format_command},
      {"test",
       paths,
       {"compare programs with their expected output",
        "programları beklenen çıktılarıyla karşılaştırır"},
       test_command},
      {"lsp",
       {},
       {"serve an editor as a language server", "düzenleyicilere dil sunucusu olarak hizmet eder"},
       language_server_command},
  };
}

}  // namespace polyrun::cli
