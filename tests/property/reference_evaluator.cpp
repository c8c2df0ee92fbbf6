#include "property/reference_evaluator.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <memory>
#include <utility>
#include <variant>

#include "polyrun/core/number_text.hpp"

namespace polyrun::test {
namespace {

using tr_lang::Conversion;
using tr_lang::Word;
using tr_lang::WordKind;

struct Binding;
using Names = std::vector<Binding>;
using Block = std::shared_ptr<const Names>;

struct Routine {
  const Word* definition;
  /// The blocks that `yükle` took it from, earliest first.
  std::vector<Block> homes;
};

using Datum = std::variant<std::monostate, bool, double, std::string, Block, Routine>;

struct Binding {
  std::uint32_t name;
  Datum value;
};

const Datum* find_in(const Names& names, std::uint32_t name) {
  for (const Binding& binding : names) {
    if (binding.name == name) return &binding.value;
  }
  return nullptr;
}

bool opens(WordKind kind) {
  return kind == WordKind::If || kind == WordKind::Loop || kind == WordKind::Function ||
         kind == WordKind::Block;
}

bool closes(WordKind kind) {
  return kind == WordKind::EndIf || kind == WordKind::EndLoop || kind == WordKind::EndFunction ||
         kind == WordKind::EndBlock;
}

/// The next Else, While or closing word of the same construct.
const Word* next_part(const Word* word) {
  for (int depth = 0; ++word;) {
    const bool divides = word->kind == WordKind::Else || word->kind == WordKind::While;
    if (depth == 0 && (divides || closes(word->kind))) break;
    depth += (opens(word->kind) ? 1 : 0) - (closes(word->kind) ? 1 : 0);
  }
  return word;
}

class Evaluator {
 public:
  struct TooMuch {};

  explicit Evaluator(const tr_lang::Program& program) : program_(program) {}

  Observation evaluate() {
    try {
      run(program_.words.data(), program_.words.data() + program_.words.size());
      if (!scopes_.front().stack.empty()) {
        seen_.diagnostics.push_back({.severity = Severity::Warning, .name = "KümeBoşDeğil"});
      }
    } catch (const Error& error) {
      seen_.status = Status::Failed;
      seen_.diagnostics.push_back(error.diagnostic());
    }
    for (const Binding& it : scopes_.front().names) {
      seen_.variables.push_back(name_of(it.name) + " = " + describe(exported(it.value)));
    }
    return seen_;
  }

 private:
  struct Scope {
    std::vector<Datum> stack;
    Names names;
    /// Searched in order, after its own names.
    std::vector<Block> homes;
  };

  void spend(std::size_t work) {
    work_ += work;
    if (work_ > 100'000 || scopes_.size() > 100) throw TooMuch{};
  }

  [[noreturn]] void fail(const char* name) const {
    Traceback traceback{calls_};
    constexpr std::size_t kept = Traceback::kept_at_each_end;
    if (calls_.size() > 2 * kept) {
      traceback.calls.erase(traceback.calls.begin() + kept, traceback.calls.end() - kept);
      traceback.omitted = calls_.size() - 2 * kept;
    }
    throw Error({.name = name, .location = program_.location(*word_), .traceback = traceback});
  }

  std::string name_of(std::uint32_t name) const { return std::string(program_.names[name]); }

  void push(Datum value) {
    if (const auto* text = std::get_if<std::string>(&value)) spend(text->size() / 64);
    scopes_.back().stack.push_back(std::move(value));
  }

  Datum pop() {
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
      if (scope->stack.empty()) continue;
      Datum value = std::move(scope->stack.back());
      scope->stack.pop_back();
      return value;
    }
    fail("KümedeYeterliDeğişkenYok");
  }

  template <typename Type>
  Type as(const Datum& value, const char* error = "Desteklenmeyenİşlem") const {
    if (!std::holds_alternative<Type>(value)) fail(error);
    return std::get<Type>(value);
  }

  void bind(std::uint32_t name, Datum value) {
    for (Binding& binding : scopes_.back().names) {
      if (binding.name != name) continue;
      binding.value = std::move(value);
      return;
    }
    scopes_.back().names.push_back({name, std::move(value)});
  }

  Datum look_up(std::uint32_t name) const {
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
      if (const Datum* own = find_in(scope->names, name)) return *own;
      for (const Block& block : scope->homes) {
        if (const Datum* member = find_in(*block, name)) return *member;
      }
    }
    fail("BilinmeyenTanımlayıcı");
  }

  Datum member(const Block& block, std::uint32_t name) const {
    const Datum* found = find_in(*block, name);
    if (found == nullptr) fail("BilinmeyenTanımlayıcı");
    return *found;
  }

  void use(const Block& block, std::uint32_t name) {
    Datum value = member(block, name);
    if (auto* routine = std::get_if<Routine>(&value)) routine->homes.push_back(block);
    bind(name, value);
  }

