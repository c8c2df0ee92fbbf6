// What an editor says about itself when it connects.
#pragma once

#include <string>
#include <vector>

#include "lsp/protocol.hpp"

namespace polyrun::tooling::lsp {

struct Client {
  bool takes_symbol_tree = false;
  bool takes_markdown_hover = false;
  bool takes_markdown_completion = false;
  bool watches_files = false;
  /// The paths of the folders that it has open.
  std::vector<std::string> folders;
};

/// From the parameters of `initialize`. Whatever is missing or malformed counts as unsupported.
Client describe_client(const Json& params);

/// From the parameters of `workspace/didChangeWorkspaceFolders`.
void change_folders(Client& client, const Json& params);

}  // namespace polyrun::tooling::lsp
