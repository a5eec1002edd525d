// Questions about the loops of a flat face, answered in its plane. The kernel's own answers take far longer.
#pragma once

#include "common.h"

#include <gp_XY.hxx>

namespace inkform {

gp_Pnt start_of(const TopoDS_Shape &wire);

// Whether a flat face holds the foot of each point. Its curves are taken as chords, so near them it may be wrong.
std::vector<bool> covers(const TopoDS_Face &face, const gp_Ax3 &plane, const std::vector<gp_Pnt> &spots);

// Whether a loop in the plane of a face lies plainly inside that face, with none of its holes near.
bool lies_within(const Loop &loop, const TopoDS_Face &face, const gp_Ax3 &plane);

// Whether a flat face's loops are closed, keep clear of themselves and each other, and run the right way.
// Where it is a close call, the answer is no.
bool has_plain_loops(const TopoDS_Face &face, const gp_Ax3 &plane);

// A loop of lines and circles alone.
class PlainLoop {
public:
  static std::optional<PlainLoop> of(const TopoDS_Shape &wire, const gp_Ax3 &plane);

  // Unknown on the loop, or on the chord of one of its arcs.
  std::optional<bool> encloses(gp_XY spot) const;

private:
  struct Stretch {
    std::array<gp_XY, 2> chord;
    gp_XY centre, middle;
    // A line has none.
    double radius;
  };
  std::vector<Stretch> stretches;
  double tolerance = 0;
};

} // namespace inkform
