// How a B-rep's faces and solids hang together, also where more than two faces meet along an edge.
#include "common.h"

namespace inkform {

bool has_face_of(const Brep &brep, const Brep &other, size_t face) {
  int found = brep.faces.FindIndex(other.face(face));
  return found && brep.face(found - 1).IsEqual(other.face(face));
}

rust::Vec<Bound> rim(const Brep &brep, size_t face) {
  rust::Vec<Bound> found;
  for (TopExp_Explorer edge(brep.face(face), TopAbs_EDGE); edge.More(); edge.Next()) {
    TopAbs_Orientation way = edge.Current().Orientation();
    if (way != TopAbs_FORWARD && way != TopAbs_REVERSED)
      continue;
    found.push_back({size_t(brep.edges.FindIndex(edge.Current()) - 1), way == TopAbs_REVERSED});
  }
  return found;
}

rust::Vec<size_t> pinched_edges(const Brep &brep) {
  std::vector<int> sides(brep.edges.Extent());
  for (size_t face = 0; face < face_count(brep); ++face)
    for (TopExp_Explorer edge(brep.face(face), TopAbs_EDGE); edge.More(); edge.Next())
      sides[brep.edges.FindIndex(edge.Current()) - 1] += edge.Current().Orientation() == TopAbs_INTERNAL ? 2 : 1;
  rust::Vec<size_t> found;
  for (size_t edge = 0; edge < sides.size(); ++edge)
    if (sides[edge] > 2 && !BRep_Tool::Degenerated(brep.edge(edge)))
      found.push_back(edge);
  return found;
}

rust::Vec<Xyz> shared_corners(const Brep &brep) {
  rust::Vec<Xyz> found;
  if (solid_count(brep) < 2)
    return found;
  ShapeMap<int> owners;
  int place = 0;
  for (TopExp_Explorer solid(brep.shape, TopAbs_SOLID); solid.More(); solid.Next(), ++place)
    for (TopExp_Explorer corner(solid.Current(), TopAbs_VERTEX); corner.More(); corner.Next()) {
      if (const int *owner = owners.Seek(corner.Current()); owner && *owner != place)
        found.push_back(xyz(BRep_Tool::Pnt(TopoDS::Vertex(corner.Current()))));
      owners.Bind(corner.Current(), place);
    }
  return found;
}

double looseness(const Brep &brep) { return BRep_Tool::MaxTolerance(brep.shape, TopAbs_VERTEX); }

size_t solid_count(const Brep &brep) {
  size_t count = 0;
  for (TopExp_Explorer solid(brep.shape, TopAbs_SOLID); solid.More(); solid.Next())
    ++count;
  return count;
}

} // namespace inkform
