#include "loops.h"

#include <BRepBndLib.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>

#include <algorithm>

namespace inkform {
namespace {

constexpr int MANY_LOOPS = 6;
// A remembered loop keeps its curves alive, so past this many all are forgotten.
constexpr int MOST_REMEMBERED = 20000;

struct LoopFacts {
  Bnd_Box box;
  // The cone to the plane within it, as the loop runs forward.
  std::optional<double> volume;
};

Bnd_Box box_of(const TopoDS_Shape &wire) {
  Bnd_Box box;
  BRepBndLib::Add(wire, box, false);
  return box;
}

// Good until the next call.
LoopFacts &facts_of(const TopoDS_Shape &wire) {
  thread_local ShapeMap<LoopFacts> remembered;
  if (LoopFacts *known = remembered.ChangeSeek(wire))
    return *known;
  if (remembered.Extent() > MOST_REMEMBERED)
    remembered.Clear();
  return *remembered.Bound(wire, {box_of(wire), {}});
}

double integrated(const TopoDS_Face &face) {
  BRepGProp_Face surface(face);
  BRepGProp_Domain domain(face);
  bool whole = face.NbChildren() == 0;
  return (whole ? BRepGProp_Vinert(surface, gp::Origin()) : BRepGProp_Vinert(surface, domain, gp::Origin())).Mass();
}

} // namespace

bool is_flat_with_many_loops(const TopoDS_Face &face) {
  return face.NbChildren() > MANY_LOOPS && type_of(face) == GeomAbs_Plane;
}

std::vector<Loop> loops_of(const TopoDS_Shape &face) {
  std::vector<Loop> loops;
  for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
    loops.push_back({wire.Value(), face.NbChildren() > MANY_LOOPS ? facts_of(wire.Value()).box : box_of(wire.Value())});
  auto smaller = [](const Loop &a, const Loop &b) { return a.box.SquareExtent() < b.box.SquareExtent(); };
  std::iter_swap(std::max_element(loops.begin(), loops.end(), smaller), loops.end() - 1);
  return loops;
}

double cone_volume(const TopoDS_Face &face) {
  if (!is_flat_with_many_loops(face))
    return integrated(face);
  double sum = 0;
  for (TopoDS_Iterator wire(face); wire.More(); wire.Next()) {
    double sense = wire.Value().Orientation() == TopAbs_REVERSED ? -1 : 1;
    std::optional<double> &forward = facts_of(wire.Value()).volume;
    if (!forward)
      forward = sense * integrated(face_within(face, {wire.Value()}));
    sum += sense * *forward;
  }
  return sum;
}

} // namespace inkform
