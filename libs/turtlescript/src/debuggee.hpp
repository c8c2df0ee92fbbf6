// A turtlescript run as a Probe sees it. Each statement but a comment is a step.
#pragma once

#include <vector>

#include "polyrun/core/probe.hpp"
#include "table.hpp"

namespace polyrun::turtlescript {

/// The text that `datum` points to must outlive the view.
View view_of(std::string_view name, const Datum& datum);

class TurtleDebuggee final : public Debuggee {
 public:
  /// A site is a statement's number in the source.
  TurtleDebuggee(SourcePtr source, const Table& table);

  StepSite site_count() const override { return static_cast<StepSite>(statements_.size()); }
  Location place(StepSite site) const override;
  std::vector<Debuggee::Scope> scopes(std::uint32_t level, StepSite site) const override;
  std::optional<View> find(std::uint32_t level, std::string_view name) const override;

 private:
  SourcePtr source_;
  const Table& table_;
  /// Nothing for a comment.
  std::vector<std::optional<Span>> statements_;
};

}  // namespace polyrun::turtlescript
