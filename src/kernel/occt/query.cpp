// Questions about a B-rep: its surfaces, its curves and their boxes.
#include "loops.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <ElCLib.hxx>
#include <ElSLib.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>

namespace inkform {
namespace {

Bnd_Box tight_box(const TopoDS_Shape &shape) {
  Bnd_Box box;
  BRepBndLib::AddOptimal(shape, box, false, false);
  box.SetGap(0);
  return box;
}

// The kernel searches a torus for milliseconds. Its extremes are on its edges, or where it faces along an axis.
Bnd_Box tight_box_of_torus(const TopoDS_Face &face) {
  Bnd_Box box;
  for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
    BRepBndLib::AddOptimal(edge.Current(), box, false, false);
  box.SetGap(0);
  gp_Torus torus = BRepAdaptor_Surface(face, false).Torus();
  const gp_Ax3 &axes = torus.Position();
  std::optional<BRepTopAdaptor_FClass2d> inside;
  for (const gp_Dir &way : {gp::DX(), gp::DY(), gp::DZ()}) {
    double x = way * axes.XDirection(), y = way * axes.YDirection(), z = way * axes.Direction();
    for (double side : {0.0, M_PI})
      for (double back : {0.0, M_PI}) {
        double u = std::atan2(y, x) + side, v = std::atan2(z, x * std::cos(u) + y * std::sin(u)) + back;
        gp_Pnt spot = ElSLib::Value(u, v, torus);
        double height = way.XYZ() * spot.XYZ();
        if (way.XYZ() * box.CornerMin().XYZ() <= height && height <= way.XYZ() * box.CornerMax().XYZ())
          continue;
        if (!inside)
          inside.emplace(face, Precision::PConfusion());
        if (inside->Perform({ElCLib::InPeriod(u, 0, 2 * M_PI), ElCLib::InPeriod(v, 0, 2 * M_PI)}) == TopAbs_IN)
          box.Add(spot);
      }
  }
  return box;
}

Bnd_Box tight_box_of_face(const TopoDS_Face &face) {
  if (is_flat_with_many_loops(face))
    return tight_box(loops_of(face).back().wire);
  return type_of(face) == GeomAbs_Torus && face.NbChildren() > 0 ? tight_box_of_torus(face) : tight_box(face);
}

// On a plane the kernel keeps no p-curves, and would work this one out.
gp_Vec normal_along(const TopoDS_Edge &edge, const FaceFacts &facts) {
  if (facts.surface().kind == SurfaceKind::Plane)
    return vector(facts.surface().direction);
  double first, last;
  gp_Pnt2d at = BRep_Tool::CurveOnSurface(edge, facts.face, first, last)->Value((first + last) / 2);
  return normal_at(BRepAdaptor_Surface(facts.face, false), at);
}

// Lofts, sweeps and other systems' files hold flat faces as splines.
Surface free_form(const BRepAdaptor_Surface &surface) {
  if (surface.GetType() != GeomAbs_BSplineSurface || !GeomLib_IsPlanarSurface(surface.BSpline()).IsPlanar())
    return {SurfaceKind::Other, {}, {}, 0};
  gp_Pnt2d middle((surface.FirstUParameter() + surface.LastUParameter()) / 2,
                  (surface.FirstVParameter() + surface.LastVParameter()) / 2);
  gp_Vec normal = normal_at(surface, middle);
  if (normal.Magnitude() <= gp::Resolution())
    return {SurfaceKind::Other, {}, {}, 0};
  return {SurfaceKind::Plane, xyz(surface.Value(middle.X(), middle.Y())), xyz(normal.Normalized()), 0};
}

Surface surface_of(const TopoDS_Face &face) {
  BRepAdaptor_Surface of(face, false);
  auto round = [](SurfaceKind kind, const gp_Ax3 &axes, double radius) {
    return Surface{kind, xyz(axes.Location()), xyz(axes.Direction()), radius};
  };
  switch (of.GetType()) {
  case GeomAbs_Plane: {
    gp_Ax3 axes = of.Plane().Position();
    bool outward = axes.Direct() == (face.Orientation() != TopAbs_REVERSED);
    return {SurfaceKind::Plane, xyz(axes.Location()), xyz(outward ? axes.Direction() : -axes.Direction()), 0};
  }
  case GeomAbs_Cylinder: return round(SurfaceKind::Cylinder, of.Cylinder().Position(), of.Cylinder().Radius());
  case GeomAbs_Cone: return round(SurfaceKind::Cone, of.Cone().Position(), of.Cone().RefRadius());
  case GeomAbs_Sphere: return round(SurfaceKind::Sphere, of.Sphere().Position(), of.Sphere().Radius());
  case GeomAbs_Torus: return round(SurfaceKind::Torus, of.Torus().Position(), of.Torus().MinorRadius());
  default: return free_form(of);
  }
}

} // namespace

const Surface &FaceFacts::surface() const {
  if (!known_surface)
    known_surface = std::make_shared<Surface>(surface_of(face));
  return *known_surface;
}

const Bnd_Box &FaceFacts::box() const {
  if (!known_box)
    known_box = tight_box_of_face(face);
  return *known_box;
}

Surface surface(const Brep &brep, size_t face) { return brep.facts.at(face)->surface(); }

template <typename Curve> static Track track_of(const Curve &of) {
  double first = of.FirstParameter(), last = of.LastParameter();
  Track found{TrackKind::Other, xyz(of.Value(first)), xyz(of.Value((first + last) / 2)), xyz(of.Value(last)), {}, {}};
  if (of.GetType() == GeomAbs_Line)
    found.kind = TrackKind::Line;
  if (of.GetType() == GeomAbs_Ellipse)
    found.kind = TrackKind::Ellipse;
  if (of.GetType() == GeomAbs_Circle) {
    found.kind = TrackKind::Circle;
    found.centre = xyz(of.Circle().Location());
    found.axis = xyz(of.Circle().Axis().Direction());
  }
  return found;
}

// A stroke asks this of every edge, and most need none of what an edge's own adaptor prepares.
Track track(const Brep &brep, size_t edge) {
  TopLoc_Location location;
  double first, last;
  const Handle(Geom_Curve) &curve = BRep_Tool::Curve(brep.edge(edge), location, first, last);
  return !curve.IsNull() && location.IsIdentity() ? track_of(GeomAdaptor_Curve(curve, first, last))
                                                  : track_of(BRepAdaptor_Curve(brep.edge(edge)));
}

bool is_smooth(const Brep &brep, size_t edge, size_t left, size_t right) {
  gp_Vec a = normal_along(brep.edge(edge), *brep.facts.at(left)),
         b = normal_along(brep.edge(edge), *brep.facts.at(right));
  return a.Dot(b) > std::cos(CREASE_ANGLE) * a.Magnitude() * b.Magnitude();
}

Bounds face_bounds(const Brep &brep, size_t face) { return bounds_of(brep.box(face)); }

Bounds edge_bounds(const Brep &brep, size_t edge) { return bounds_of(tight_box(brep.edge(edge))); }

double reach(const Brep &brep, Xyz direction) {
  gp_Trsf upright;
  upright.SetTransformation(gp_Ax3(gp::Origin(), vector(direction)));
  // Only a face whose own box reaches further than any face so far needs measuring.
  std::vector<std::pair<double, size_t>> hopes(face_count(brep));
  for (size_t face = 0; face < hopes.size(); ++face)
    hopes[face] = {brep.box(face).Transformed(upright).CornerMax().Z(), face};
  std::sort(hopes.rbegin(), hopes.rend());
  std::optional<double> furthest;
  for (auto [hope, face] : hopes) {
    if (furthest && hope <= *furthest + CONVERGED_POINT)
      break;
    double own = tight_box_of_face(TopoDS::Face(brep.face(face).Moved(upright))).CornerMax().Z();
    furthest = std::max(furthest.value_or(own), own);
  }
  if (!furthest)
    throw std::runtime_error("there is nothing to measure");
  return *furthest;
}

double distance_to_face(const Brep &brep, size_t face, Xyz from) {
  return BRepExtrema_DistShapeShape(BRepBuilderAPI_MakeVertex(point(from)), brep.face(face)).Value();
}

} // namespace inkform
