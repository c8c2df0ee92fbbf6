// All that the libraries ask of the operating system about files. It is implemented in src/os,
// with the descriptor streams, so a port to another system replaces that one folder. Nothing here
// words an error: files.hpp does, and is what most code should use.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "polyrun/core/io.hpp"

namespace polyrun::os {

enum class FileKind : std::uint8_t {
  Missing,
  Regular,
  Folder,
  /// A pipe, a socket or a device.
  Stream,
  /// Something has this name but cannot be examined: a link to nothing, or an entry of a folder
  /// that may not be searched.
  Unreachable,
};

/// Follows symbolic links.
FileKind kind_of(const std::string& path);

/// What the symbolic link at `path` holds; nothing if it is no link.
std::optional<std::string> link_target(const std::string& path);

/// Absolute, and without `.` and `..`. Links are kept.
std::string absolute_path(const std::string& path);

/// Absolute, with links resolved as far as the path exists. All paths to one file give the same.
std::string real_path(const std::string& path);

/// The names in a folder, in no order. Throws std::system_error.
std::vector<std::string> names_in(const std::string& folder);

/// Lends `read` the open file and its size, which is 0 for a stream. Opening never waits. Throws
/// std::system_error if the file cannot be opened.
void read_file(const std::string& path, const std::function<void(Reader&, std::uint64_t)>& read);

/// Makes the folders on the way to `path`. Throws std::system_error if they cannot be made, or if
/// `write_file` is sure to be refused.
void prepare_output(const std::string& path);

/// Throws std::system_error if the file cannot be opened, and Stop if writing then fails or
/// outlasts `budget`. polyrun::write_file describes what is kept of a file that exists.
void write_file(const std::string& path, std::string_view bytes, const Budget& budget);

std::error_code remove_file(const std::string& path);

/// True if two descriptors write to the same file, pipe or terminal.
bool lead_to_one_place(int first, int second);

/// Runs the handler of a Ctrl-C that has come, on a system that cannot interrupt a program itself.
void deliver_signals();

}  // namespace polyrun::os
