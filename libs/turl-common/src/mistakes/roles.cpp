#include "roles.hpp"

#include <optional>
#include <string>
#include <utility>

#include "polyrun/core/foreign_words.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/turl-common/mistakes/causes.hpp"

namespace polyrun::turl {
namespace {

/// The keywords of both Turls, and the words that the core's table lacks or means otherwise. Each
/// stands between two spaces, in the form that unicode::fold_case gives.
constexpr std::pair<Role, std::string_view> own_words[] = {
    {Role::Print, " de show log alert "},
    {Role::Output, " output printf cout console.write system.out.print "},
    {Role::Input, " girdi ask console.readline "},
    {Role::Create, " create make new declare define oluştur olustur tanimla "},
    {Role::Delete, " delete del free unset remove sil "},
    {Role::Mark, " mark label etiket işaret isaret "},
    {Role::Stop, " end stop sys.exit "},
    {Role::If, " when "},
    {Role::CloseBody, " son wend end_if "},
    {Role::NumberType, " number byte num sayi bayt "},
    {Role::TextType, " text yazi "},
    {Role::ListType, " list array liste dizi "},
    {Role::Value, " value değer deger "},
    {Role::Condition, " condition koşul kosul "},
    {Role::Equals, " is equals to eşittir esittir "},
};

constexpr std::pair<Meaning, Role> foreign_roles[] = {
    {Meaning::Print, Role::Print},
    {Meaning::Input, Role::Input},
    {Meaning::If, Role::If},
    {Meaning::Then, Role::OpenBody},
    {Meaning::Do, Role::OpenBody},
    {Meaning::ElseIf, Role::ElseIf},
    {Meaning::Else, Role::Else},
    {Meaning::While, Role::While},
    {Meaning::For, Role::For},
    {Meaning::Break, Role::Break},
    {Meaning::Goto, Role::Goto},
    {Meaning::End, Role::CloseBody},
    {Meaning::Exit, Role::Stop},
    {Meaning::Declare, Role::Create},
    {Meaning::IntegerType, Role::NumberType},
    {Meaning::BooleanType, Role::NumberType},
    {Meaning::FloatType, Role::FractionType},
    {Meaning::TextType, Role::TextType},
    {Meaning::True, Role::True},
    {Meaning::False, Role::False},
    {Meaning::Null, Role::Null},
    {Meaning::And, Role::And},
    {Meaning::Or, Role::Or},
    {Meaning::Not, Role::Not},
    {Meaning::Remainder, Role::Remainder},
    {Meaning::Pass, Role::Pass},
};

constexpr std::pair<Meaning, Lack> lacks[] = {
    {Meaning::Function, {&cause::no_functions}},  {Meaning::Return, {&cause::no_functions}},
    {Meaning::Class, {&cause::no_functions}},     {Meaning::Import, {&cause::no_imports}},
    {Meaning::Switch, {&cause::no_switch, "if"}}, {Meaning::Continue, {&cause::no_continue, "if"}},
    {Meaning::Length, {&cause::no_length}},       {Meaning::Random, {&cause::no_random, "input"}},
};

constexpr std::pair<std::string_view, std::string_view> foreign_signs[] = {
    {"==", "="},  {"===", "="}, {":=", "="},   {"<-", "="},  {"!==", "!="}, {"<>", "!="},
    {"~=", "!="}, {"=!", "!="}, {"≠", "!="},   {"=<", "<="}, {"≤", "<="},   {"=>", ">="},
    {"≥", ">="},  {"×", "*"},   {"÷", "/"},    {"//", "/"},  {"..", "+"},   {"&", "+"},
    {".=", "+="}, {"=+", "+="}, {"//=", "/="},
};

/// A library's name before a dot, as in `random.randint`, says what the whole is about.
std::optional<Meaning> meaning_of(std::string_view word) {
  if (const std::optional<Meaning> meaning = foreign_meaning(word)) return meaning;
  const std::optional<Meaning> library = foreign_meaning(word.substr(0, word.find('.')));
  return library == Meaning::Random ? library : std::nullopt;
}

}  // namespace

Role role_of(std::string_view word) {
  const std::string sought = ' ' + unicode::fold_case(word) + ' ';
  for (const auto& [role, words] : own_words) {
    if (words.find(sought) != std::string_view::npos) return role;
  }
  const std::optional<Meaning> meaning = meaning_of(word);
  for (const auto& [known, role] : foreign_roles) {
    if (meaning == known) return role;
  }
  return lack_of(word).cause ? Role::Lacking : Role::None;
}

Lack lack_of(std::string_view word) {
  const std::optional<Meaning> meaning = meaning_of(word);
  for (const auto& [known, lack] : lacks) {
    if (meaning == known) return lack;
  }
  return {nullptr};
}

bool is_arithmetic(std::string_view sign) {
  return sign == "+" || sign == "-" || sign == "*" || sign == "/";
}

std::string_view own_sign(std::string_view sign) {
  for (const auto& [foreign, own] : foreign_signs) {
    if (sign == foreign) return own;
  }
  return sign;
}

}  // namespace polyrun::turl
