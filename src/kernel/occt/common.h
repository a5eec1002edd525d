// What the bridge's source files share.
#pragma once

#include "inkform/src/kernel/bridge.rs.h"
#include "tolerance.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <gp_Ax3.hxx>
#include <gp_Pnt.hxx>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace inkform {

// In the place of an index.
constexpr size_t NONE = SIZE_MAX;

inline gp_Pnt point(Xyz from) { return {from.x, from.y, from.z}; }
inline gp_Vec vector(Xyz from) { return {from.x, from.y, from.z}; }
template <typename Triple> Xyz xyz(const Triple &from) { return {from.X(), from.Y(), from.Z()}; }

inline Bounds bounds_of(const Bnd_Box &box) { return {xyz(box.CornerMin()), xyz(box.CornerMax())}; }

inline std::array<gp_Pnt, 8> corners_of(const Bnd_Box &box) {
  std::array<gp_Pnt, 2> ends{box.CornerMin(), box.CornerMax()};
  std::array<gp_Pnt, 8> found;
  for (size_t corner = 0; corner < found.size(); ++corner)
    found.at(corner) = {ends.at(corner % 2).X(), ends.at(corner / 2 % 2).Y(), ends.at(corner / 4).Z()};
  return found;
}

// The least and the greatest, along an axis from its origin.
inline std::array<double, 2> heights_of(const Bnd_Box &box, const gp_Ax1 &axis) {
  std::array<double, 2> found{Precision::Infinite(), -Precision::Infinite()};
  for (const gp_Pnt &corner : corners_of(box)) {
    double height = gp_Vec(axis.Location(), corner) * gp_Vec(axis.Direction());
    found = {std::min(found[0], height), std::max(found[1], height)};
  }
  return found;
}

// Of a flat face, with z outward.
inline gp_Ax3 plane_of(const FaceFacts &face) {
  return {point(face.surface().origin), vector(face.surface().direction)};
}

// A union-find forest with path halving.
class DisjointSets {
public:
  explicit DisjointSets(size_t count) : parents(count) { std::iota(parents.begin(), parents.end(), 0); }

  size_t of(size_t member) {
    while (parents[member] != member)
      member = parents[member] = parents[parents[member]];
    return member;
  }

  void join(size_t first, size_t second) { parents[of(first)] = of(second); }

private:
  std::vector<size_t> parents;
};

inline TopoDS_Compound empty_compound() {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  return compound;
}

inline TopoDS_Solid solid_of(const TopoDS_Shape &shell) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  return solid;
}

inline TopoDS_Shell shell_of(const std::vector<TopoDS_Shape> &faces) {
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (const TopoDS_Shape &face : faces)
    BRep_Builder().Add(shell, face);
  shell.Closed(true);
  return shell;
}

inline TopoDS_Solid solid_bounded_by(const std::vector<TopoDS_Shape> &faces) { return solid_of(shell_of(faces)); }

inline std::vector<TopoDS_Shape> wires_of(const TopoDS_Shape &face) {
  std::vector<TopoDS_Shape> wires;
  for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
    wires.push_back(wire.Value());
  return wires;
}

// A face on the same surface, and the same way round.
inline TopoDS_Face face_within(const TopoDS_Shape &like, const std::vector<TopoDS_Shape> &wires) {
  TopoDS_Shape face = like.EmptyCopied();
  for (const TopoDS_Shape &wire : wires)
    BRep_Builder().Add(face, wire);
  return TopoDS::Face(face);
}

inline TopoDS_Face with_more_holes(const TopoDS_Shape &face, const std::vector<TopoDS_Shape> &holes) {
  std::vector<TopoDS_Shape> wires = wires_of(face);
  wires.insert(wires.end(), holes.begin(), holes.end());
  return face_within(face, wires);
}

inline NumberedShapes subshapes(const TopoDS_Shape &shape, TopAbs_ShapeEnum type) {
  NumberedShapes found;
  TopExp::MapShapes(shape, type, found);
  return found;
}

inline bool has_one_shell(const TopoDS_Shape &shape) { return subshapes(shape, TopAbs_SHELL).Extent() == 1; }

bool is_watertight(const Brep &brep);
// Whether each shell's faces hang together, and none with another shell's.
bool are_shells_whole(const Brep &brep);

// The solid itself, where a compound holds only one.
inline TopoDS_Shape unwrapped(const TopoDS_Shape &shape) {
  NumberedShapes solids = subshapes(shape, TopAbs_SOLID);
  return solids.Extent() == 1 ? solids(1) : shape;
}

inline GeomAbs_SurfaceType type_of(const TopoDS_Face &face) { return BRepAdaptor_Surface(face, false).GetType(); }

double area_of(const TopoDS_Shape &shape);

// A curve's point at a share of its range, from 0 to 1.
template <typename Curve> auto at_share(const Curve &curve, double share) {
  return curve.Value((1 - share) * curve.FirstParameter() + share * curve.LastParameter());
}

// Outward, and of any length.
inline gp_Vec normal_at(const BRepAdaptor_Surface &surface, gp_Pnt2d at) {
  gp_Pnt ignored;
  gp_Vec along_u, along_v;
  surface.D1(at.X(), at.Y(), ignored, along_u, along_v);
  return surface.Face().Orientation() == TopAbs_REVERSED ? along_v ^ along_u : along_u ^ along_v;
}

// Records that the faces of `made` which are in `result` came from the given source.
inline void descend(Descents &descents, const Brep &result, const TopoDS_Shape &made, Source source, size_t operand,
                    size_t index) {
  for (TopExp_Explorer face(made, TopAbs_FACE); face.More(); face.Next())
    if (int found = result.faces.FindIndex(face.Current()))
      descents.push_back({source, operand, index, size_t(found - 1)});
}

// Carries descents on through a further turn of an operation, which began with `between`.
// `own` gives those of the turn that do not come from a face of that.
template <typename Own> Descents followed(const Descents &earlier, const Descents &turn, const Brep &between, Own own) {
  std::vector<std::vector<Descent>> origins(face_count(between));
  for (const Descent &origin : earlier)
    origins[origin.face].push_back(origin);
  Descents all;
  for (const Descent &step : turn)
    if (step.operand > 0 || step.source != Source::Face)
      all.push_back(own(step));
    else
      for (const Descent &origin : origins[step.index])
        all.push_back({origin.source, origin.operand, origin.index, step.face});
  return all;
}

// Records what became of each face of `from`. `history` is anything with OpenCASCADE's `Modified`.
template <typename History>
void descend_faces(Descents &descents, const Brep &result, const Brep &from, size_t operand, History &history) {
  for (size_t index = 0; index < face_count(from); ++index) {
    if (int found = result.faces.FindIndex(from.face(index)))
      descents.push_back({Source::Face, operand, index, size_t(found - 1)});
    else
      for (const TopoDS_Shape &piece : history.Modified(from.face(index)))
        descend(descents, result, piece, Source::Face, operand, index);
  }
}

} // namespace inkform
