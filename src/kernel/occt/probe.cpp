// The shape of a B-rep's surface at sample points.
#include "common.h"

#include <BRepGProp.hxx>
#include <BRepLProp_SLProps.hxx>
#include <BRepTools.hxx>
#include <GProp_GProps.hxx>
#include <Geom2d_Curve.hxx>

namespace inkform {
namespace {

// Poles and tips, which have no normal, are left out.
void add_probe(rust::Vec<Probe> &probes, const BRepAdaptor_Surface &surface, gp_Pnt2d at) {
  BRepLProp_SLProps local(surface, at.X(), at.Y(), 2, Precision::Confusion());
  gp_Vec normal = normal_at(surface, at);
  if (normal.Magnitude() <= NULL_NORMAL || !local.IsCurvatureDefined())
    return;
  double sharpest =
      std::abs(local.MaxCurvature()) > std::abs(local.MinCurvature()) ? local.MaxCurvature() : local.MinCurvature();
  double outward = normal.Dot(local.Normal()) > 0 ? 1 : -1;
  probes.push_back({xyz(local.Value()), xyz(normal.Normalized()), -outward * sharpest});
}

} // namespace

rust::Vec<Probe> probe_face(const Brep &brep, size_t face, size_t each_way) {
  BRepAdaptor_Surface surface(brep.face(face));
  auto spread = [&](size_t step, double first, double last) {
    return first + (last - first) * (step + 0.5) / each_way;
  };
  rust::Vec<Probe> probes;
  for (size_t row = 0; row < each_way; ++row)
    for (size_t column = 0; column < each_way; ++column)
      add_probe(probes, surface,
                {spread(row, surface.FirstUParameter(), surface.LastUParameter()),
                 spread(column, surface.FirstVParameter(), surface.LastVParameter())});
  return probes;
}

rust::Vec<Probe> probe_edge(const Brep &brep, size_t edge, size_t face, size_t count) {
  double first, last;
  Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(brep.edge(edge), brep.face(face), first, last);
  if (curve.IsNull())
    throw std::runtime_error("an edge is not on its face");
  BRepAdaptor_Surface surface(brep.face(face), false);
  rust::Vec<Probe> probes;
  for (size_t step = 0; step < count; ++step)
    add_probe(probes, surface, curve->Value(first + (last - first) * (step + 0.5) / count));
  return probes;
}

bool is_free_form(const Brep &brep, size_t face) { return type_of(brep.face(face)) > GeomAbs_Torus; }

double area_of(const TopoDS_Shape &shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties);
  return properties.Mass();
}

double face_area(const Brep &brep, size_t face) { return area_of(brep.face(face)); }

rust::Vec<size_t> open_edges(const Brep &brep) {
  std::vector<int> uses(brep.edges.Extent());
  for (size_t face = 0; face < face_count(brep); ++face)
    for (TopExp_Explorer edge(brep.face(face), TopAbs_EDGE); edge.More(); edge.Next())
      uses[brep.edges.FindIndex(edge.Current()) - 1] += 1;
  rust::Vec<size_t> open;
  for (size_t edge = 0; edge < uses.size(); ++edge)
    if (uses[edge] == 1 && !BRep_Tool::Degenerated(brep.edge(edge)))
      open.push_back(edge);
  return open;
}

} // namespace inkform
