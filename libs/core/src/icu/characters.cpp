// Normal forms, letter case and widths, from ICU.
#include <unicode/bytestream.h>
#include <unicode/casemap.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <cstdint>
#include <new>

#include "unicode_data.hpp"

namespace polyrun::unicode::data {
namespace {

/// With valid arguments and its data linked in, ICU fails only for want of memory.
void require_success(UErrorCode status) {
  if (U_FAILURE(status)) throw std::bad_alloc();
}

/// ICU guards the instance too, but where ThreadSanitizer cannot see it.
const icu::Normalizer2& composer() {
  static const icu::Normalizer2* const instance = [] {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* found = icu::Normalizer2::getNFCInstance(status);
    require_success(status);
    return found;
  }();
  return *instance;
}

template <typename Transform>
void append_transformed(std::string_view piece, std::string& result, Transform transform) {
  icu::StringByteSink<std::string> sink(&result);
  UErrorCode status = U_ZERO_ERROR;
  transform(icu::StringPiece(piece.data(), static_cast<std::int32_t>(piece.size())), sink, status);
  require_success(status);
}

}  // namespace

void append_nfc(std::string_view piece, std::string& result) {
  append_transformed(piece, result, [](auto text, auto& sink, UErrorCode& status) {
    composer().normalizeUTF8(0, text, sink, nullptr, status);
  });
}

void append_upper(std::string_view piece, std::string& result) {
  append_transformed(piece, result, [](auto text, auto& sink, UErrorCode& status) {
    icu::CaseMap::utf8ToUpper("", 0, text, sink, nullptr, status);
  });
}

void append_folded(std::string_view piece, std::string& result) {
  append_transformed(piece, result, [](auto text, auto& sink, UErrorCode& status) {
    icu::CaseMap::utf8Fold(0, text, sink, nullptr, status);
  });
}

bool has_boundary_before(char32_t code) {
  return composer().hasBoundaryBefore(static_cast<UChar32>(code)) != 0;
}

char32_t folded_base_letter(char32_t code) {
  auto base = static_cast<UChar32>(code);
  icu::UnicodeString parts;
  if (composer().getDecomposition(base, parts) && u_getCombiningClass(parts.char32At(1)) != 0) {
    base = parts.char32At(0);
  }
  return static_cast<char32_t>(u_foldCase(base, U_FOLD_CASE_DEFAULT));
}

std::size_t columns_of(char32_t code) {
  const auto point = static_cast<UChar32>(code);
  if ((U_GET_GC_MASK(point) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK)) != 0) return 0;
  const auto syllable_part = u_getIntPropertyValue(point, UCHAR_HANGUL_SYLLABLE_TYPE);
  if (syllable_part == U_HST_VOWEL_JAMO || syllable_part == U_HST_TRAILING_JAMO) return 0;
  const auto width = u_getIntPropertyValue(point, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

}  // namespace polyrun::unicode::data
