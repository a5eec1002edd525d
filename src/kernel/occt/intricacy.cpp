// Counts of what makes a B-rep slow to work on.
#include "common.h"

#include <BRepAdaptor_Curve.hxx>

namespace inkform {

Intricacy intricacy(const Brep &brep, bool only_new) {
  Intricacy found{face_count(brep), 0, 0, 0, 0, 0};
  NumberedShapes edges;
  for (size_t index = 0; index < face_count(brep); ++index) {
    if (only_new && brep.facts[index].use_count() > 1)
      continue;
    TopExp::MapShapes(brep.face(index), TopAbs_EDGE, edges);
    GeomAbs_SurfaceType type = type_of(brep.face(index));
    found.round_faces += type > GeomAbs_Plane && type <= GeomAbs_Torus;
    found.free_faces += type > GeomAbs_Torus;
  }
  found.edges = edges.Extent();
  for (int index = 1; index <= edges.Extent(); ++index)
    if (const TopoDS_Edge &edge = TopoDS::Edge(edges(index));
        BRep_Tool::IsGeometric(edge) && !BRep_Tool::Degenerated(edge)) {
      BRepAdaptor_Curve curve(edge);
      found.free_edges += curve.GetType() > GeomAbs_Circle;
      found.poles += curve.GetType() == GeomAbs_BSplineCurve ? curve.NbPoles() : 0;
    }
  return found;
}

} // namespace inkform
