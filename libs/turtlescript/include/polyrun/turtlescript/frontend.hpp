// turtlescript: typed variables and nothing else, which makes it a configuration format.
#pragma once

#include <memory>

#include "polyrun/core/frontend.hpp"

namespace polyrun::turtlescript {

std::shared_ptr<const Frontend> make_frontend();

}  // namespace polyrun::turtlescript
