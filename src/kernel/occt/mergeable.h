// Which faces and edges unifying could merge.
#pragma once

#include "common.h"

namespace inkform {

// Free-form surfaces are left for the kernel to judge.
bool may_merge(const Brep &brep, size_t edge, Link link);

// For each face, whether unifying may change it.
std::vector<bool> faces_stirred_by_unifying(const Brep &brep);

} // namespace inkform
