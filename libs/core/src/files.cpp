#include "polyrun/core/files.hpp"

#include <algorithm>
#include <cerrno>
#include <optional>
#include <system_error>
#include <utility>

#include "file_messages.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
#include "usage_error.hpp"

namespace polyrun {
namespace {

namespace say = core_messages;
using os::FileKind;

/// The entry of `folder` that is `name` in any normal form, or else `name`.
std::string equivalent_name(const std::string& folder, const std::string& name) {
  if (unicode::is_ascii(name) || !unicode::is_valid(name) ||
      os::kind_of(folder + name) != FileKind::Missing) {
    return name;
  }
  std::string composed = unicode::to_nfc(name);
  if (os::kind_of(folder + composed) != FileKind::Missing) return composed;
  std::vector<std::string> names;
  try {
    names = os::names_in(folder);
  } catch (const std::system_error&) {
    return name;
  }
  std::sort(names.begin(), names.end());
  const auto found = std::find_if(names.begin(), names.end(), [&](const std::string& other) {
    return unicode::is_valid(other) && unicode::to_nfc(other) == composed;
  });
  return found == names.end() ? name : *found;
}

std::string folder_of(const std::string& path) {
  return path.substr(0, path.rfind('/') + 1);
}

std::string without_dots(std::string_view path) {
  std::vector<std::string_view> parts;
  for (std::string_view rest = path; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find('/'));
    rest.remove_prefix(std::min(rest.size(), part.size() + 1));
    if (part == ".." && !parts.empty() && parts.back() != "..") {
      parts.pop_back();
    } else if (!part.empty() && part != ".") {
      parts.push_back(part);
    }
  }
  std::string result = path.starts_with('/') ? "/" : "";
  for (const std::string_view part : parts) result.append(part).append("/");
  if (!parts.empty() && !path.ends_with('/')) result.pop_back();
  return result;
}

std::string read_expecting(std::uint64_t expected_size, Reader& reader, const Budget& budget) {
  if (expected_size > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
  // The spare byte lets the read that finds the end happen without growing.
  std::string bytes(static_cast<std::size_t>(expected_size) + 1, '\0');
  std::size_t size = 0;
  while (const std::size_t count = reader.read(std::span(bytes).subspan(size), budget)) {
    size += count;
    if (size > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
    if (size == bytes.size()) {
      bytes.resize(std::min<std::size_t>(size * 2 + 4096, Limits::max_source_bytes + 1));
    }
    budget.poll();
  }
  bytes.resize(size);
  return bytes;
}

std::string reason_for(int error, Locale locale) {
  return system_reason(std::generic_category().message(error), locale);
}

/// "No such file" would puzzle someone who can see the link in its folder.
std::string why_not_opened(const std::string& path, const std::system_error& error, Locale locale) {
  const int number = error.code().value();
  const std::optional<std::string> target = number == ENOENT ? os::link_target(path) : std::nullopt;
  return target ? say::dangling_link(locale, {path_text(*target)}) : reason_for(number, locale);
}

}  // namespace

std::string spelling_on_disk(const std::string& path) {
  if (unicode::is_ascii(path) || os::kind_of(path) != FileKind::Missing) return path;
  std::string spelled;
  for (std::size_t begin = 0; begin < path.size();) {
    const std::size_t end = std::min(path.find('/', begin), path.size());
    spelled += equivalent_name(spelled, path.substr(begin, end - begin));
    if (end > begin && os::kind_of(spelled) == FileKind::Missing) return spelled + path.substr(end);
    spelled += path.substr(end, 1);
    begin = end + 1;
  }
  return spelled;
}

bool is_folder(const std::string& path) {
  return os::kind_of(spelling_on_disk(path)) == FileKind::Folder;
}

std::vector<std::string> folders_beside(const std::string& path) {
  if (!os::link_target(path) || os::kind_of(path) != FileKind::Regular) return {folder_of(path)};
  // Link by link, so that a relative path stays relative in messages.
  std::string real = path;
  while (const std::optional<std::string> target = os::link_target(real)) {
    real = target->starts_with('/') ? *target : folder_of(real) + *target;
  }
  if (folder_of(real) == folder_of(path)) return {folder_of(path)};
  return {folder_of(tidy_path(real)), folder_of(path)};
}

std::string tidy_path(const std::string& path) {
  std::string tidy = without_dots(path);
  if (tidy == path || tidy.empty()) return path;
  const std::string folder = folder_of(path) + '.';
  const bool is_same =
      os::kind_of(folder) == FileKind::Folder && os::real_path(tidy) == os::real_path(path);
  return is_same ? tidy : path;
}

FolderContents walk_folder(const std::string& folder, Locale locale) {
  FolderContents contents;
  for (std::vector pending{spelling_on_disk(folder)}; !pending.empty();) {
    const std::string current = std::move(pending.back());
    pending.pop_back();
    std::vector<std::string> names;
    try {
      names = os::names_in(current);
    } catch (const std::system_error& error) {
      contents.faults.push_back(
          unreadable_file(current, why_not_opened(current, error, locale), locale));
    }
    // Backwards, so that the folders come off the stack in order.
    std::sort(names.rbegin(), names.rend());
    const std::string prefix = current.ends_with('/') ? current : current + '/';
    for (const std::string& name : names) {
      if (name.starts_with('.')) continue;
      std::string path = prefix + name;
      const FileKind kind = os::kind_of(path);
      if (kind == FileKind::Folder) {
        if (!os::link_target(path)) pending.push_back(std::move(path));
      } else if (kind != FileKind::Stream) {
        contents.files.push_back(std::move(path));
      }
    }
  }
  std::sort(contents.files.begin(), contents.files.end());
  return contents;
}

std::string read_to_end(Reader& reader, const Budget& budget) {
  return read_expecting(4096, reader, budget);
}

std::string read_file(const std::string& path, const ReadPolicy& policy) {
  const Locale locale = policy.locale;
  if (path.find('\0') != std::string::npos) {
    throw unreadable_file(path, reason_for(ENOENT, locale), locale);
  }
  const std::string file = spelling_on_disk(path);
  const FileKind kind = os::kind_of(file);
  if (kind == FileKind::Folder) throw unreadable_file(path, say::is_a_folder(locale), locale);
  if (kind == FileKind::Stream && !policy.allow_streams) {
    throw unreadable_file(path, say::not_a_regular_file(locale), locale);
  }

  const Budget unlimited({});
  std::string bytes;
  try {
    os::read_file(file, [&](Reader& reader, std::uint64_t size) {
      bytes = read_expecting(size, reader, policy.budget ? *policy.budget : unlimited);
    });
  } catch (const std::system_error& error) {
    throw unreadable_file(path, why_not_opened(file, error, locale), locale);
  } catch (const Stop& stop) {
    if (stop.cause() != StopCause::InputFailed) throw;
    throw unreadable_file(path, system_reason(stop.reason(), locale), locale);
  }
  return bytes;
}

void write_file(const std::string& path, std::string_view bytes, const WritePolicy& policy) {
  const Locale locale = policy.locale;
  const std::string file = spelling_on_disk(path);
  const Budget unlimited({});
  try {
    os::write_file(file, bytes, policy.budget ? *policy.budget : unlimited);
  } catch (const std::system_error& error) {
    throw unwritable_file(path, why_not_opened(file, error, locale), locale);
  } catch (const Stop& stop) {
    if (stop.cause() != StopCause::OutputFailed) throw;
    throw unwritable_file(path, system_reason(stop.reason(), locale), locale,
                          policy.status_if_cut_short);
  }
}

void prepare_output(const std::string& path, Locale locale) {
  try {
    os::prepare_output(spelling_on_disk(path));
  } catch (const std::system_error& error) {
    throw unwritable_file(path, reason_for(error.code().value(), locale), locale);
  }
}

Error unreadable_file(std::string_view path, std::string_view reason, Locale locale) {
  return usage_error(say::file_error, say::cannot_read_file(locale, {path_text(path), reason}));
}

Error unwritable_file(std::string_view path, std::string_view reason, Locale locale,
                      Status status) {
  return Error({.name = std::string(say::file_error),
                .message = say::cannot_write_file(locale, {path_text(path), reason})},
               status);
}

std::string system_reason(std::string_view text, Locale locale) {
  if (locale == Locale::Turkish) {
    for (const auto& [number, turkish] : say::turkish_system_reasons) {
      if (text == std::generic_category().message(number)) return std::string(turkish);
    }
  }
  return std::string(text);
}

}  // namespace polyrun
