#include "dap/breakpoint_requests.hpp"

#include <algorithm>
#include <utility>

#include "debug/messages.hpp"

namespace polyrun::tooling::dap {

Json BreakpointRequests::set(const Arguments& arguments) {
  const std::string path = arguments.object("source").required_text("path");
  std::vector<Requested> wanted;
  for (const Json& json : arguments.list("breakpoints")) {
    const Arguments breakpoint(json, "breakpoints[]");
    const std::uint32_t line = conventions_.from_client(breakpoint.required_count("line"));
    wanted.push_back({++last_id_, {line, breakpoint.text("condition").value_or("")}});
  }
  std::vector<Requested>& breakpoints = by_path_[path] = std::move(wanted);
  place(path, breakpoints);

  Json described = Json::array();
  for (const Requested& requested : breakpoints) described.push_back(describe(path, requested));
  return {{"breakpoints", std::move(described)}};
}

std::vector<Json> BreakpointRequests::attach(debug::Debugger& debugger) {
  debugger_ = &debugger;
  std::vector<Json> changed;
  for (auto& [path, breakpoints] : by_path_) {
    const std::vector<Requested> before = breakpoints;
    place(path, breakpoints);
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (before[i].landing != breakpoints[i].landing) {
        changed.push_back(describe(path, breakpoints[i]));
      }
    }
  }
  return changed;
}

void BreakpointRequests::place(const std::string& path, std::vector<Requested>& breakpoints) {
  const std::vector<std::uint32_t> lines =
      debugger_ ? debugger_->step_lines(path)
                : debug::step_lines_alone(registry_, path, options_, {});
  std::vector<debug::Breakpoint> placed;
  for (auto& [id, breakpoint, landing] : breakpoints) {
    const auto line = std::lower_bound(lines.begin(), lines.end(), breakpoint.line);
    landing = line == lines.end() ? 0 : *line;
    if (landing != 0) placed.push_back({landing, breakpoint.condition});
  }
  if (debugger_) debugger_->breakpoints().set(path, placed);
}

Json BreakpointRequests::describe(const std::string& path, const Requested& requested) const {
  const bool has_landed = requested.landing != 0;
  Json json = {
      {"id", requested.id},
      {"verified", has_landed},
      {"source", {{"path", path}}},
      {"line", conventions_.to_client(has_landed ? requested.landing : requested.breakpoint.line)}};
  if (!has_landed) json["message"] = debug::say::no_step_here(conventions_.locale);
  return json;
}

}  // namespace polyrun::tooling::dap
