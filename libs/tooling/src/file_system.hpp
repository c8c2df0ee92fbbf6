// What the tools do with files besides reading them. A failure throws Error (BadUsage) with the
// system's reason.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace polyrun::tooling {

/// Absolute, and without `.` and `..`.
std::string tidy_path(const std::string& path);

/// The files under `folder`, sorted. Hidden entries are left out, and links to folders are not
/// followed, since they can form loops.
std::vector<std::string> files_under(const std::string& folder);

/// Creates the file, or replaces it in one step, so that no reader and no failure sees half of it.
/// A symbolic link stays, and what it points to keeps its mode and, where allowed, its owner.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace polyrun::tooling
