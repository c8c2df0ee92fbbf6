#include "lsp/client.hpp"

#include "lsp/uri.hpp"

namespace polyrun::tooling::lsp {
namespace {

/// `formats` is in order of preference.
bool prefers_markdown(const Json& formats) {
  for (const Json& format : formats) {
    if (format == "markdown" || format == "plaintext") return format == "markdown";
  }
  return false;
}

std::string folder_at(const Json& uri) {
  return uri.is_string() ? path_of_uri(text_of(uri)) : std::string();
}

void add_folder(Client& client, const Json& uri) {
  if (std::string path = folder_at(uri); !path.empty()) client.folders.push_back(std::move(path));
}

}  // namespace

Client describe_client(const Json& params) {
  const Json& document = member(params, {"capabilities", "textDocument"});
  const Json& workspace = member(params, {"capabilities", "workspace"});
  Client client{
      .takes_symbol_tree =
          member(document, {"documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true,
      .takes_markdown_hover = prefers_markdown(member(document, {"hover", "contentFormat"})),
      .takes_markdown_completion = prefers_markdown(
          member(document, {"completion", "completionItem", "documentationFormat"})),
      .watches_files = member(workspace, {"didChangeWatchedFiles", "dynamicRegistration"}) == true};
  for (const Json& folder : member(params, {"workspaceFolders"})) {
    add_folder(client, member(folder, {"uri"}));
  }
  if (client.folders.empty()) add_folder(client, member(params, {"rootUri"}));
  return client;
}

void change_folders(Client& client, const Json& params) {
  for (const Json& folder : member(params, {"event", "removed"})) {
    std::erase(client.folders, folder_at(member(folder, {"uri"})));
  }
  for (const Json& folder : member(params, {"event", "added"})) {
    add_folder(client, member(folder, {"uri"}));
  }
}

}  // namespace polyrun::tooling::lsp
