#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

void optimise(Program& program) {
  for (Function& function : program.functions) drop_empty_stack_level(function);
  inline_small_functions(program);
  fold_texts(program);
  for (Function& function : program.functions) {
    bypass_stack(function);
    tidy_boxes(function);
    dissolve_records(function);
  }
}

}  // namespace polyrun::vm
