// Tidying a solid from another system: simpler geometry, rejoined faces, and faces taken out.
#include "common.h"
#include "refaced.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepTools.hxx>
#include <ElCLib.hxx>
#include <GC_MakeCircle.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include <map>

namespace inkform {
namespace {

// Points at which a spline is compared with the line or circle that it may be.
constexpr int CHECKS = 23;

// The edge again on a line or a circle, if it is a spline that follows one; otherwise the edge itself.
TopoDS_Edge simplest(const TopoDS_Edge &edge, double tolerance) {
  if (BRep_Tool::Degenerated(edge))
    return edge;
  BRepAdaptor_Curve curve(edge);
  if (curve.GetType() <= GeomAbs_Parabola)
    return edge;
  auto at = [&](double share) { return at_share(curve, share); };
  auto follows = [&](const auto &simple) {
    for (int step = 0; step <= CHECKS; ++step)
      if (simple.Distance(at(double(step) / CHECKS)) > tolerance)
        return false;
    return true;
  };
  TopoDS_Vertex start = TopExp::FirstVertex(edge), end = TopExp::LastVertex(edge);
  auto along = [&](const Handle(Geom_Curve) &simple, double first, double last) {
    return edge_between(start, end, simple, first, last, BRep_Tool::Tolerance(edge));
  };
  if (double length = at(0).Distance(at(1)); length > tolerance)
    if (gp_Lin line(at(0), gp_Vec(at(0), at(1))); follows(line))
      return along(new Geom_Line(line), 0, length);
  GC_MakeCircle through(at(0), at(1. / 3), at(2. / 3));
  if (!through.IsDone() || !follows(through.Value()->Circ()))
    return edge;
  gp_Circ circle = through.Value()->Circ();
  double first = ElCLib::Parameter(circle, at(0));
  double last = start.IsSame(end) ? first + 2 * M_PI
                                  : ElCLib::InPeriod(ElCLib::Parameter(circle, at(1)), first, first + 2 * M_PI);
  return along(through.Value(), first, last);
}

gp_Pnt2d middle_of(const TopoDS_Face &face) {
  double u0, u1, v0, v1;
  BRepTools::UVBounds(face, u0, u1, v0, v1);
  return {(u0 + u1) / 2, (v0 + v1) / 2};
}

// Its seam is opposite the face's middle or, where the face has one, on the old seam.
Handle(Geom_Surface) surface_for(const Quadric &to, const TopoDS_Face &face) {
  gp_Pnt origin = point(to.origin);
  gp_Pnt2d middle = middle_of(face);
  gp_Vec axis = vector(to.axis), seam(BRepAdaptor_Surface(face, false).Value(middle.X(), middle.Y()), origin);
  double farthest = 0;
  for (TopExp_Explorer found(face, TopAbs_EDGE); found.More(); found.Next())
    if (const TopoDS_Edge &edge = TopoDS::Edge(found.Current()); BRep_Tool::IsClosed(edge, face))
      if (gp_Vec arm(origin, BRep_Tool::Pnt(TopExp::FirstVertex(edge))); (arm ^ axis).Magnitude() > farthest) {
        farthest = (arm ^ axis).Magnitude();
        seam = arm;
      }
  gp_Ax3 axes = (seam ^ axis).Magnitude() > Precision::Confusion() ? gp_Ax3(origin, axis, seam) : gp_Ax3(origin, axis);
  switch (to.kind) {
  case SurfaceKind::Plane: return new Geom_Plane(axes);
  case SurfaceKind::Cylinder: return new Geom_CylindricalSurface(axes, to.radius);
  case SurfaceKind::Cone: return new Geom_ConicalSurface(axes, to.second, to.radius);
  case SurfaceKind::Sphere: return new Geom_SphericalSurface(axes, to.radius);
  default: return new Geom_ToroidalSurface(axes, to.radius, to.second);
  }
}

bool faces_the_same_way(const Handle(Geom_Surface) &surface, const TopoDS_Face &forward) {
  BRepAdaptor_Surface old(forward, false);
  gp_Pnt2d middle = middle_of(forward);
  gp_Pnt2d foot = ShapeAnalysis_Surface(surface).ValueOfUV(old.Value(middle.X(), middle.Y()), Precision::Confusion());
  gp_Pnt ignored;
  gp_Vec along_u, along_v;
  surface->D1(foot.X(), foot.Y(), ignored, along_u, along_v);
  return (along_u ^ along_v).Dot(normal_at(old, middle)) > 0;
}

// The face on `to`, if that is given, and with `edges` for the B-rep's. Healing then finds its curves in the surface.
TopoDS_Shape remade(const Brep &brep, const TopoDS_Face &face, const Quadric *to,
                    const std::vector<TopoDS_Edge> &edges) {
  BRep_Builder builder;
  TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD)), made;
  Handle(Geom_Surface) surface = to ? surface_for(*to, forward) : BRep_Tool::Surface(forward);
  bool flips = to && !faces_the_same_way(surface, forward), differs = to;
  builder.MakeFace(made, surface, BRep_Tool::Tolerance(face));
  for (TopExp_Explorer old(forward, TopAbs_WIRE); old.More(); old.Next()) {
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (TopoDS_Iterator edge(old.Current()); edge.More(); edge.Next()) {
      const TopoDS_Edge &simple = edges[brep.edges.FindIndex(edge.Value()) - 1];
      differs |= !simple.IsSame(edge.Value());
      if (!to || !BRep_Tool::Degenerated(simple))
        builder.Add(wire, simple.Oriented(edge.Value().Orientation()));
    }
    if (wire.NbChildren() > 0)
      builder.Add(made, flips ? wire.Reversed() : wire);
  }
  made.Orientation(flips ? TopAbs::Reverse(face.Orientation()) : face.Orientation());
  return differs ? made : face;
}

