// Bosses, pockets, holes and letters that need no boolean.
#pragma once

#include "common.h"

namespace inkform {

// Stamps those tools that stand on flat faces and meet nothing else, and takes them off the list of `waiting` places.
// Null where there is none. A tool's descents have its place, counted from 1.
BrepPtr stamp_some(const Brep &part, rust::Slice<const Operand> tools, std::vector<size_t> &waiting, bool cut,
                   Descents &descents);

} // namespace inkform
