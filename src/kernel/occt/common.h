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
#include <TopoDS_Solid.hxx>
#include <gp_Pnt.hxx>

#include <stdexcept>

namespace inkform {

inline gp_Pnt point(Xyz from) { return {from.x, from.y, from.z}; }
inline gp_Vec vector(Xyz from) { return {from.x, from.y, from.z}; }
template <typename Triple> Xyz xyz(const Triple &from) { return {from.X(), from.Y(), from.Z()}; }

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

inline NumberedShapes subshapes(const TopoDS_Shape &shape, TopAbs_ShapeEnum type) {
  NumberedShapes found;
  TopExp::MapShapes(shape, type, found);
  return found;
}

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

// Records what became of each face of `from`. `history` is anything with OpenCASCADE's `Modified`.
template <typename History>
void descend_faces(Descents &descents, const Brep &result, const Brep &from, size_t operand, History &history) {
  for (size_t index = 0; index < face_count(from); ++index) {
    if (result.faces.Contains(from.face(index)))
      descend(descents, result, from.face(index), Source::Face, operand, index);
    else
      for (const TopoDS_Shape &piece : history.Modified(from.face(index)))
        descend(descents, result, piece, Source::Face, operand, index);
  }
}

} // namespace inkform
