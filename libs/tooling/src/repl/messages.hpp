// What the REPL says for itself.
#pragma once

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::repl_messages {

inline constexpr Sentence greeting{
    "polyrun {}, {}. Type help for help. Tab completes, Ctrl-C stops, Ctrl-D leaves.\n",
    "polyrun {}, {}. Yardım için yardım yazın. Tab tamamlar, Ctrl-C durdurur, Ctrl-D çıkar.\n"};

/// Takes the language's title and its keywords.
inline constexpr Sentence help{
    R"(Type a line of {} and press Enter to run it. What you define is kept for the next line.

  help       show this text
  exit       leave, as Ctrl-D does
  Tab        complete a keyword or a name
  Up, Down   bring back earlier lines
  Ctrl-R     search the earlier lines
  Ctrl-C     stop what is running, or drop what you are typing

The keywords are:
{}
)",
    R"(Bir {} satırı yazın ve çalıştırmak için Enter'a basın. Tanımladıklarınız sonraki satıra kalır.

  yardım          bu yazıyı gösterir
  çık             çıkar; Ctrl-D de aynı işi görür
  Tab             bir anahtar sözcüğü veya adı tamamlar
  Yukarı, Aşağı   önceki satırları geri getirir
  Ctrl-R          önceki satırlarda arar
  Ctrl-C          çalışan kodu durdurur veya yazmakta olduğunuzu siler

Anahtar sözcükler:
{}
)"};

}  // namespace polyrun::tooling::repl_messages
