// Encodings, from ICU.
#include <unicode/ucnv.h>

#include <array>

#include "unicode_data.hpp"

namespace polyrun::unicode::data {
namespace {

using Fault = DecodedText::Fault;

/// Null if ICU knows no such encoding. It stops at what it cannot convert, where ICU's default is
/// to substitute.
icu::LocalUConverterPointer open_converter(std::string_view name) {
  if (name.empty()) return icu::LocalUConverterPointer();
  UErrorCode status = U_ZERO_ERROR;
  icu::LocalUConverterPointer converter(ucnv_open(std::string(name).c_str(), &status));
  ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                      &status);
  ucnv_setFromUCallBack(converter.getAlias(), UCNV_FROM_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                        &status);
  return converter;
}

}  // namespace

EncodingKind encoding_kind(std::string_view name) {
  const auto converter = open_converter(name);
  if (converter.isNull()) return EncodingKind::Unknown;
  switch (ucnv_getType(converter.getAlias())) {
    case UCNV_UTF16: return EncodingKind::Utf16;
    case UCNV_UTF32: return EncodingKind::Utf32;
    default: return EncodingKind::Other;
  }
}

Fault convert(std::string_view bytes, std::string_view from, std::string_view to,
              std::string& result) {
  const auto decoder = open_converter(from);
  const auto encoder = open_converter(to);
  if (decoder.isNull() || encoder.isNull()) return Fault::UnknownEncoding;
  if (bytes.empty()) return Fault::None;

  std::array<UChar, 1024> pivot;
  UChar* pivot_read = pivot.data();
  UChar* pivot_written = pivot.data();
  const char* source = bytes.data();
  UErrorCode status = U_ZERO_ERROR;
  do {
    std::array<char, 4096> piece;
    char* target = piece.data();
    status = U_ZERO_ERROR;
    ucnv_convertEx(encoder.getAlias(), decoder.getAlias(), &target, piece.data() + piece.size(),
                   &source, bytes.data() + bytes.size(), pivot.data(), &pivot_read, &pivot_written,
                   pivot.data() + pivot.size(), false, true, &status);
    result.append(piece.data(), target);
  } while (status == U_BUFFER_OVERFLOW_ERROR);

  if (U_SUCCESS(status)) return Fault::None;
  // ICU stops without passing on what it had decoded just before the fault.
  std::array<char, 4096> rest;
  char* target = rest.data();
  const UChar* decoded = pivot_read;
  UErrorCode ignored = U_ZERO_ERROR;
  ucnv_fromUnicode(encoder.getAlias(), &target, rest.data() + rest.size(), &decoded, pivot_written,
                   nullptr, true, &ignored);
  result.append(rest.data(), target);
  return status == U_TRUNCATED_CHAR_FOUND ? Fault::CutShort : Fault::BadBytes;
}

}  // namespace polyrun::unicode::data
