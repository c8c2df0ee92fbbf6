#include "polyrun/turtlescript/frontend.hpp"

#include <array>
#include <map>
#include <span>
#include <vector>

#include "corrections.hpp"
#include "debuggee.hpp"
#include "messages.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/wording.hpp"
#include "table.hpp"
#include "tools.hpp"

namespace polyrun::turtlescript {
namespace {

/// A shared float forgets its spelling. This keeps `1.50` from one entry of a REPL to the next.
class SpelledFloats final : public Scope {
 public:
  struct Spelling {
    std::string text;
    std::uint64_t stamp;
  };
  using Store = std::map<std::string, Spelling, std::less<>>;

  SpelledFloats(const Store& store, Table& table, const Variables& variables)
      : store_(store), table_(table), variables_(variables) {}

  std::optional<Datum> find(std::string_view name) override {
    const auto found = store_.find(name);
    if (found == store_.end() || table_.has_assigned(name) ||
        found->second.stamp != variables_.stamp(name)) {
      return table_.find(name);
    }
    return Datum{Type::Float, 0, found->second.text};
  }
  std::optional<Value::Kind> formless(std::string_view name) override {
    return table_.formless(name);
  }
  std::optional<std::string> near_name(std::string_view name) override {
    return table_.near_name(name);
  }

 private:
  const Store& store_;
  Table& table_;
  const Variables& variables_;
};

/// In a long file, most of an assignment's time is the wait for its name's place in the table.
/// Reading a few statements ahead lets those waits overlap.
class Batch {
 public:
  /// False at the end. A malformed statement ends its batch, as the parser holds only one fault.
  bool read(Parser& parser, const Table& table) {
    for (size_ = 0; size_ < statements_.size() && parser.next(statements_[size_]);) {
      const Statement& statement = statements_[size_++];
      if (statement.kind == Statement::Kind::Malformed) break;
      table.prefetch(parser.text(statement.name));
    }
    return size_ > 0;
  }
  std::span<const Statement> statements() const { return {statements_.data(), size_}; }

 private:
  std::array<Statement, 16> statements_;
  std::size_t size_ = 0;
};

/// A source's statements up to the first malformed one, with the parser that holds its fault.
struct ParsedSource {
  ParsedSource(const Source& source, Locale locale)
      : parser(source.text(), source.code_begin(), locale) {
    for (Statement statement; parser.next(statement);) {
      statements.push_back(statement);
      if (statement.kind == Statement::Kind::Malformed) break;
    }
  }

  Parser parser;
  std::vector<Statement> statements;
};

class TurtleSession final : public Session {
 public:
  explicit TurtleSession(const Frontend& frontend) : frontend_(frontend) {}

  void run(const SourcePtr& source, Runtime& runtime) override {
    execute(source, nullptr, runtime);
  }

  std::unique_ptr<PreparedProgram> prepare(const SourcePtr& source, Runtime& runtime) override {
    ParsedSource parsed(*source, runtime.workspace.locale(frontend_));
    if (!parsed.statements.empty() && parsed.statements.back().kind == Statement::Kind::Malformed) {
      Table table(runtime.variables, runtime.budget);
      raise(parsed.parser.fault(), parsed.statements.back(), table, source, runtime);
    }
    return make_prepared_program([this, source, parsed = std::move(parsed)](Runtime& now) mutable {
      execute(source, &parsed, now);
    });
  }

 private:
  /// Without `parsed`, the source is parsed as it runs, which takes no memory for its statements.
  void execute(const SourcePtr& source, ParsedSource* parsed, Runtime& runtime) {
    Table table(runtime.variables, runtime.budget);
    table.reserve_for(source->text());
    try {
      if (runtime.probe == nullptr) {
        load(source, parsed, table, runtime);
      } else {
        run_watched(runtime.probe, TurtleDebuggee(source, table),
                    [&] { load(source, parsed, table, runtime); });
      }
      if (runtime.mode.print_result) table.print(runtime.output);
    } catch (...) {
      keep(table, runtime);
      throw;
    }
    keep(table, runtime);
  }