  void mention(const Datum& value, const Block& receiver = nullptr) {
    const auto* routine = std::get_if<Routine>(&value);
    if (routine == nullptr) return push(value);
    calls_.push_back({program_.location(*word_), name_of(word_->operand)});
    scopes_.push_back({.homes = routine->homes});
    if (receiver) scopes_.back().homes.push_back(receiver);
    spend(routine->homes.size());
    const std::optional<Datum> result =
        run(routine->definition + 1, next_part(routine->definition));
    scopes_.pop_back();
    calls_.pop_back();
    if (result) push(*result);
  }

  bool equal(const Datum& a, const Datum& b) {
    spend(1);
    if (a.index() != b.index()) return false;
    if (const auto* truth = std::get_if<bool>(&a)) return *truth == std::get<bool>(b);
    if (const auto* number = std::get_if<double>(&a)) return *number == std::get<double>(b);
    if (const auto* text = std::get_if<std::string>(&a)) return *text == std::get<std::string>(b);
    if (const auto* code = std::get_if<Routine>(&a))
      return code->definition == std::get<Routine>(b).definition;
    if (!std::holds_alternative<Block>(a)) return true;
    const Names& left = *std::get<Block>(a);
    const Names& right = *std::get<Block>(b);
    return left.size() == right.size() &&
           std::all_of(left.begin(), left.end(), [&](const Binding& it) {
             const Datum* other = find_in(right, it.name);
             return other != nullptr && equal(it.value, *other);
           });
  }

  std::string shown(const Datum& value) {
    spend(20);
    NumberBuffer buffer;
    if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "doğru" : "yanlış";
    if (const auto* number = std::get_if<double>(&value))
      return std::string(format_float(*number, buffer));
    if (const auto* text = std::get_if<std::string>(&value)) return *text;
    if (const auto* code = std::get_if<Routine>(&value))
      return "<işlev: " + name_of(code->definition->operand) + ">";
    if (!std::holds_alternative<Block>(value)) return "hiç";
    std::string text = "{";
    for (const Binding& it : *std::get<Block>(value)) {
      text += (text.size() > 1 ? ", \"" : "\"") + name_of(it.name) + "\": " + shown(it.value);
    }
    return text + "}";
  }

  Value exported(const Datum& value) {
    spend(20);
    if (const auto* truth = std::get_if<bool>(&value)) return *truth;
    if (const auto* number = std::get_if<double>(&value)) return *number;
    if (const auto* text = std::get_if<std::string>(&value)) return *text;
    if (std::holds_alternative<Routine>(value))
      return Value::function(std::make_shared<Function>(""));
    if (!std::holds_alternative<Block>(value)) return {};
    std::vector<Member> members;
    for (const Binding& it : *std::get<Block>(value))
      members.push_back({name_of(it.name), exported(it.value)});
    return Value::record(std::move(members));
  }

  Datum convert(const Datum& value, Conversion target) {
    if (target == Conversion::Text) return shown(value);
    if (target == Conversion::Unknown || std::holds_alternative<Block>(value)) fail("DeğerHatası");
    if (const auto* text = std::get_if<std::string>(&value)) {
      if (target == Conversion::Boolean && (*text == "doğru" || *text == "yanlış"))
        return *text == "doğru";
      if (target == Conversion::Boolean || !parse_float(*text)) fail("DeğerHatası");
      return *parse_float(*text);
    }
    double number = 0;
    if (const auto* truth = std::get_if<bool>(&value)) number = *truth ? 1 : 0;
    if (const auto* itself = std::get_if<double>(&value)) number = *itself;
    return target == Conversion::Number ? Datum(number) : Datum(number != 0);
  }

  std::string repeat(const std::string& text, double count) {
    if (!std::isfinite(count) || count != std::floor(count)) fail("Desteklenmeyenİşlem");
    std::string result;
    for (std::size_t i = 0; static_cast<double>(i) < count; ++i) {
      spend(1 + text.size());
      result += text;
    }
    return result;
  }

  Datum apply(WordKind op, const Datum& a, const Datum& b) {
    if (op == WordKind::Equal || op == WordKind::NotEqual)
      return equal(a, b) == (op == WordKind::Equal);
    if (op == WordKind::And || op == WordKind::Or) {
      const bool left = as<bool>(a);
      const bool right = as<bool>(b);
      return op == WordKind::And ? left && right : left || right;
    }
    if (const auto* text = std::get_if<std::string>(&a)) {
      if (op == WordKind::Add) return *text + as<std::string>(b);
      if (op == WordKind::Multiply) return repeat(*text, as<double>(b));
    }
    if (const auto* text = std::get_if<std::string>(&b);
        text != nullptr && op == WordKind::Multiply) {
      return repeat(*text, as<double>(a));
    }
    const auto x = as<double>(a);
    const auto y = as<double>(b);
    switch (op) {
      case WordKind::Less: return x < y;
      case WordKind::AtMost: return x <= y;
      case WordKind::Greater: return x > y;
      case WordKind::AtLeast: return x >= y;
      case WordKind::Add: return x + y;
      case WordKind::Subtract: return x - y;
      case WordKind::Multiply: return x * y;
      case WordKind::Divide: return x / y;
      default: return std::fmod(x, y);
    }
  }

