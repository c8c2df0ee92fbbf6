#include "polyrun/core/foreign_words.hpp"

#include <string>

namespace polyrun {
namespace {

struct Synonyms {
  Meaning meaning;
  /// Each between two spaces. A Turkish word is also listed as an English keyboard types it.
  std::string_view words;
};

constexpr Synonyms synonyms[] = {
    {Meaning::Print,
     " print println printf puts echo cout write writeln writeline say display console.log"
     " console.writeline system.out.println yaz yazdır yazdir göster goster söyle soyle "},
    {Meaning::Input, " input raw_input read readln readline scanf cin gets prompt oku gir sor "},
    {Meaning::If, " if eğer eger şayet "},
    {Meaning::Then, " then ise "},
    {Meaning::ElseIf, " elif elsif elseif "},
    {Meaning::Else, " else otherwise değilse degilse aksi aksihalde aksi_halde yoksa "},
    {Meaning::Switch, " switch match case "},
    {Meaning::While, " while iken sürece surece "},
    {Meaning::For, " for foreach repeat loop range için icin döngü dongu tekrar tekrarla "},
    {Meaning::Do, " do begin yap başla basla "},
    {Meaning::Break, " break kır kir dur "},
    {Meaning::Continue, " continue devam "},
    {Meaning::Goto, " goto jump jmp git atla "},
    {Meaning::End, " end endif endwhile endfor endfunction fi done bitir bitti bitiş bitis "},
    {Meaning::Function,
     " def function func fun fn sub procedure void fonksiyon fonk tanımla tanimla işlev "},
    {Meaning::Return, " return döndür dondur geridön geridon "},
    {Meaning::Class, " class struct sınıf sinif "},
    {Meaning::Import, " import include require using use içeaktar iceaktar dahil "},
    {Meaning::Exit, " exit quit halt çık cik çıkış cikis "},
    {Meaning::Declare, " var let const local dim auto set değişken degisken "},
    {Meaning::IntegerType, " int integer long short tamsayı tamsayi "},
    {Meaning::FloatType, " float double real ondalık ondalik "},
    {Meaning::TextType, " str string char metin "},
    {Meaning::BooleanType, " bool boolean mantıksal mantiksal "},
    {Meaning::True, " true doğru dogru "},
    {Meaning::False, " false yanlış yanlis "},
    {Meaning::Null, " none null nil nullptr undefined boş bos "},
    {Meaning::And, " and ve "},
    {Meaning::Or, " or veya yada "},
    {Meaning::Not, " not değil degil "},
    {Meaning::Remainder, " mod "},
    {Meaning::Length, " len length strlen uzunluk "},
    {Meaning::Random, " random rand randint rastgele "},
    {Meaning::Pass, " pass "},
};

}  // namespace

std::optional<Meaning> foreign_meaning(std::string_view word) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return std::nullopt;
  // A space in front would make the search stop at every word of the table.
  std::string sought;
  for (const char letter : word) {
    sought += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  sought += ' ';
  for (const auto& [meaning, words] : synonyms) {
    for (std::size_t at = 0; (at = words.find(sought, at + 1)) != std::string_view::npos;) {
      if (words[at - 1] == ' ') return meaning;
    }
  }
  return std::nullopt;
}

}  // namespace polyrun
