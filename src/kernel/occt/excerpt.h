// Some of a solid's faces as an open shell, without the holes that lead to none of the others, and the way back.
#pragma once

#include "common.h"

#include <functional>

namespace inkform {

// With fewer faces to leave out, an operation on the whole solid costs no more.
constexpr size_t FEWEST_FAR_FACES = 24;

class Excerpt {
public:
  Excerpt(const Brep &brep, std::vector<bool> is_taken);

  // The whole solid, after an operation has made `changed` of the shell. Null unless that is plainly one skin.
  // `images` gives what became of a face that is not in `changed`.
  BrepPtr restored(const TopoDS_Shape &changed, const std::function<ShapeList(const TopoDS_Shape &)> &images,
                   Descents &descents) const;
  bool lacks_anything_near(const TopoDS_Shape &face) const;
  // The corners that it shares with the faces that were left out.
  ShapeList border() const;

  // Null where too little could be left out.
  TopoDS_Shape shell;

private:
  struct Member {
    size_t index;
    TopoDS_Shape stand_in;
    std::vector<TopoDS_Shape> far_holes;
  };
  const Brep &brep;
  std::vector<bool> is_taken;
  std::vector<Member> members;
};

} // namespace inkform
