// The space behind a solid's walls, for parts in which faces vanish or the cavity comes apart.
//
// Each face is moved inward on its own and made a little larger. These patches divide space into cells, and the cavity
// is the cells that keep clear of every wall. `formats/cadquery/helpers/cavities.py` follows the same rules.
#include "common.h"

#include <BOPAlgo_BuilderSolid.hxx>
#include <BOPAlgo_MakerVolume.hxx>
#include <BOPTools_AlgoTools3D.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepTools.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetSurface.hxx>
#include <IntTools_Context.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pln.hxx>

#include <algorithm>
#include <array>
#include <map>

namespace inkform {
namespace {

// In thicknesses, how far a patch runs on past a sharp edge. It closes inside corners down to 37 degrees.
constexpr double OVERRUN = 3;
// Radians. A round patch runs on no further, or it would curl back into its neighbours.
constexpr double WIDEST_OVERRUN = 1;
// In thicknesses, how far inside a cell it is sounded. It may come half of that too near a wall.
constexpr double SOUNDING = 0.01;
// The share of its size by which the kernel's spline at a corner of fillets may miss the shape that it stands for.
constexpr double APPROXIMATION = 0.1;

// A face's range in one of its surface's parameters, and whether a face that it runs smoothly into holds each end.
struct Span {
  std::array<double, 2> ends;
  std::array<bool, 2> is_held{};

  double at(double share) const { return ends[0] + (ends[1] - ends[0]) * share; }

  void widen(double by) {
    ends[0] -= is_held[0] ? 0 : by;
    ends[1] += is_held[1] ? 0 : by;
  }

  // As an angle about something that far away.
  void widen_round(double by, double radius) {
    widen(std::min({by / radius, WIDEST_OVERRUN, std::max(2 * M_PI - ends[1] + ends[0], 0.0) / 3}));
  }

  void clip(double first, double last) { ends = {std::max(ends[0], first), std::min(ends[1], last)}; }
};

bool is_spline(const TopoDS_Face &face) { return type_of(face) == GeomAbs_BSplineSurface; }

std::optional<gp_Ax1> axis_of(const BRepAdaptor_Surface &surface) {
  switch (surface.GetType()) {
  case GeomAbs_Cylinder: return surface.Cylinder().Axis();
  case GeomAbs_Cone: return surface.Cone().Axis();
  case GeomAbs_Sphere: return surface.Sphere().Position().Axis();
  case GeomAbs_Torus: return surface.Torus().Axis();
  case GeomAbs_SurfaceOfRevolution: return surface.AxeOfRevolution();
  default: return std::nullopt;
  }
}

gp_Vec arm_to(const gp_Pnt &at, const gp_Ax1 &axis) {
  gp_Vec from_origin(axis.Location(), at), along(axis.Direction());
  return from_origin - along * from_origin.Dot(along);
}

// One face, and the surface `depth` behind it.
class Wall {
public:
  Wall(const TopoDS_Face &face, double depth) : surface(face), depth(depth) {
    BRepTools::UVBounds(face, u.ends[0], u.ends[1], v.ends[0], v.ends[1]);
  }

  // Whether it bulges so tightly that it turns inside out all over.
  bool vanishes() const {
    for (double across : {0.05, 0.5, 0.95})
      for (double along : {0.05, 0.5, 0.95})
        if (keeps_its_way({u.at(across), v.at(along)}, {(u.at(1) - u.at(0)) / 1000, 0}) &&
            keeps_its_way({u.at(across), v.at(along)}, {0, (v.at(1) - v.at(0)) / 1000}))
          return false;
    return true;
  }

  // Two surfaces that overlap at a tangent confuse the kernel, so a curved patch stops at a smooth edge.
  void hold_at(const TopoDS_Edge &edge) {
    double first, last;
    Handle(Geom2d_Curve) trace = BRep_Tool::CurveOnSurface(edge, surface.Face(), first, last);
    for (int way : {1, 2})
      for (size_t end : {0, 1}) {
        Span &span = way == 1 ? u : v;
        auto lies_there = [&](double at) {
          return std::abs(trace->Value(at).Coord(way) - span.ends[end]) < STRAY * (span.at(1) - span.at(0));
        };
        span.is_held[end] |= lies_there(first) && lies_there((first + last) / 2) && lies_there(last);
      }
  }

  TopoDS_Shape patch(double overrun) {
    if (surface.GetType() == GeomAbs_Plane) {
      u.is_held = v.is_held = {};
      u.widen(overrun), v.widen(overrun);
      gp_Pln plane = surface.Plane().Translated(shift({u.at(0.5), v.at(0.5)}));
      return BRepBuilderAPI_MakeFace(plane, u.at(0), u.at(1), v.at(0), v.at(1));
    }
    Handle(Geom_Surface) whole = GeomAdaptor_Surface(BRep_Tool::Surface(surface.Face())).Surface();
    if (std::optional<gp_Ax1> axis = axis_of(surface))
      if (GeomAdaptor_Curve meridian(whole->UIso(u.at(0.5))); meridian.GetType() <= GeomAbs_Circle)
        return revolved(meridian, *axis, overrun);
    double first_u, last_u, first_v, last_v;
    whole->Bounds(first_u, last_u, first_v, last_v);
    u.widen(surface.UResolution(overrun)), v.widen(surface.VResolution(overrun));
    u.clip(first_u, last_u), v.clip(first_v, last_v);
    Handle(Geom_Surface) moved =
        new Geom_OffsetSurface(whole, surface.Face().Orientation() == TopAbs_REVERSED ? depth : -depth);
    return BRepBuilderAPI_MakeFace(moved, u.at(0), u.at(1), v.at(0), v.at(1), FIT);
  }

private:
  gp_Vec shift(gp_Pnt2d at) const { return normal_at(surface, at).Normalized() * -depth; }

