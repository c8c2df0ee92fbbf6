// The text of the files in Vim's runtime folders. A language's filetype is its id.
#pragma once

#include <span>
#include <string>

#include "editor_language.hpp"

namespace polyrun::vim {

/// For syntax/ID.vim: the highlighting.
std::string syntax_script(const EditorLanguage& language);

/// For ftplugin/ID.vim: how to write a comment.
std::string filetype_plugin(const EditorLanguage& language);

/// For ftdetect/: which extension has which filetype.
std::string detection_script(std::span<const EditorLanguage> languages);

}  // namespace polyrun::vim
