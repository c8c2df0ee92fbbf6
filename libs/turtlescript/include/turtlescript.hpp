// The C++ interface of the original turtlescript library, for programs written against it.
//
// Every function works on one process-wide stack of variables, and no two threads may use it at
// once. polyrun::Context reads the same files without either restriction.
#pragma once

#include <boost/any.hpp>
#include <memory>
#include <string>
#include <utility>
#include <vector>

// Each with its id in TUR_STACK::type.
using TUR_INTEGER = int;         // 1
using TUR_BOOLEAN = int;         // 2
using TUR_STRING = std::string;  // 3
using TUR_BIGNUM = long long;    // 4
using TUR_BYTE = unsigned char;  // 5
using TUR_FLOAT = std::string;   // 6, spelled as in the source

/// The variables in the order of their first assignment, one index to each.
struct TUR_STACK {
  std::vector<std::string> name;
  std::vector<boost::any> value;
  std::vector<int> type;
};

/// As in the original, it is no std::exception, and a subclass may override its functions and use
/// `msg` and `lin`.
class TUR_EXCEPTION {
 public:
  explicit TUR_EXCEPTION(const char* message, unsigned line_number = 0)
      : TUR_EXCEPTION(std::string(message == nullptr ? "" : message), line_number) {}
  explicit TUR_EXCEPTION(std::string message, unsigned line_number = 0)
      : text_(std::make_shared<const std::string>(std::move(message))),
        msg(text_->c_str()),
        lin(line_number) {}
  TUR_EXCEPTION(const TUR_EXCEPTION&) = default;
  TUR_EXCEPTION& operator=(const TUR_EXCEPTION&) = default;
  virtual ~TUR_EXCEPTION() = default;

  virtual const char* what() const { return msg; }
  /// Counted from 1; 0 if the error is in no line of code.
  virtual unsigned line() const { return lin; }

 private:
  /// Shared, so that `msg` stays good in every copy.
  std::shared_ptr<const std::string> text_;

 protected:
  const char* msg;
  unsigned lin;
};

namespace turtlescript {

/// The live stack. It passes for a TUR_STACK, as the specification has it, and for a pointer to
/// one, as the original library does.
class StackHandle {
 public:
  explicit StackHandle(TUR_STACK& stack)
      : name(stack.name), value(stack.value), type(stack.type), stack_(&stack) {}

  TUR_STACK* operator->() const { return stack_; }
  TUR_STACK& operator*() const { return *stack_; }
  operator TUR_STACK*() const { return stack_; }
  operator TUR_STACK&() const { return *stack_; }

  std::vector<std::string>& name;
  std::vector<boost::any>& value;
  std::vector<int>& type;

 private:
  TUR_STACK* stack_;
};

/// Runs `code` and returns 1. A bad statement throws TUR_EXCEPTION; those before it stay stored.
int eval(const std::string& code);

/// The text of the variable for `$name`; any other value comes back as it is. `line` goes into the
/// exception for an unknown name.
std::string context(const std::string& value, unsigned line = 0);

/// Stores `value` as it is, under a type id from 1 to 6.
void editvar(const std::string& name, boost::any value, int type);

/// Whatever is written through it, the other functions see.
StackHandle stack();

/// Removes every variable and returns 1.
int clear();

// Each converts as `$name` does, and throws TUR_EXCEPTION if there is no such variable or its text
// is not valid for the type.
TUR_INTEGER getinteger(const std::string& name);
TUR_BOOLEAN getboolean(const std::string& name);
TUR_STRING getstring(const std::string& name);
TUR_BIGNUM getbignum(const std::string& name);
TUR_BYTE getbyte(const std::string& name);
TUR_FLOAT getfloat(const std::string& name);

}  // namespace turtlescript
