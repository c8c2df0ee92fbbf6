// The one place that names the languages. Their order here is the order users see them in.
#include "polyrun/context.hpp"

namespace polyrun {

Registry builtin_languages() {
  Registry registry;
  return registry;
}

}  // namespace polyrun