bool is_helix(const TopoDS_Edge &edge, const TopoDS_Face &face) {
  if (BRep_Tool::Degenerated(edge) || BRepAdaptor_Curve(edge).GetType() <= GeomAbs_Parabola)
    return false;
  // Unrolled, it is a straight line that slopes.
  BRepAdaptor_Curve2d flat(edge, face);
  auto at = [&](double share) { return at_share(flat, share); };
  gp_Vec2d whole(at(0), at(1));
  if (std::abs(whole.X()) < 0.5 || std::abs(whole.Y()) < STRAY)
    return false;
  for (double share : {0.2, 0.4, 0.6, 0.8})
    if (gp_Vec2d part(at(0), at(share)); std::abs(part.X() / whole.X() - part.Y() / whole.Y()) > 0.01)
      return false;
  return true;
}

NumberedShapes corners_of_threads(const Brep &brep) {
  NumberedShapes corners;
  for (size_t face = 0; face < face_count(brep); ++face)
    if (is_threaded(brep.face(face)))
      TopExp::MapShapes(brep.face(face), TopAbs_VERTEX, corners);
  return corners;
}

} // namespace

bool is_threaded(const TopoDS_Face &face) {
  GeomAbs_SurfaceType type = type_of(face);
  if (type == GeomAbs_Cylinder || type == GeomAbs_Cone)
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
      if (is_helix(TopoDS::Edge(edge.Current()), face))
        return true;
  return false;
}

BrepPtr simplified(const Brep &original, rust::Slice<const Quadric> surfaces, double tolerance) {
  // Healing changes shapes in place.
  Brep brep(BRepBuilderAPI_Copy(original.shape).Shape());
  std::vector<TopoDS_Edge> edges;
  bool differs = !surfaces.empty();
  for (int index = 0; index < brep.edges.Extent(); ++index) {
    edges.push_back(simplest(TopoDS::Edge(brep.edge(index).Oriented(TopAbs_FORWARD)), tolerance));
    differs |= !edges.back().IsSame(brep.edge(index));
  }
  if (!differs)
    return std::make_shared<Brep>(original);
  std::map<size_t, const Quadric *> asked;
  for (const Quadric &surface : surfaces)
    asked[surface.face] = &surface;

  auto simpler = [&](size_t index, const TopoDS_Face &face) { return remade(brep, face, asked[index], edges); };
  return std::make_shared<Brep>(refaced(brep, 100 * tolerance, simpler));
}

BrepPtr rejoined(const Brep &brep, double tolerance) {
  // It can spoil its input even in its safe mode.
  TopoDS_Shape copy = BRepBuilderAPI_Copy(brep.shape).Shape();
  ShapeUpgrade_UnifySameDomain unifier(copy, true, true, false);
  keep_threads(unifier, copy);
  unifier.SetLinearTolerance(tolerance);
  unifier.SetAngularTolerance(SAME_DIRECTION);
  unifier.Build();
  BRepTools_ReShape seams;
  return std::make_shared<Brep>(with_seams(unifier.Shape(), seams));
}

BrepPtr without_faces(const Brep &brep, rust::Slice<const size_t> faces, bool is_traced, Descents &descents) {
  BRepAlgoAPI_Defeaturing removal;
  removal.SetShape(brep.shape);
  // Closing a gap beside a thread takes the kernel minutes, and then fails.
  NumberedShapes barred = corners_of_threads(brep);
  for (size_t face : faces) {
    TopExp_Explorer corner(brep.face(face), TopAbs_VERTEX);
    while (corner.More() && !barred.Contains(corner.Current()))
      corner.Next();
    if (!corner.More())
      removal.AddFaceToRemove(brep.face(face));
  }
  removal.SetToFillHistory(is_traced);
  removal.Build();
  if (!removal.IsDone())
    throw std::runtime_error("the faces could not be taken out");
  auto result = std::make_shared<Brep>(removal.Shape(), &brep);
  if (is_traced)
    descend_faces(descents, *result, brep, 0, removal);
  return result;
}

} // namespace inkform