  bool keeps_its_way(gp_Pnt2d at, gp_Vec2d step) const {
    gp_Pnt2d next = at.Translated(step);
    gp_Vec before(surface.Value(at.X(), at.Y()), surface.Value(next.X(), next.Y()));
    double least = is_spline(surface.Face()) ? APPROXIMATION : STRAY;
    return (before + shift(next) - shift(at)).Dot(before) > least * before.SquareMagnitude();
  }

  // Its meridian is moved, and cut off where it would cross the axis.
  TopoDS_Shape revolved(const GeomAdaptor_Curve &meridian, const gp_Ax1 &axis, double overrun) {
    gp_Pnt middle = meridian.Value(v.at(0.5));
    gp_Vec inward = shift({u.at(0.5), v.at(0.5)}), outward = arm_to(middle, axis).Normalized();
    Handle(Geom_Curve) moved;
    if (meridian.GetType() == GeomAbs_Line) {
      moved = new Geom_Line(meridian.Line().Translated(inward));
    } else {
      gp_Circ circle = meridian.Circle();
      moved = new Geom_Circle(circle.Position(), circle.Location().Distance(middle.Translated(inward)));
    }
    auto radius_at = [&](double at) { return arm_to(moved->Value(at), axis).Dot(outward); };
    std::array<double, 3> places{v.at(0), v.at(0.5), v.at(1)};
    double widest = *std::max_element(places.begin(), places.end(),
                                      [&](double a, double b) { return radius_at(a) < radius_at(b); });
    if (Handle(Geom_Circle) circle = Handle(Geom_Circle)::DownCast(moved))
      v.widen_round(overrun, circle->Radius());
    else
      v.widen(overrun);
    for (double &end : v.ends)
      for (double good = widest; radius_at(end) < -CONVERGED_PARAMETER && std::abs(end - good) > CONVERGED_PARAMETER;)
        (radius_at((good + end) / 2) > 0 ? good : end) = (good + end) / 2;
    double from = u.at(0.5);
    u.widen_round(overrun, radius_at(widest));
    gp_Ax1 turning = turning_axis(axis, from, places[1]);
    gp_Trsf turn;
    turn.SetRotation(turning, u.at(0) - from);
    TopoDS_Edge start =
        BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)::DownCast(moved->Transformed(turn)), v.at(0), v.at(1));
    return BRepPrimAPI_MakeRevol(start, turning, std::min(u.at(1) - u.at(0), 2 * M_PI), true);
  }

  // The axis, pointing so that the surface turns right-handed about it.
  gp_Ax1 turning_axis(const gp_Ax1 &axis, double at_u, double at_v) const {
    gp_Pnt at;
    gp_Vec round, along;
    surface.D1(at_u, at_v, at, round, along);
    return (arm_to(at, axis) ^ round).Dot(axis.Direction()) > 0 ? axis : axis.Reversed();
  }

  BRepAdaptor_Surface surface;
  double depth;
  Span u, v;
};

// Each with the index of its face.
std::vector<std::pair<TopoDS_Shape, size_t>> patches_of(const Brep &brep, double thickness, bool with_splines,
                                                        const std::vector<bool> &is_open) {
  std::map<size_t, Wall> walls;
  for (size_t face = 0; face < face_count(brep); ++face)
    if (with_splines || !is_spline(brep.face(face)))
      if (Wall wall(brep.face(face), is_open[face] ? 0 : thickness); !wall.vanishes())
        walls.emplace(face, wall);
  rust::Vec<Link> sides = links(brep);
  for (size_t edge = 0; edge < sides.size(); ++edge) {
    size_t left = sides[edge].left, right = sides[edge].right;
    if (left != right && walls.count(left) && walls.count(right) && is_smooth(brep, edge, left, right))
      walls.at(left).hold_at(brep.edge(edge)), walls.at(right).hold_at(brep.edge(edge));
  }
  std::vector<std::pair<TopoDS_Shape, size_t>> patches;
  patches.reserve(walls.size());
  for (auto &[face, wall] : walls)
    patches.emplace_back(wall.patch(OVERRUN * thickness), face);
  return patches;
}

