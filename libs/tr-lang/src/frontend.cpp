#include "polyrun/tr-lang/frontend.hpp"

#include "messages.hpp"
#include "plain_form.hpp"
#include "session.hpp"
#include "syntax/import_path.hpp"
#include "syntax/keywords.hpp"
#include "tools/mentions.hpp"
#include "tools/tools.hpp"

namespace polyrun::tr_lang {
namespace {

class TrLangFrontend final : public Frontend {
 public:
  explicit TrLangFrontend(vm::NativeTierFactory native_tier) : native_tier_(native_tier) {}

  const FrontendInfo& info() const override { return info_; }

  std::unique_ptr<Session> open_session() const override {
    return make_session(*this, native_tier_);
  }

  std::string plain_text(const Diagnostic& diagnostic, Locale locale) const override {
    return plain_form(diagnostic, locale);
  }

  void check(const SourcePtr& source, Workspace& workspace) const override {
    check_source(source, *this, workspace);
  }

  Outline outline(const SourcePtr& source, Workspace& workspace) const override {
    return outline_source(source, *this, workspace);
  }

  std::vector<Mention> mentions(const SourcePtr& source, Workspace& workspace) const override {
    return find_mentions(source, *this, workspace);
  }

  std::optional<std::string> format(const SourcePtr& source, Workspace& workspace) const override {
    return format_source(source, *this, workspace);
  }

  bool is_unfinished(const SourcePtr& source, Workspace& /*workspace*/) const override {
    return ends_too_early(source);
  }

 private:
  vm::NativeTierFactory native_tier_;
  FrontendInfo info_{
      .id = "tr-lang",
      .title = "tr-lang",
      .aliases = {"trl"},
      .extensions = {source_extension},
      .keywords = {keywords().begin(), keywords().end()},
      .folder_entry = folder_entry,
      .legacy_encoding = "windows-1254",
      .locale = Locale::Turkish,
      .limit_error_name = error_name::limit,
  };
};

}  // namespace

std::shared_ptr<const Frontend> make_frontend(vm::NativeTierFactory native_tier) {
  return std::make_shared<TrLangFrontend>(native_tier);
}

}  // namespace polyrun::tr_lang
