// Words for whatever ends or troubles a run from outside the language. `frontend` is the language
// at work, which lends its locale and its name for a passed limit; it may be null.
#pragma once

#include <cstddef>
#include <string_view>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun {

class Frontend;
class Variables;

/// With Status::OutputClosed, the diagnostic is not meant to be shown.
Error explain(const Stop& stop, const Options& options, const Frontend* frontend);

/// Call inside `catch (...)`. Takes an Error, a Stop, std::bad_alloc or anything a host throws.
Error explain_current_exception(const Options& options, const Frontend* frontend);

Error explain_nested_evaluation(const Options& options);
/// For a name that the host has called, and that no language has a function for.
Error explain_unknown_function(std::string_view name, const Variables& variables,
                               const Options& options);

/// Stands for all the warnings after the first `shown`.
Diagnostic explain_omitted_warnings(std::size_t shown, const Options& options,
                                    const Frontend* frontend);

}  // namespace polyrun
