// The protocol's answers about one program, worded from its frontend's outline, check and format.
#pragma once

#include <nlohmann/json.hpp>

#include "lsp/buffers.hpp"

namespace polyrun::tooling::lsp {

using Json = nlohmann::json;

Json capabilities();

Json diagnostics(Analysis& program);
Json completion(Analysis& program);
Json hover(Analysis& program, EditorPosition cursor);
Json definition(Analysis& program, EditorPosition cursor);
/// A client that does not take a tree of symbols gets the older, flat form.
Json document_symbols(Analysis& program, bool as_tree);
Json semantic_tokens(Analysis& program);
Json formatting(Analysis& program);

}  // namespace polyrun::tooling::lsp
