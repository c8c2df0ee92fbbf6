// The part of tr-lang's catalogue that is about arguments passed between a program and its host.
#pragma once

#include "messages.hpp"

namespace polyrun::tr_lang::say {

inline constexpr Sentence a_whole_number{.turkish = "tam sayı", .english = "a whole number"};
inline constexpr Sentence wrong_argument{
    .turkish = "`{}` işlevinin {}. argümanı {} olmalı, ama {} verildi",
    .english = "argument {1} of `{0}` must be {2}, but it is {3}"};
inline constexpr Sentence unfit_argument{
    .turkish = "`{}` işlevinin {}. argümanı uygun aralıkta bir {} olmalı, ama {} verildi",
    .english = "argument {1} of `{0}` must be {2} within its range, but it is {3}"};
inline constexpr Sentence range_hint{.turkish = "en az {}, en çok {} olabilir",
                                     .english = "it can be from {} to {}"};
inline constexpr Sentence formless_argument{
    .turkish = "`{}` işlevinin {}. argümanı bir {}; tr-lang bunu argüman olarak alamaz",
    .english = "argument {1} of `{0}` is {2}, which tr-lang cannot take as an argument"};

}  // namespace polyrun::tr_lang::say