  void load(const SourcePtr& source, ParsedSource* parsed, Table& table, Runtime& runtime) const {
    SpelledFloats with_floats(floats_, table, runtime.variables);
    Scope& scope = runtime.mode.interactive ? static_cast<Scope&>(with_floats) : table;
    Probe* const probe = runtime.probe;
    StepSite site = 0;
    const auto run_all = [&](Parser& parser, std::span<const Statement> statements) {
      for (const Statement& statement : statements) {
        try {
          if (probe && statement.kind != Statement::Kind::Comment) probe->step(site, 0);
          ++site;
          runtime.budget.work(statement.span.end - statement.span.begin);
          Outcome outcome = evaluate(parser, statement, scope);
          if (outcome.diagnostic)
            raise(std::move(*outcome.diagnostic), statement, scope, source, runtime);
          if (!outcome.datum) continue;
          const std::string_view name = parser.text(statement.name);
          table.assign(name, *outcome.datum);
          if (probe && probe->wants_effects()) probe->bound(view_of(name, *outcome.datum));
        } catch (Stop& stop) {
          stop.locate({source, statement.span});
          throw;
        }
      }
    };
    if (parsed != nullptr) return run_all(parsed->parser, parsed->statements);
    Parser parser(source->text(), source->code_begin(), runtime.workspace.locale(frontend_));
    for (Batch batch; batch.read(parser, table);) run_all(parser, batch.statements());
  }

  void raise(Diagnostic diagnostic, const Statement& statement, Scope& scope,
             const SourcePtr& source, Runtime& runtime) const {
    diagnostic.location.source = source;
    add_correction(diagnostic, statement, scope, runtime.workspace.locale(frontend_));
    if (diagnostic.severity == Severity::Error) throw Error(std::move(diagnostic));
    runtime.workspace.report(frontend_, std::move(diagnostic));
  }

  void keep(const Table& table, Runtime& runtime) {
    if (runtime.mode.keep_variables) table.store(runtime.variables);
    if (!runtime.mode.interactive) return;
    // The table may point into the old spellings, so none is replaced until all are copied.
    SpelledFloats::Store fresh;
    NumberBuffer buffer;
    for (std::uint32_t index = 0; index < table.size(); ++index) {
      if (table.datum(index).type != Type::Float) continue;
      fresh[std::string(table.name(index))] = {std::string(table.datum(index).text(buffer)),
                                               runtime.variables.stamp(table.name(index))};
    }
    for (auto& [name, spelling] : fresh) floats_[name] = std::move(spelling);
  }

  const Frontend& frontend_;
  SpelledFloats::Store floats_;
};

class TurtleFrontend final : public Frontend {
 public:
  const FrontendInfo& info() const override { return info_; }

  std::unique_ptr<Session> open_session() const override {
    return std::make_unique<TurtleSession>(*this);
  }

  void check(const SourcePtr& source, Workspace& workspace) const override {
    check_source(source, workspace.locale(*this),
                 [&](const Diagnostic& found) { workspace.report(*this, found); });
  }

  Outline outline(const SourcePtr& source, Workspace& /*workspace*/) const override {
    return outline_source(source);
  }

  std::optional<std::string> format(const SourcePtr& source, Workspace& workspace) const override {
    bool is_sound = true;
    check_source(source, workspace.locale(*this), [&](const Diagnostic& found) {
      // A variable may come from --set or from another file.
      if (found.severity != Severity::Error || found.name == messages::unknown_variable) return;
      is_sound = false;
      workspace.report(*this, found);
    });
    return is_sound ? std::optional(format_source(*source)) : std::nullopt;
  }

  bool is_unfinished(const SourcePtr& source, Workspace& /*workspace*/) const override {
    Parser parser(source->text(), source->code_begin());
    for (Statement statement; parser.next(statement);) {
      if (statement.kind == Statement::Kind::Malformed) return parser.ran_out();
    }
    return false;
  }

 private:
  FrontendInfo info_{
      .id = "turtlescript",
      .title = "turtlescript",
      .aliases = {"tur", "turtle"},
      .extensions = {".tur", ".turtle"},
      .keywords = {messages::keywords.begin(), messages::keywords.end()},
  };
};

}  // namespace

std::shared_ptr<const Frontend> make_frontend() {
  return std::make_shared<TurtleFrontend>();
}

}  // namespace polyrun::turtlescript
