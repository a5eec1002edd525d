// How a B-rep's faces and solids hang together, also where more than two faces meet along an edge.
#include "common.h"

#include <TopoDS_Vertex.hxx>

namespace inkform {

bool has_face_of(const Brep &brep, const Brep &other, size_t face) {
  int found = brep.faces.FindIndex(other.face(face));
  return found && brep.face(found - 1).IsEqual(other.face(face));
}

Matches matches_in(const Brep &brep, const Brep &other) {
  Matches found;
  for (size_t face = 0; face < face_count(brep); ++face) {
    int known = other.faces.FindIndex(brep.face(face));
    found.faces.push_back(known && other.face(known - 1).IsEqual(brep.face(face)) ? known - 1 : NONE);
  }
  for (int edge = 0; edge < brep.edges.Extent(); ++edge) {
    int known = other.edges.FindIndex(brep.edge(edge));
    found.edges.push_back(known ? known - 1 : NONE);
  }
  return found;
}

rust::Vec<Bound> rim(const Brep &brep, size_t face) {
  rust::Vec<Bound> found;
  for (size_t place = brep.first_sides.at(face); place < brep.first_sides.at(face + 1); ++place)
    if (const Side &side = brep.sides[place]; side.way == TopAbs_FORWARD || side.way == TopAbs_REVERSED)
      found.push_back({side.edge, side.way == TopAbs_REVERSED});
  return found;
}

rust::Vec<size_t> pinched_edges(const Brep &brep) {
  std::vector<int> sides(brep.edges.Extent());
  for (const Side &side : brep.sides)
    sides[side.edge] += side.way == TopAbs_INTERNAL ? 2 : 1;
  rust::Vec<size_t> found;
  for (size_t edge = 0; edge < sides.size(); ++edge)
    if (sides[edge] > 2 && !BRep_Tool::Degenerated(brep.edge(edge)))
      found.push_back(edge);
  return found;
}

// Every edge of a watertight shell is run along as often one way as the other.
bool is_watertight(const Brep &brep) {
  std::vector<int> balance(brep.edges.Extent());
  for (const Side &side : brep.sides)
    balance[side.edge] += (side.way == TopAbs_FORWARD) - (side.way == TopAbs_REVERSED);
  for (size_t edge = 0; edge < balance.size(); ++edge)
    if (balance[edge] != 0 && !BRep_Tool::Degenerated(brep.edge(edge)))
      return false;
  return true;
}

bool are_shells_whole(const Brep &brep) {
  DisjointSets skins(face_count(brep));
  std::vector<size_t> first_faces(brep.edges.Extent(), NONE);
  for (const Side &side : brep.sides)
    if (first_faces[side.edge] == NONE)
      first_faces[side.edge] = side.face;
    else
      skins.join(side.face, first_faces[side.edge]);
  // A shell's faces are numbered in a row.
  size_t first = 0;
  std::vector<bool> is_taken(face_count(brep));
  for (TopExp_Explorer shell(brep.shape, TopAbs_SHELL); shell.More(); shell.Next()) {
    size_t end = first + shell.Current().NbChildren();
    if (end == first || end > face_count(brep) || is_taken[skins.of(first)])
      return false;
    is_taken[skins.of(first)] = true;
    for (size_t face = first; face < end; ++face)
      if (skins.of(face) != skins.of(first))
        return false;
    first = end;
  }
  return first == face_count(brep);
}

bool is_one_skin(const Brep &brep) {
  return has_one_shell(brep.shape) && are_shells_whole(brep) && is_watertight(brep) && pinched_edges(brep).empty();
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

double looseness(const Brep &brep) {
  const NumberedShapes &vertices = brep.corners().vertices;
  double widest = 0;
  for (int index = 1; index <= vertices.Extent(); ++index)
    if (!vertices(index).IsNull())
      widest = std::max(widest, BRep_Tool::Tolerance(TopoDS::Vertex(vertices(index))));
  return widest;
}

size_t solid_count(const Brep &brep) {
  size_t count = 0;
  for (TopExp_Explorer solid(brep.shape, TopAbs_SOLID); solid.More(); solid.Next())
    ++count;
  return count;
}

} // namespace inkform
