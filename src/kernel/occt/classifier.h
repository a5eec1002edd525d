// Which side of a B-rep's boundary a point lies on. It reads the faces alone, so it can judge the kernel's own
// operations.
#pragma once

#include "inkform/src/kernel/occt/brep.h"

#include <gp_Lin.hxx>

#include <array>

namespace inkform {

class PreparedFace;

class Classifier {
public:
  explicit Classifier(std::shared_ptr<Brep> brep);
  ~Classifier();

  // A face made ready for rays, which is done only for those that one comes near.
  PreparedFace &prepared(size_t face) const;

  std::shared_ptr<Brep> brep;
  // Each is a low and a high corner. The faces' own fill the second half, and each in the first half holds those at
  // twice its place and the next. Faces that are listed together mostly lie together, so a ray opens few of them.
  std::vector<std::array<gp_XYZ, 2>> boxes;

private:
  mutable std::vector<std::unique_ptr<PreparedFace>> faces;
};

} // namespace inkform
