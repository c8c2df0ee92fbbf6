// What each name of a program stands for. A word such as `print` is a slip only in a program that
// gives it no meaning of its own.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/program.hpp"
#include "tools/name_census.hpp"

namespace polyrun::tr_lang {

enum class Role : std::uint8_t {
  Unbound,
  Variable,
  Function,
  /// It has several meanings, or one that comes from outside the program.
  Uncertain,
};

/// What every `->` of a variable puts in it.
enum class Content : std::uint8_t {
  Anything,
  Number,
  /// What `girdi` read.
  Input,
  /// The same after one number to start with, and nothing ever converts it.
  InputAfterNumber,
};

struct NameUse {
  Role role = Role::Unbound;
  Content content = Content::Anything;
  /// Some word reads or calls it.
  bool is_mentioned = false;
  /// It is a function of the host or of an earlier program, so its role is Uncertain.
  bool is_given_function = false;
  /// For a function, as in Signature.
  bool gives = false;
  std::uint32_t takes = 0;
  /// For Content::InputAfterNumber.
  double first_number = 0;
};

class Vocabulary {
 public:
  Vocabulary(const Program& program, const NameCensus& census);

  NameUse operator[](std::string_view name) const;
  /// Notes a binding that a corrected line makes, so that later lines are read as they were meant.
  void learn(std::string_view name, NameUse use);

  const Program& program() const { return program_; }

 private:
  void read_contents();

  const Program& program_;
  const NameCensus& census_;
  std::vector<NameUse> uses_;
  std::map<std::string, NameUse, std::less<>> learnt_;
};

}  // namespace polyrun::tr_lang
