// What the core says about files and their encodings, in English and in Turkish.
#pragma once

#include <array>
#include <cerrno>
#include <string_view>
#include <utility>

#include "polyrun/core/sentence.hpp"

namespace polyrun::core_messages {

// Files.
inline constexpr Sentence cannot_read_file{"cannot read '{}': {}", "'{}' okunamıyor: {}"};
inline constexpr Sentence cannot_write_file{"cannot write '{}': {}", "'{}' yazılamıyor: {}"};
inline constexpr Sentence is_a_folder{"it is a directory", "bu bir klasör"};
inline constexpr Sentence not_a_regular_file{"it is a pipe or a device, not a file",
                                             "bu bir dosya değil, boru veya aygıt"};
inline constexpr Sentence folder_lacks_entry{"it is a directory, and has no {}",
                                             "bu bir klasör ve içinde {} yok"};
inline constexpr Sentence dangling_link{"it is a link to '{}', which does not exist",
                                        "bu bir bağlantı ve gösterdiği '{}' yok"};

/// What the system can answer when a file is opened, read or written. In English its own text is
/// used.
inline constexpr auto turkish_system_reasons = std::to_array<std::pair<int, std::string_view>>({
    {EACCES, "izin yok"},
    {EAGAIN, "kaynak şu anda kullanılamıyor"},
    {EBADF, "akış bu iş için açık değil"},
    {EBUSY, "dosya veya aygıt meşgul"},
    {ECONNRESET, "bağlantıyı karşı taraf kesti"},
    {EDQUOT, "disk kotası doldu"},
    {EEXIST, "bu adda bir dosya zaten var"},
    {EFBIG, "dosya çok büyük"},
    {EINTR, "işlem yarıda kesildi"},
    {EINVAL, "bu dosyada böyle bir işlem yapılamaz"},
    {EIO, "girdi/çıktı hatası"},
    {EISDIR, "bu bir klasör"},
    {ELOOP, "bağlantılar döngü oluşturuyor"},
    {EMFILE, "çok fazla dosya açık"},
    {ENAMETOOLONG, "dosya adı çok uzun"},
    {ENFILE, "sistemde çok fazla dosya açık"},
    {ENODEV, "böyle bir aygıt yok"},
    {ENOENT, "böyle bir dosya yok"},
    {ENOEXEC, "dosya çalıştırılabilir bir biçimde değil"},
    {ENOMEM, "bellek yetmiyor"},
    {ENOSPC, "diskte yer kalmadı"},
    {ENOTCONN, "bağlantı kurulmamış"},
    {ENOTDIR, "yolun bir parçası klasör değil"},
    {ENOTSUP, "işlem desteklenmiyor"},
    {ENXIO, "böyle bir aygıt veya adres yok"},
    {EOVERFLOW, "dosya bu sistem için çok büyük"},
    {EPERM, "bu işleme izin verilmiyor"},
    {EPIPE, "borunun öbür ucu kapandı"},
    {EROFS, "dosya sistemi salt okunur"},
    {ESTALE, "ağdaki dosya artık yerinde değil"},
    {ETIMEDOUT, "bağlantı zaman aşımına uğradı"},
    {ETXTBSY, "dosya şu anda çalışan bir program"},
});

// Encodings.
inline constexpr Sentence binary_file{"'{}' is a binary file, not a program's text",
                                      "'{}' bir program metni değil, ikili bir dosya"};
inline constexpr Sentence save_as_text{"save it as plain text, in UTF-8",
                                       "UTF-8 kodlamasıyla düz metin olarak kaydedin"};
inline constexpr Sentence unknown_encoding{"--encoding names '{}', which is no known encoding",
                                           "--encoding ile verilen '{}' bilinen bir kodlama değil"};
inline constexpr Sentence bad_bytes{
    "'{0}' has bytes that are not {1}, at line {2}, column {3}",
    "'{0}' dosyasında {1} olmayan baytlar var: satır {2}, sütun {3}"};
inline constexpr Sentence cut_short{
    "'{0}' is cut short: it ends inside a {1} character, at line {2}, column {3}",
    "'{0}' yarım kalmış, bir {1} karakterinin ortasında bitiyor: satır {2}, sütun {3}"};
inline constexpr Sentence invalid_encoding{"it is not valid UTF-16 or UTF-32",
                                           "geçerli UTF-16 veya UTF-32 değil"};
inline constexpr Sentence read_as_legacy{
    "this file is not UTF-8, so it was read as {}; name its encoding with --encoding",
    "bu dosya UTF-8 değil, {} olarak okundu; kodlamasını --encoding ile belirtin"};
inline constexpr Sentence read_as_legacy_beside_utf8{
    "this file is not UTF-8, so it was read as {}; save it as UTF-8, since --encoding would garble "
    "the program",
    "bu dosya UTF-8 değil, {} olarak okundu; --encoding programı bozacağı için onu UTF-8 olarak "
    "kaydedin"};

}  // namespace polyrun::core_messages
