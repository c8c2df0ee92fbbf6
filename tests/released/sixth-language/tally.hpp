// tally, a language of counters, with one command a line:
//
//   add NAME N      adds N to a counter, which starts at 0
//   show NAME       prints a counter
//   until NAME N    goes back to the first line while the counter is below N
#pragma once

#include <memory>
#include <polyrun/core/frontend.hpp>

namespace tally {

std::shared_ptr<const polyrun::Frontend> make_frontend();

}  // namespace tally
