// Volume, area and inertia. By the divergence theorem, each is a sum over the faces.
#include "loops.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepGProp.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRepGProp_VinertGK.hxx>
#include <OSD_Parallel.hxx>

namespace inkform {
namespace {

// Fewer are done before other threads would have started.
constexpr size_t FACES_FOR_ALL_CORES = 64;

// Fixed-order integration is exact enough on lines and circles, but not along a spline.
bool needs_adaptive_integration(const TopoDS_Face &face) {
  for (TopExp_Explorer found(face, TopAbs_EDGE); found.More(); found.Next()) {
    const TopoDS_Edge &edge = TopoDS::Edge(found.Current());
    if (!BRep_Tool::Degenerated(edge) && BRepAdaptor_Curve(edge).GetType() > GeomAbs_Circle)
      return true;
  }
  return type_of(face) > GeomAbs_Torus;
}

// The cone from `apex` to a face. Gauss-Kronrod alone follows a spline's spans along an edge, but over
// a spline surface it takes many seconds.
GProp_GProps cone_to(const TopoDS_Face &face, const gp_Pnt &apex, bool adaptive, bool with_inertia = false) {
  BRepGProp_Domain domain(face);
  BRepGProp_Face plain(face), spanwise(face, true);
  if (!adaptive)
    return BRepGProp_Vinert(plain, domain, apex);
  if (type_of(face) == GeomAbs_BSplineSurface)
    return BRepGProp_Vinert(plain, domain, apex, GAUSS_ERROR);
  return BRepGProp_VinertGK(spanwise, domain, apex, KRONROD_ERROR, true, with_inertia);
}

// Near the B-rep, for precision, and off its planes of symmetry, where a face's cone could come to nothing.
gp_Pnt apex_of(const Brep &brep) { return brep.box(0).CornerMin().Translated(gp_Vec(0.137, 0.291, 0.413)); }

const Integrals &integrals_of(const Brep &brep, bool with_inertia) {
  if (brep.integrals && (brep.integrals->has_inertia || !with_inertia))
    return *brep.integrals;
  gp_Pnt apex = apex_of(brep);
  std::vector<Integrals> shares(face_count(brep));
  auto integrate = [&](int index) {
    const TopoDS_Face &face = brep.face(index);
    bool adaptive = needs_adaptive_integration(face);
    GProp_GProps skin;
    if (adaptive)
      BRepGProp::SurfaceProperties(face, skin, AREA_ERROR);
    else
      BRepGProp::SurfaceProperties(face, skin);
    GProp_GProps cone = cone_to(face, apex, adaptive, with_inertia);
    shares[index] = {cone, cone.Mass(), skin.Mass(), cone.Mass() * cone.CentreOfMass().XYZ(),
                     with_inertia || !adaptive};
  };
  OSD_Parallel::For(0, int(shares.size()), integrate, shares.size() < FACES_FOR_ALL_CORES);
  Integrals whole{GProp_GProps(apex), 0, 0, {}, true};
  for (const Integrals &share : shares) {
    whole.cone.Add(share.cone);
    whole.volume += share.volume;
    whole.moment += share.moment;
    whole.area += share.area;
    whole.has_inertia &= share.has_inertia;
  }
  return brep.integrals.emplace(whole);
}

} // namespace

double FaceFacts::volume() const {
  if (!known_volume)
    known_volume = cone_volume(face);
  return *known_volume;
}

double volume(const Brep &brep) {
  double sum = 0;
  for (const auto &face : brep.facts)
    sum += face->volume();
  return sum;
}

Mass mass(const Brep &brep) {
  const Integrals &whole = integrals_of(brep, false);
  return {whole.volume, whole.area, xyz(whole.moment / whole.volume)};
}

rust::Vec<double> inertia(const Brep &brep) {
  gp_Mat tensor = integrals_of(brep, true).cone.MatrixOfInertia();
  rust::Vec<double> found;
  for (int cell = 0; cell < 9; ++cell)
    found.push_back(tensor(cell / 3 + 1, cell % 3 + 1));
  return found;
}

} // namespace inkform
