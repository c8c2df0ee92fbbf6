// Finding, reading and writing the files that a user names. Every failure is an Error (BadUsage)
// that names the path and the reason.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/budget.hpp"
#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/options.hpp"

namespace polyrun {

/// `path` as the disk spells it. A letter such as `ş` can be one code point or, as on a Mac, two,
/// so each part of the path that is missing as given is looked for in its other spellings. The
/// functions below all do this.
std::string spelling_on_disk(const std::string& path);

bool is_folder(const std::string& path);

/// Where to look for the files that belong with the one at `path`: in its folder, but if it is a
/// link, first in the folder of the real file. Each is empty or ends with a slash.
std::vector<std::string> folders_beside(const std::string& path);

/// Without `.` and `..`, unless a link or a missing folder makes that another file.
std::string tidy_path(const std::string& path);

struct FolderContents {
  /// Sorted. A link to nothing is among them, so that reading it reports it.
  std::vector<std::string> files;
  /// One for each folder that could not be read.
  std::vector<Error> faults;
};

/// The files under `folder`, at any depth. Hidden entries, pipes and devices are left out, and
/// links to folders are not followed, since they can form loops.
FolderContents walk_folder(const std::string& folder, Locale locale = Locale::English);

/// Throws Stop if the stream fails, outlasts `budget` or is too long for a source.
std::string read_to_end(Reader& reader, const Budget& budget);

struct ReadPolicy {
  /// False refuses pipes and devices, which a program could name to make its reader wait.
  bool allow_streams = true;
  Locale locale = Locale::English;
  const Budget* budget = nullptr;
};

/// Reads up to the size that a source may have. Throws Error or Stop.
std::string read_file(const std::string& path, const ReadPolicy& policy = {});

struct WritePolicy {
  Locale locale = Locale::English;
  const Budget* budget = nullptr;
  /// The status of the Error if the file was opened but did not take all the bytes.
  Status status_if_cut_short = Status::BadUsage;
};

/// Writes an output that the user named. Throws Error or Stop.
///
/// A name for one of the process's own streams, such as /dev/stdout or the file that it goes to,
/// adds to that stream. Missing folders are made. A file that exists keeps its links, owner, mode,
/// ACL and extended attributes. It is replaced in one step, so that nobody sees half of it, or
/// where that would lose one of those or is not allowed, rewritten in place.
void write_file(const std::string& path, std::string_view bytes, const WritePolicy& policy = {});

/// Call before long work, to learn at once if its output cannot be written. Makes missing folders.
void prepare_output(const std::string& path, Locale locale = Locale::English);

/// The errors that these functions throw, for callers with a reason of their own.
Error unreadable_file(std::string_view path, std::string_view reason, Locale locale);
Error unwritable_file(std::string_view path, std::string_view reason, Locale locale,
                      Status status = Status::BadUsage);

/// Translates the system's text for an error number. Any other text comes back as it is.
std::string system_reason(std::string_view text, Locale locale);

}  // namespace polyrun
