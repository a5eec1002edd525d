// Shapes to measure between, and the distance between two.
#include "common.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pln.hxx>

namespace inkform {

BrepPtr excerpt(const Brep &brep, rust::Slice<const size_t> faces, rust::Slice<const size_t> edges) {
  TopoDS_Compound chosen = empty_compound();
  for (size_t face : faces)
    BRep_Builder().Add(chosen, brep.face(face));
  for (size_t edge : edges)
    BRep_Builder().Add(chosen, brep.edge(edge));
  return std::make_shared<Brep>(chosen);
}

BrepPtr lone_vertex(Xyz at) { return std::make_shared<Brep>(BRepBuilderAPI_MakeVertex(point(at)).Vertex()); }

BrepPtr lone_square(Xyz middle, Xyz normal, double half) {
  gp_Pln plane(point(middle), vector(normal));
  return std::make_shared<Brep>(BRepBuilderAPI_MakeFace(plane, -half, half, -half, half).Face());
}

double edge_length(const Brep &brep) {
  double sum = 0;
  for (int edge = 0; edge < brep.edges.Extent(); ++edge)
    if (!BRep_Tool::Degenerated(brep.edge(edge))) {
      BRepAdaptor_Curve curve(brep.edge(edge));
      sum += GCPnts_AbscissaPoint::Length(curve, Precision::Confusion());
    }
  return sum;
}

rust::Vec<Xyz> nearest_points(const Brep &first, const Brep &second) {
  BRepExtrema_DistShapeShape search(first.shape, second.shape);
  if (!search.IsDone() || search.NbSolution() == 0)
    throw std::runtime_error("no nearest points were found");
  rust::Vec<Xyz> found;
  for (int solution = 1; solution <= search.NbSolution(); ++solution) {
    found.push_back(xyz(search.PointOnShape1(solution)));
    found.push_back(xyz(search.PointOnShape2(solution)));
  }
  return found;
}

} // namespace inkform
