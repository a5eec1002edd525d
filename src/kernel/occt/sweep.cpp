// Solids made by moving a profile.
#include "common.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepOffsetAPI_MakePipeShell.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <GC_MakeSegment.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>

namespace inkform {
namespace {

using Curve = Handle(Geom_Curve);
// Each edge of a profile, with the `curve` number of its segment.
using Sides = std::vector<std::pair<TopoDS_Edge, size_t>>;

Curve ellipse_of(const Segment &segment) {
  gp_Pnt centre = point(segment.points[0]);
  gp_Vec first(centre, point(segment.points[1])), second(centre, point(segment.points[2]));
  double a = first.Magnitude(), b = second.Magnitude();
  gp_Ax2 axes(centre, first ^ second, a > b - Precision::Confusion() ? first : second);
  if (std::abs(a - b) < Precision::Confusion())
    return new Geom_Circle(axes, a);
  return new Geom_Ellipse(axes, std::max(a, b), std::min(a, b));
}

Curve spline_of(const NCollection_Array1<gp_Pnt> &poles) {
  int spans = poles.Length() / 3;
  NCollection_Array1<double> knots(0, spans);
  NCollection_Array1<int> repeats(0, spans);
  for (int knot = 0; knot <= spans; ++knot) {
    knots(knot) = knot == 0 ? 0 : knots(knot - 1) + poles(3 * knot - 2).Distance(poles(3 * knot + 1));
    repeats(knot) = knot == 0 || knot == spans ? 4 : 3;
  }
  // The spans join smoothly, but fillets and offsets believe only what the knots say.
  Handle(Geom_BSplineCurve) spline = new Geom_BSplineCurve(poles, knots, repeats, 3);
  for (int knot = 2; knot <= spans; ++knot)
    spline->RemoveKnot(knot, 1, Precision::Confusion());
  return spline;
}

Curve curve_of(const Segment &segment) {
  NCollection_Array1<gp_Pnt> poles(1, int(segment.points.size()));
  for (int index = 1; index <= poles.Length(); ++index)
    poles(index) = point(segment.points[index - 1]);
  switch (segment.kind) {
  case SegmentKind::Line: return Curve(GC_MakeSegment(poles(1), poles(2)).Value().get());
  case SegmentKind::Arc: return Curve(GC_MakeArcOfCircle(poles(1), poles(2), poles(3)).Value().get());
  case SegmentKind::Ellipse: return ellipse_of(segment);
  case SegmentKind::Conic: {
    NCollection_Array1<double> weights(1, 3);
    weights.Init(1);
    weights(2) = segment.weight;
    return new Geom_BezierCurve(poles, weights);
  }
  default: return spline_of(poles);
  }
}

// The wire is assembled by hand because MakeWire may copy edges, and the copies would have no history.
TopoDS_Wire wire_of(const Wire &from, Sides &sides) {
  BRep_Builder builder;
  TopoDS_Wire wire;
  builder.MakeWire(wire);
  TopoDS_Vertex first, start;
  for (const Segment &segment : from.segments) {
    Curve curve = curve_of(segment);
    double begins = curve->FirstParameter(), ends = curve->LastParameter();
    if (first.IsNull())
      first = start = BRepBuilderAPI_MakeVertex(curve->Value(begins));
    bool closes = &segment == &from.segments.back() && curve->Value(ends).IsEqual(BRep_Tool::Pnt(first), FIT);
    TopoDS_Vertex end = closes ? first : BRepBuilderAPI_MakeVertex(curve->Value(ends)).Vertex();
    TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(curve, start, end, begins, ends);
    builder.Add(wire, edge);
    wire.Closed(closes);
    sides.emplace_back(edge, segment.curve);
    start = end;
  }
  return wire;
}

gp_Pln plane_of(const Patch &patch, const gp_Vec &) { return {point(patch.origin), vector(patch.normal)}; }

// The kernel tells a revolve's inside by the middle of the profile's box. A box askew to the axis can have its middle
// on the other side, and the solid is then inside out.
gp_Pln plane_of(const Patch &patch, const gp_Ax1 &axis, double) {
  return gp_Ax3(point(patch.origin), vector(patch.normal), axis.Direction());
}

TopoDS_Face face_of(const Patch &patch, const gp_Pln &plane, Sides &sides) {
  BRepBuilderAPI_MakeFace face(plane);
  for (const Wire &wire : patch.wires)
    face.Add(wire_of(wire, sides));
  return face;
}

// Each patch is swept alone, since the kernel takes quadratic time over a compound of them.
template <class Maker, class... Motion>
BrepPtr swept(rust::Slice<const Patch> patches, Descents &descents, Motion... motion) {
  TopoDS_Compound solids = empty_compound(), starts = empty_compound(), ends = empty_compound();
  std::vector<std::pair<TopoDS_Shape, size_t>> walls;
  for (const Patch &patch : patches) {
    Sides sides;
    Maker maker(face_of(patch, plane_of(patch, motion...), sides), motion..., true);
    BRep_Builder().Add(solids, maker.Shape());
    BRep_Builder().Add(starts, maker.FirstShape());
    BRep_Builder().Add(ends, maker.LastShape());
    for (const auto &[edge, curve] : sides) {
      for (const TopoDS_Shape &side : maker.Generated(edge))
        walls.emplace_back(side, curve);
      // After a whole turn, Generated leaves out the flat rings.
      if constexpr (std::is_same_v<Maker, BRepPrimAPI_MakeRevol>)
        walls.emplace_back(const_cast<BRepSweep_Revol &>(maker.Revol()).Shape(edge), curve);
    }
  }
  auto result = std::make_shared<Brep>(solids);
  for (const auto &[wall, curve] : walls)
    descend(descents, *result, wall, Source::Curve, 0, curve);
  descend(descents, *result, starts, Source::StartCap, 0, 0);
  descend(descents, *result, ends, Source::EndCap, 0, 0);
  return result;
}

} // namespace

BrepPtr lone_wire(const Wire &wire) {
  Sides sides;
  return std::make_shared<Brep>(wire_of(wire, sides));
}

BrepPtr prism(rust::Slice<const Patch> patches, Xyz travel, Descents &descents) {
  BrepPtr result = swept<BRepPrimAPI_MakePrism>(patches, descents, vector(travel));
  // A wall is one edge of the profile moved straight, so checking the caps checks it too.
  for (const Descent &descent : descents)
    if (descent.source == Source::Curve)
      result->facts[descent.face]->valid = true;
  return result;
}

BrepPtr revolve(rust::Slice<const Patch> patches, Turn turn, Descents &descents) {
  return swept<BRepPrimAPI_MakeRevol>(patches, descents, gp_Ax1(point(turn.origin), vector(turn.axis)), turn.angle);
}

BrepPtr pipe(const Wire &profile, const Wire &path, Xyz path_normal, Descents &descents) {
  Sides sides, legs;
  BRepOffsetAPI_MakePipeShell maker(wire_of(path, legs));
  maker.SetMode(gp_Dir(vector(path_normal)));
  maker.SetTransitionMode(BRepBuilderAPI_RightCorner);
  maker.SetTolerance(FIT, FIT);
  maker.Add(wire_of(profile, sides));
  maker.Build();
  if (!maker.IsDone() || !maker.MakeSolid())
    throw std::runtime_error("the profile cannot follow the path");
  auto result = std::make_shared<Brep>(maker.Shape());
  for (const auto &[edges, source] : {std::pair(&sides, Source::Curve), std::pair(&legs, Source::Path)})
    for (const auto &[edge, curve] : *edges)
      for (const TopoDS_Shape &side : maker.Generated(edge))
        descend(descents, *result, side, source, 0, curve);
  descend(descents, *result, maker.FirstShape(), Source::StartCap, 0, 0);
  descend(descents, *result, maker.LastShape(), Source::EndCap, 0, 0);
  return result;
}

// Only the caps get a descent: the kernel cuts the sections' edges up as it matches them.
BrepPtr loft(rust::Slice<const Wire> sections, Descents &descents) {
  Sides sides;
  BRepOffsetAPI_ThruSections maker(true);
  for (const Wire &section : sections)
    maker.AddWire(wire_of(section, sides));
  auto result = std::make_shared<Brep>(maker.Shape());
  descend(descents, *result, maker.FirstShape(), Source::StartCap, 0, 0);
  descend(descents, *result, maker.LastShape(), Source::EndCap, 0, 0);
  return result;
}

} // namespace inkform