// Tells the cells of the cavity from those in the walls and outside the part.
class Sounder {
public:
  Sounder(const BrepPtr &part, double thickness, bool with_splines, const std::vector<bool> &is_open)
      : classifier(part), thickness(thickness) {
    for (size_t face = 0; face < face_count(*part); ++face) {
      bool is_swallowed = !with_splines && is_spline(part->face(face));
      least.push_back(is_open[face] ? 0 : thickness * (1 - (is_swallowed ? APPROXIMATION : SOUNDING / 2)));
    }
  }

  bool is_hollow(const TopoDS_Shape &cell) {
    for (TopExp_Explorer found(cell, TopAbs_FACE); found.More(); found.Next()) {
      const TopoDS_Face &face = TopoDS::Face(found.Current());
      gp_Pnt on;
      gp_Pnt2d at;
      if (BOPTools_AlgoTools3D::PointInFace(face, on, at, context) != 0)
        continue;
      gp_Pnt within =
          on.Translated(normal_at(BRepAdaptor_Surface(face, false), at).Normalized() * -SOUNDING * thickness);
      if (!is_inside(within) || !is_clear(within))
        return false;
    }
    NumberedShapes corners = subshapes(cell, TopAbs_VERTEX);
    return std::all_of(corners.cbegin(), corners.cend(),
                       [&](const TopoDS_Shape &corner) { return is_clear(BRep_Tool::Pnt(TopoDS::Vertex(corner))); });
  }

private:
  bool is_inside(const gp_Pnt &at) const {
    for (Xyz ray : {Xyz{0.17, 0.23, 0.96}, Xyz{-0.83, 0.47, -0.29}, Xyz{0.37, -0.89, -0.26}})
      if (Winding found = winding(classifier, xyz(at), ray); found.is_known)
        return found.number == 1;
    return false;
  }

  bool is_clear(const gp_Pnt &at) const {
    const Brep &part = *classifier.brep;
    Bnd_Box spot;
    spot.Add(at);
    for (size_t face = 0; face < face_count(part); ++face)
      if (part.box(face).Distance(spot) < least[face] && distance_to_face(part, face, xyz(at)) < least[face])
        return false;
    return true;
  }

  Classifier classifier;
  double thickness;
  // For each face, how near the cavity may come.
  std::vector<double> least;
  Handle(IntTools_Context) context = new IntTools_Context;
};

// Without the lines along which other patches merely end in it.
TopoDS_Shape tidied(const TopoDS_Shape &face) {
  TopoDS_Shape tidy = face.EmptyCopied();
  for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
    if (TopExp_Explorer edge(wire.Value(), TopAbs_EDGE); edge.More() && edge.Current().Orientation() < TopAbs_INTERNAL)
      BRep_Builder().Add(tidy, wire.Value());
  return tidy;
}

} // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): the bridge passes a shared pointer by value.
BrepPtr cavity(BrepPtr part, double thickness, rust::Slice<const size_t> open, bool with_splines, Descents &descents) {
  std::vector<bool> is_open(face_count(*part));
  for (size_t face : open)
    is_open.at(face) = true;
  std::vector<std::pair<TopoDS_Shape, size_t>> patches = patches_of(*part, thickness, with_splines, is_open);
  BOPAlgo_MakerVolume cells;
  for (const auto &[patch, face] : patches)
    cells.AddArgument(patch);
  cells.SetAvoidInternalShapes(true);
  cells.SetFuzzyValue(10 * FIT);
  cells.Perform();
  if (cells.HasErrors())
    throw std::runtime_error("the walls could not be trimmed to each other");

  // A face between two hollow cells is no wall.
  Sounder sounder(part, thickness, with_splines, is_open);
  NumberedShapes met;
  ShapeSet between;
  for (TopExp_Explorer cell(cells.Shape(), TopAbs_SOLID); cell.More(); cell.Next())
    if (sounder.is_hollow(cell.Current())) {
      for (TopExp_Explorer face(cell.Current(), TopAbs_FACE); face.More(); face.Next())
        if (met.Contains(face.Current()))
          between.Add(face.Current());
        else
          met.Add(face.Current());
    }
  ShapeMap<TopoDS_Shape> kept;
  ShapeList faces;
  for (int index = 1; index <= met.Extent(); ++index)
    if (!between.Contains(met(index)))
      kept.Bind(met(index), faces.Append(tidied(met(index))));
  if (faces.IsEmpty())
    throw std::runtime_error("the walls leave no room");

  BOPAlgo_BuilderSolid joiner;
  joiner.SetShapes(faces);
  joiner.Perform();
  TopoDS_Compound all = empty_compound();
  for (const TopoDS_Shape &solid : joiner.Areas())
    BRep_Builder().Add(all, solid);
  auto result = std::make_shared<Brep>(all);
  for (const auto &[patch, source] : patches)
    for (TopExp_Explorer whole(patch, TopAbs_FACE); whole.More(); whole.Next()) {
      ShapeList pieces = cells.Modified(whole.Current());
      pieces.Append(whole.Current());
      for (const TopoDS_Shape &piece : pieces)
        if (const TopoDS_Shape *tidy = kept.Seek(piece))
          descend(descents, *result, *tidy, Source::Face, 0, source);
    }
  return result;
}

} // namespace inkform
