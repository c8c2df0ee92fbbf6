#include "polyrun/turl-v2/frontend.hpp"

#include "parser.hpp"
#include "recognise.hpp"
#include "session.hpp"
#include "tools.hpp"

namespace polyrun::turl_v2 {
namespace {

class Language final : public Frontend {
 public:
  explicit Language(vm::NativeTierFactory native_tier) : native_tier_(native_tier) {}

  const FrontendInfo& info() const override { return info_; }
  std::unique_ptr<Session> open_session() const override {
    return make_session(*this, native_tier_);
  }

  std::optional<std::uint32_t> recognise(const SourcePtr& source, Workspace&) const override {
    return first_own_word(*source);
  }

  void check(const SourcePtr& source, Workspace& workspace) const override {
    turl_v2::check(parse(source, workspace.locale(*this)), workspace.options().compat,
                   [&](const Diagnostic& diagnostic) { workspace.report(*this, diagnostic); });
  }

  Outline outline(const SourcePtr& source, Workspace&) const override {
    return turl_v2::outline(source);
  }

  std::optional<std::string> format(const SourcePtr& source, Workspace& workspace) const override {
    const Syntax syntax = parse(source, workspace.locale(*this));
    if (syntax.problems.empty()) return turl_v2::format(syntax);
    report_problems(syntax, [&](const Diagnostic& error) { workspace.report(*this, error); });
    return std::nullopt;
  }

 private:
  vm::NativeTierFactory native_tier_;
  FrontendInfo info_{.id = "turl-v2",
                     .title = "Turl v2",
                     .aliases = {"turl2", "turl"},
                     .extensions = {".turl2", ".turl"},
                     .keywords = {keywords().begin(), keywords().end()},
                     .wins_ties = true};
};

}  // namespace

std::shared_ptr<const Frontend> make_frontend(vm::NativeTierFactory native_tier) {
  return std::make_shared<const Language>(native_tier);
}

}  // namespace polyrun::turl_v2
