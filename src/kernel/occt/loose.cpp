// Faces and loops on their own, which go from one solid into another with no operation.
#include "outlines.h"

#include <BRepBndLib.hxx>
#include <Geom_Curve.hxx>

#include <algorithm>
#include <set>

namespace inkform {
namespace {

// The kernel makes a new wire of a loop that it leaves alone, so loops are told apart by their edges.
std::vector<Loop> without(std::vector<Loop> loops, const std::vector<Loop> &others) {
  if (others.empty())
    return loops;
  ShapeSet wires;
  for (const Loop &other : others)
    wires.Add(other.wire);
  loops.erase(std::remove_if(loops.begin(), loops.end(), [&](const Loop &own) { return wires.Remove(own.wire); }),
              loops.end());
  ShapeMap<TopoDS_Shape> holders;
  for (const Loop &other : others)
    if (wires.Contains(other.wire))
      for (TopoDS_Iterator edge(other.wire); edge.More(); edge.Next())
        holders.Bind(edge.Value(), other.wire);
  auto has_twin = [&](const Loop &own) {
    TopoDS_Iterator edge(own.wire);
    const TopoDS_Shape *twin = edge.More() ? holders.Seek(edge.Value()) : nullptr;
    for (; twin && edge.More(); edge.Next())
      if (const TopoDS_Shape *holder = holders.Seek(edge.Value()); !holder || !holder->IsSame(*twin))
        return false;
    return twin && twin->NbChildren() == own.wire.NbChildren();
  };
  if (!holders.IsEmpty())
    loops.erase(std::remove_if(loops.begin(), loops.end(), has_twin), loops.end());
  return loops;
}

std::vector<Loop> loops_in(rust::Slice<const LooseLoop> loose) {
  std::vector<Loop> loops;
  for (const LooseLoop &each : loose)
    loops.push_back(*each.held);
  return loops;
}

const Geom_Curve *curve_of(const TopoDS_Shape &edge) {
  TopLoc_Location location;
  double first, last;
  return BRep_Tool::Curve(TopoDS::Edge(edge), location, first, last).get();
}

} // namespace

std::shared_ptr<FaceFacts> loose_face(const Brep &brep, size_t face) { return brep.facts.at(face); }

Bounds loose_bounds(const FaceFacts &face) { return bounds_of(face.box()); }

double loose_volume(const FaceFacts &face) { return face.volume(); }

rust::Vec<bool> covers(const FaceFacts &face, rust::Slice<const Xyz> places) {
  std::vector<gp_Pnt> spots(places.size());
  std::transform(places.begin(), places.end(), spots.begin(), point);
  rust::Vec<bool> found;
  for (bool is_covered : covers(face.face, plane_of(face), spots))
    found.push_back(is_covered);
  return found;
}

rust::Vec<LooseLoop> loops_lacking_in(const FaceFacts &face, const FaceFacts &other) {
  rust::Vec<LooseLoop> found;
  for (const Loop &loop : without(loops_of(face.face), loops_of(other.face)))
    found.push_back({std::make_shared<Loop>(loop), bounds_of(loop.box)});
  return found;
}

// An edge that was only trimmed keeps its curve.
rust::Vec<Bounds> vanished_edges(rust::Slice<const LooseLoop> gone, rust::Slice<const LooseLoop> come) {
  std::set<const Geom_Curve *> curves;
  for (const LooseLoop &each : come)
    for (TopoDS_Iterator edge(each.held->wire); edge.More(); edge.Next())
      curves.insert(curve_of(edge.Value()));
  rust::Vec<Bounds> found;
  for (const LooseLoop &each : gone)
    for (TopoDS_Iterator edge(each.held->wire); edge.More(); edge.Next())
      if (curves.count(curve_of(edge.Value())) == 0) {
        Bnd_Box box;
        BRepBndLib::Add(edge.Value(), box, false);
        found.push_back(bounds_of(box));
      }
  return found;
}

std::shared_ptr<FaceFacts> relooped(const FaceFacts &face, rust::Slice<const LooseLoop> gone,
                                    rust::Slice<const LooseLoop> come) {
  std::vector<Loop> loops = loops_of(face.face), kept = without(loops, loops_in(gone));
  auto is_inside = [&](const LooseLoop &hole) -> bool {
    return covers(face.face, plane_of(face), {start_of(hole.held->wire)})[0];
  };
  if (kept.size() + gone.size() != loops.size() || (gone.empty() && !std::all_of(come.begin(), come.end(), is_inside)))
    return nullptr;
  bool keeps_outline = !kept.empty() && kept.back().wire.IsSame(loops.back().wire);
  std::vector<TopoDS_Shape> wires;
  wires.reserve(kept.size() + come.size());
  for (const Loop &loop : kept)
    wires.push_back(loop.wire);
  for (const LooseLoop &each : come)
    wires.push_back(each.held->wire);
  auto fresh = std::make_shared<FaceFacts>(face_within(face.face, wires));
  fresh->valid = true;
  if (keeps_outline)
    fresh->known_box = face.box();
  return fresh;
}

BrepPtr assembled(rust::Slice<const LooseFace> faces) {
  std::vector<TopoDS_Shape> all;
  for (const LooseFace &each : faces)
    all.push_back(each.facts->face);
  auto result = std::make_shared<Brep>(solid_bounded_by(all));
  if (face_count(*result) != faces.size())
    throw std::runtime_error("a face is there twice");
  for (size_t face = 0; face < faces.size(); ++face)
    result->facts[face] = faces[face].facts;
  result->proven.assign(result->proven.size(), true);
  return result;
}

} // namespace inkform