  bool test(const Word* word) {
    word_ = word;
    const Datum top = pop();
    return std::holds_alternative<bool>(top) ? std::get<bool>(top) : equal(pop(), top);
  }

  /// Pops `count` values and pushes those at `order`, where 0 was the deepest.
  void shuffle(std::size_t count, std::initializer_list<std::size_t> order) {
    std::vector<Datum> values(count);
    while (count > 0) values[--count] = pop();
    for (const std::size_t index : order) push(values[index]);
  }

  std::string read_line() {
    std::string line(input_.substr(0, input_.find('\n')));
    input_.remove_prefix(std::min(line.size() + 1, input_.size()));
    return line;
  }

  void perform(const Word& word) {
    const auto pop_block = [&] { return as<Block>(pop(), "BeklenmedikTip"); };
    switch (word.kind) {
      case WordKind::Number: return push(program_.numbers[word.operand]);
      case WordKind::Text: return push(std::string(program_.texts[word.operand]));
      case WordKind::True: return push(true);
      case WordKind::False: return push(false);
      case WordKind::Nothing: return push({});
      case WordKind::Name: return mention(look_up(word.operand));
      case WordKind::Member: {
        const Block block = pop_block();
        return mention(member(block, word.operand), block);
      }
      case WordKind::Convert: return push(convert(pop(), static_cast<Conversion>(word.operand)));
      case WordKind::Copy: return shuffle(1, {0, 0});
      case WordKind::Swap: return shuffle(2, {1, 0});
      case WordKind::Over: return shuffle(2, {0, 1, 0});
      case WordKind::Rotate: return shuffle(3, {2, 1, 0});
      case WordKind::Drop: return shuffle(1, {});
      case WordKind::Input: return push(read_line());
      case WordKind::Increment: return push(as<double>(pop()) + 1);
      case WordKind::Decrement: return push(as<double>(pop()) - 1);
      case WordKind::Not: return push(!as<bool>(pop()));
      case WordKind::Print:
        seen_.output += shown(pop());
        if (seen_.output.size() > 200'000) throw TooMuch{};
        return;
      case WordKind::Assert:
        if (!as<bool>(pop(), "BeklenmedikTip")) fail("BaşarısızSınama");
        return;
      case WordKind::Bind: return bind(word.operand, pop());
      case WordKind::Use: return use(pop_block(), word.operand);
      case WordKind::UseAll: {
        const Block block = pop_block();
        for (const Binding& it : *block) use(block, it.name);
        return;
      }
      default: {
        const Datum right = pop();
        const Datum left = pop();
        return push(apply(word.kind, left, right));
      }
    }
  }

  /// What a `ver` among the words handed back, if one ran.
  std::optional<Datum> run(const Word* word, const Word* end) {
    for (; word != end; ++word) {
      spend(1);
      word_ = word;
      if (word->kind == WordKind::Return) return pop();
      if (!opens(word->kind)) {
        perform(*word);
        continue;
      }
      const Word* middle = next_part(word);
      const Word* last = closes(middle->kind) ? middle : next_part(middle);
      if (std::optional<Datum> result = run_construct(word, middle, last)) return result;
      word = last;
    }
    return std::nullopt;
  }

  std::optional<Datum> run_construct(const Word* first, const Word* middle, const Word* last) {
    if (first->kind == WordKind::Function) {
      bind(first->operand, Routine{first});
      return std::nullopt;
    }
    if (first->kind == WordKind::If) {
      if (test(first)) return run(first + 1, middle);
      return middle == last ? std::nullopt : run(middle + 1, last);
    }
    while (first->kind == WordKind::Loop) {
      spend(1);
      if (std::optional<Datum> result = run(first + 1, middle)) return result;
      if (!test(middle)) return std::nullopt;
      if (std::optional<Datum> result = run(middle + 1, last)) return result;
    }
    scopes_.emplace_back();
    std::optional<Datum> result = run(first + 1, last);
    Scope block = std::move(scopes_.back());
    scopes_.pop_back();
    if (result) return result;
    bind(first->operand, std::make_shared<const Names>(std::move(block.names)));
    if (!block.stack.empty()) push(block.stack.back());
    return std::nullopt;
  }

  const tr_lang::Program& program_;
  const Word* word_ = nullptr;
  std::deque<Scope> scopes_{1};
  std::vector<CallSite> calls_;
  std::string_view input_ = observed_input;
  std::size_t work_ = 0;
  Observation seen_;
};

}  // namespace

std::optional<Observation> evaluate_by_the_rules(const tr_lang::Program& program) {
  try {
    return Evaluator(program).evaluate();
  } catch (const Evaluator::TooMuch&) {
    return std::nullopt;
  }
}

}  // namespace polyrun::test
