// The protocol's answers about one program, worded from its frontend's outline and format.
#pragma once

#include "lsp/analysis.hpp"
#include "lsp/client.hpp"

namespace polyrun::tooling::lsp {

Json capabilities();

Json completion(Analysis& program, const Client& client);
Json hover(Analysis& program, EditorPosition cursor, const Client& client);
Json definition(Analysis& program, EditorPosition cursor);
/// A client that does not take a tree of symbols gets the older, flat form.
Json document_symbols(Analysis& program, const Client& client);
Json semantic_tokens(Analysis& program);
Json formatting(Analysis& program);

}  // namespace polyrun::tooling::lsp
