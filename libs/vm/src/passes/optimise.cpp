#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

void optimise(Program& program) {
  inline_small_functions(program);
  fold_texts(program);
  for (Function& function : program.functions) {
    tidy_boxes(function);
    dissolve_records(function);
  }
}

}  // namespace polyrun::vm
