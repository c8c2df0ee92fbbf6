// The functions that the module imports from JavaScript. apps/web/package/src/imports.ts has them.
//
// Each returns a count, or an error number negated. Where the answer is a string, the count is its
// size and the host keeps it until `answer` fetches it, so the host never allocates in our memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#define POLYRUN_IMPORT(name) [[clang::import_module("polyrun"), clang::import_name(#name)]]

namespace polyrun::host {

/// The host reads these two words at the address that it is given.
struct Bytes {
  Bytes(std::string_view text) : data(text.data()), size(text.size()) {}
  Bytes(const std::string& text) : data(text.data()), size(text.size()) {}

  const char* data;
  std::size_t size;
};

/// Throws std::system_error for an error number, and returns a count as it is.
std::size_t checked(int outcome);
/// The string that the host has just answered with. Throws as `checked` does.
std::string answer(int outcome);

POLYRUN_IMPORT(copyAnswer) void copy_answer(char* destination);
/// Passes JSON to the JavaScript object that owns this instance, which may answer with JSON.
POLYRUN_IMPORT(notify) int notify(const Bytes& message);
/// Called often during a run. True once for each Ctrl-C.
POLYRUN_IMPORT(poll) bool poll();

// Standard streams. None waits longer than a moment: it fails with EAGAIN, and is called again.
POLYRUN_IMPORT(read) int read(char* buffer, std::size_t size, bool may_wait);
POLYRUN_IMPORT(startWrite) int start_write(int descriptor, const Bytes& bytes);
POLYRUN_IMPORT(finishWrite) int finish_write(int descriptor);
POLYRUN_IMPORT(isTerminal) bool is_terminal(int descriptor);
POLYRUN_IMPORT(leadToOnePlace) bool lead_to_one_place(int first, int second);

// Files, as os.hpp describes them.
POLYRUN_IMPORT(fileKind) int file_kind(const Bytes& path);
POLYRUN_IMPORT(linkTarget) int link_target(const Bytes& path);
POLYRUN_IMPORT(absolutePath) int absolute_path(const Bytes& path);
POLYRUN_IMPORT(realPath) int real_path(const Bytes& path);
/// Each name is followed by a NUL.
POLYRUN_IMPORT(namesIn) int names_in(const Bytes& folder);
/// The host may stop reading once it has more than `most` bytes.
POLYRUN_IMPORT(readFile) int read_file(const Bytes& path, std::size_t most);
POLYRUN_IMPORT(prepareOutput) int prepare_output(const Bytes& path);
POLYRUN_IMPORT(writeFile) int write_file(const Bytes& path, const Bytes& contents);

// Unicode, as unicode_data.hpp describes it.
POLYRUN_IMPORT(toNfc) int to_nfc(const Bytes& text);
POLYRUN_IMPORT(toUpper) int to_upper(const Bytes& text);
POLYRUN_IMPORT(foldCase) int fold_case(const Bytes& text);
POLYRUN_IMPORT(hasBoundaryBefore) bool has_boundary_before(char32_t code);
POLYRUN_IMPORT(foldedBaseLetter) char32_t folded_base_letter(char32_t code);
POLYRUN_IMPORT(encodingKind) int encoding_kind(const Bytes& name);
/// Answers with the UTF-8 up to the first fault, and stores that as a DecodedText::Fault.
POLYRUN_IMPORT(decode) int decode(const Bytes& encoding, const Bytes& bytes, std::uint8_t& fault);
/// Fails if the encoding lacks one of the characters.
POLYRUN_IMPORT(encode) int encode(const Bytes& encoding, const Bytes& text);

}  // namespace polyrun::host
