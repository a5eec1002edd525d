// Puts a solid together again from other faces and edges.
#pragma once

#include "body.h"

#include <BRep_Builder.hxx>
#include <Geom_Curve.hxx>
#include <Precision.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>

namespace inkform {

inline TopoDS_Edge edge_between(const TopoDS_Vertex &start, const TopoDS_Vertex &end, const Handle(Geom_Curve) &curve, double first,
                                double last, double tolerance) {
  TopoDS_Edge made;
  BRep_Builder builder;
  builder.MakeEdge(made, curve, tolerance);
  builder.Add(made, start.Oriented(TopAbs_FORWARD));
  builder.Add(made, end.Oriented(TopAbs_REVERSED));
  builder.Range(made, first, last);
  return made;
}

// `replace` takes a face's index and the face, and gives what stands in its place, or nothing to leave it out.
// Healing may widen tolerances up to `loosest`.
template <class Replace> TopoDS_Shape refaced(const Body &body, double loosest, Replace replace) {
  BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (TopExp_Explorer old(body.shape, TopAbs_SHELL); old.More(); old.Next()) {
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (TopExp_Explorer face(old.Current(), TopAbs_FACE); face.More(); face.Next()) {
      size_t index = body.faces.FindIndex(face.Current()) - 1;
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
