// Turns what a program tells or yells into lines of output, in either layout.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "polyrun/core/io.hpp"
#include "program.hpp"

namespace polyrun::tyler {

enum class Voice : std::uint8_t { Tell, Yell };

class Printer {
 public:
  Printer(Output& output, Budget& budget) : output_(output), budget_(budget) {}

  void value(std::string_view text, Voice voice) {
    budget_.work(text.size());
    output_.write(voice == Voice::Tell ? text : in_capitals(text));
    output_.write("\n");
  }
  /// For several words of the source, between which a no-break space is a space.
  void phrase(std::string_view text, Voice voice);

  // The original interpreter's layout.
  void labelled_list(std::string_view name, std::span<const Word> items, Voice voice);
  void labelled_exec(std::string_view name, std::string_view code, Voice voice);
  void heading(std::string_view name, std::uint32_t depth);
  void indent(std::uint32_t depth);

 private:
  std::string_view in_capitals(std::string_view text);

  Output& output_;
  Budget& budget_;
  std::string capitals_;
};

}  // namespace polyrun::tyler
