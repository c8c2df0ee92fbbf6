// The one place that names the languages. Their order here is the order users see them in.
#include "polyrun/context.hpp"
#include "polyrun/jit/jit.hpp"
#include "polyrun/tr-lang/frontend.hpp"
#include "polyrun/turl-v1/frontend.hpp"
#include "polyrun/turl-v2/frontend.hpp"
#include "polyrun/turtlescript/frontend.hpp"
#include "polyrun/tyler/frontend.hpp"

namespace polyrun {

Registry builtin_languages() {
  Registry registry;
  registry.add(turl_v1::make_frontend(jit::make_tier));
  registry.add(turl_v2::make_frontend(jit::make_tier));
  registry.add(tyler::make_frontend());
  registry.add(turtlescript::make_frontend());
  registry.add(tr_lang::make_frontend(jit::make_tier));
  return registry;
}

}  // namespace polyrun
