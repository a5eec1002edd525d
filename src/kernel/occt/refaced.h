// Puts a solid together again from other faces and edges.
#pragma once

#include "brep.h"

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Curve.hxx>
#include <Precision.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>

namespace inkform {

inline TopoDS_Edge edge_between(const TopoDS_Vertex &start, const TopoDS_Vertex &end, const Handle(Geom_Curve) &curve,
                                double first, double last, double tolerance) {
  TopoDS_Edge made;
  BRep_Builder builder;
  builder.MakeEdge(made, curve, tolerance);
  builder.Add(made, start.Oriented(TopAbs_FORWARD));
  builder.Add(made, end.Oriented(TopAbs_REVERSED));
  builder.Range(made, first, last);
  return made;
}

// Pieces that merge into a whole torus or sphere leave a face with no wire, which the kernel cannot bound or mesh.
inline TopoDS_Shape with_seams(const TopoDS_Shape &merged, BRepTools_ReShape &changes) {
  bool has_any = false;
  for (TopExp_Explorer face(merged, TopAbs_FACE); face.More(); face.Next())
    if (face.Current().NbChildren() == 0) {
      BRepBuilderAPI_MakeFace whole(BRep_Tool::Surface(TopoDS::Face(face.Current())), Precision::Confusion());
      changes.Replace(face.Current().Oriented(TopAbs_FORWARD), whole.Face());
      has_any = true;
    }
  return has_any ? changes.Apply(merged, TopAbs_FACE) : merged;
}

// Whether one of a face's edges runs round its cylinder or cone as a thread does.
bool is_threaded(const TopoDS_Face &face);

// The kernel never finishes merging the turns of a thread, which together go round their surface more than once.
inline void keep_threads(ShapeUpgrade_UnifySameDomain &unifier, const TopoDS_Shape &shape) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    if (is_threaded(TopoDS::Face(face.Current())))
      for (TopExp_Explorer edge(face.Current(), TopAbs_EDGE); edge.More(); edge.Next())
        unifier.KeepShape(edge.Current());
}

// `replace` takes a face's index and the face, and gives what stands in its place, or nothing to leave it out.
// Healing may widen tolerances up to `loosest`.
template <class Replace> TopoDS_Shape refaced(const Brep &brep, double loosest, Replace replace) {
  BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (TopExp_Explorer old(brep.shape, TopAbs_SHELL); old.More(); old.Next()) {
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (TopExp_Explorer face(old.Current(), TopAbs_FACE); face.More(); face.Next()) {
      size_t index = brep.faces.FindIndex(face.Current()) - 1;
      if (std::optional<TopoDS_Shape> made = replace(index, TopoDS::Face(face.Current())))
        builder.Add(shell, *made);
    }
    shell.Closed(true);
    builder.Add(solid, shell);
  }
  ShapeFix_Shape healer(solid);
  healer.SetPrecision(Precision::Confusion());
  healer.SetMaxTolerance(loosest);
  healer.Perform();
  return healer.Shape();
}

} // namespace inkform
