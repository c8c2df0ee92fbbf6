#include "polyrun/turl-v1/frontend.hpp"

#include "parser.hpp"
#include "recognise.hpp"
#include "renaming.hpp"
#include "session.hpp"
#include "tools.hpp"

namespace polyrun::turl_v1 {
namespace {

class Language final : public Frontend {
 public:
  explicit Language(vm::NativeTierFactory native_tier) : native_tier_(native_tier) {}

  const FrontendInfo& info() const override { return info_; }

  std::unique_ptr<Session> open_session() const override {
    return make_session(*this, native_tier_);
  }

  std::optional<std::uint32_t> recognise(const SourcePtr& source,
                                         Workspace& workspace) const override {
    return first_own_word(*source, find_renaming(*source, workspace, *this));
  }

  void check(const SourcePtr& source, Workspace& workspace) const override {
    if (const std::optional<Syntax> syntax = parse_or_report(source, workspace)) {
      turl_v1::check(*syntax, [&](const Diagnostic& found) { workspace.report(*this, found); });
    }
  }

  Outline outline(const SourcePtr& source, Workspace& workspace) const override {
    return turl_v1::outline(source, find_renaming(*source, workspace, *this).spellings);
  }

  std::optional<std::string> format(const SourcePtr& source, Workspace& workspace) const override {
    const std::optional<Syntax> syntax = parse_or_report(source, workspace);
    if (!syntax) return std::nullopt;
    enforce_nesting_limit(*syntax);
    if (syntax->problems.empty()) return turl_v1::format(*syntax);
    report_problems(*syntax, [&](const Diagnostic& error) { workspace.report(*this, error); });
    return std::nullopt;
  }

  bool is_unfinished(const SourcePtr& source, Workspace& workspace) const override {
    return turl_v1::is_unfinished(
        parse(source, find_renaming(*source, workspace, *this).spellings));
  }

 private:
  /// With a faulty turl.lang, errors in the program would only be its echoes.
  std::optional<Syntax> parse_or_report(const SourcePtr& source, Workspace& workspace) const {
    const Renaming renaming = find_renaming(*source, workspace, *this);
    for (const Error& error : renaming.errors) workspace.report(*this, error.diagnostic());
    if (!renaming.errors.empty()) return std::nullopt;
    return parse(source, renaming.spellings, workspace.locale(*this));
  }

  vm::NativeTierFactory native_tier_;
  FrontendInfo info_{.id = "turl-v1",
                     .title = "Turl v1",
                     .aliases = {"turl1", "turl"},
                     .extensions = {".turl1", ".turl"},
                     .keywords = {keywords().begin(), keywords().end()},
                     .settings = {{renaming_setting, "FILE", say::renaming_option_help.english,
                                   say::renaming_option_help.turkish}}};
};

}  // namespace

std::shared_ptr<const Frontend> make_frontend(vm::NativeTierFactory native_tier) {
  return std::make_shared<const Language>(native_tier);
}

}  // namespace polyrun::turl_v1
