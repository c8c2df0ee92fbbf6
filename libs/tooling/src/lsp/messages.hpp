// What the language server says for itself.
#pragma once

#include <string_view>

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::lsp::say {

// Faults of the protocol, which only the authors of editors read.
inline constexpr std::string_view bad_header = "a message needs a Content-Length of at most 1 GiB";
inline constexpr std::string_view not_json = "the message is not JSON, or is nested too deeply";
inline constexpr std::string_view not_a_request = "the message is not a request or a notification";
inline constexpr std::string_view not_initialised = "the server has not been initialised";
inline constexpr std::string_view already_initialised = "the server has been initialised already";
inline constexpr std::string_view shut_down = "the server has been shut down";
inline constexpr std::string_view unknown_method = "there is no method '{}'";
inline constexpr std::string_view bad_parameters = "the parameters do not fit the method: {}";

inline constexpr Sentence out_of_step{
    "a change to this file could not be read; close the file and open it again",
    "bu dosyadaki bir değişiklik okunamadı; dosyayı kapatıp yeniden açın"};

// Quick fixes.
inline constexpr Sentence change_to{"Change to `{}`", "`{}` olarak değiştir"};
inline constexpr Sentence remove_text{"Remove `{}`", "Sil: `{}`"};
inline constexpr Sentence insert_text{"Insert `{}`", "Ekle: `{}`"};

// Renaming.
inline constexpr Sentence nothing_to_rename{"there is no name here that the program defines",
                                            "burada programın tanımladığı bir ad yok"};
inline constexpr Sentence name_is_keyword{"'{}' is a keyword of {}",
                                          "'{}', {} dilinde bir anahtar sözcük"};
inline constexpr Sentence not_a_name{"'{}' cannot be a name in {} at this place",
                                     "'{}', {} dilinde burada ad olamaz"};
inline constexpr Sentence name_clashes{
    "'{}' is already used at {}, and the two would be taken for each other",
    "'{}' zaten {} konumunda kullanılıyor; iki ad birbirine karışır"};
inline constexpr Sentence name_is_printed{
    "the program can also print '{}' as plain text, from {}, so renaming would change its output",
    "program '{}' sözcüğünü {} konumundan düz metin olarak da yazdırabilir; ad değişirse çıktı da "
    "değişir"};
inline constexpr Sentence rename_breaks_program{"with '{}', {} would have a new error",
                                                "'{}' adıyla {} dosyasında yeni bir hata oluşur"};

}  // namespace polyrun::tooling::lsp::say
