// Checked access to boxes, for the slow paths.
#pragma once

#include "polyrun/vm/fault.hpp"
#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

inline Box require(Box value, Box::Tag tag) {
  if (!value.is(tag)) throw Fault(FaultKind::WrongType, {.box = value});
  return value;
}

inline Box require_bound(Box cell) {
  if (cell.is(Box::Tag::Unbound)) throw Fault(FaultKind::Unbound);
  return cell;
}

inline double require_number(Box value) {
  if (!value.is_number()) throw Fault(FaultKind::WrongType, {.box = value});
  return value.as_number();
}

inline Text& require_text(Box value) {
  return *require(value, Box::Tag::Text).as_text();
}

inline Record& require_record(Box value) {
  return *require(value, Box::Tag::Record).as_record();
}

}  // namespace polyrun::vm
