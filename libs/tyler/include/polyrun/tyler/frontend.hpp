// tyler: five one-letter commands over values, lists and stored commands.
#pragma once

#include <memory>

#include "polyrun/core/frontend.hpp"

namespace polyrun::tyler {

std::shared_ptr<const Frontend> make_frontend();

}  // namespace polyrun::tyler
