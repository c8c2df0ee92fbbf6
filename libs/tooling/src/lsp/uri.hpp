// Between the protocol's `file:` URIs and paths.
#pragma once

#include <string>
#include <string_view>

namespace polyrun::tooling::lsp {

/// Empty unless `uri` names a file on this machine.
std::string path_of_uri(std::string_view uri);

std::string uri_of_path(const std::string& path);

}  // namespace polyrun::tooling::lsp
