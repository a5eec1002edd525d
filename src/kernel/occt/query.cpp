// Questions about a body: its topology, its measures and its soundness.
#include "common.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <GProp_GProps.hxx>
#include <Geom2d_Curve.hxx>
#include <TopoDS_Vertex.hxx>

namespace inkform {
namespace {

constexpr size_t NONE = SIZE_MAX;
// Faces that meet within this many radians, about a degree, have no crease.
constexpr double NO_CREASE = 0.02;

Bounds bounds_of(const Bnd_Box &box) { return {xyz(box.CornerMin()), xyz(box.CornerMax())}; }

Bnd_Box tight_box(const TopoDS_Shape &shape) {
  Bnd_Box box;
  BRepBndLib::AddOptimal(shape, box, false, false);
  box.SetGap(0);
  return box;
}

gp_Vec normal_along(const TopoDS_Edge &edge, const TopoDS_Face &face) {
  double first, last;
  gp_Pnt2d at = BRep_Tool::CurveOnSurface(edge, face, first, last)->Value((first + last) / 2);
  gp_Pnt ignored;
  gp_Vec normal;
  BRepGProp_Face(face).Normal(at.X(), at.Y(), ignored, normal);
  return normal;
}

// Every edge of a watertight shell is run along as often one way as the other.
bool is_watertight(const Body &body) {
  std::vector<int> balance(body.edges.Extent());
  for (size_t face = 0; face < face_count(body); ++face)
    for (TopExp_Explorer edge(body.face(face), TopAbs_EDGE); edge.More(); edge.Next()) {
      TopAbs_Orientation way = edge.Current().Orientation();
      if (!BRep_Tool::Degenerated(TopoDS::Edge(edge.Current())))
        balance[body.edges.FindIndex(edge.Current()) - 1] += (way == TopAbs_FORWARD) - (way == TopAbs_REVERSED);
    }
  return std::all_of(balance.begin(), balance.end(), [](int sum) { return sum == 0; });
}

// Fixed-order integration is exact enough on lines and circles, but not along a spline.
bool needs_adaptive_integration(const Body &body) {
  for (int index = 0; index < body.edges.Extent(); ++index)
    if (!BRep_Tool::Degenerated(body.edge(index)) && BRepAdaptor_Curve(body.edge(index)).GetType() > GeomAbs_Circle)
      return true;
  return false;
}

} // namespace

Body::Body(const TopoDS_Shape &from, const Body *parent) : shape(from) {
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  TopExp::MapShapes(shape, TopAbs_EDGE, edges);
  for (int index = 0; index < faces.Extent(); ++index) {
    int known = parent ? parent->faces.FindIndex(face(index)) : 0;
    bool same = known && parent->face(known - 1).IsEqual(face(index));
    facts.push_back(same ? parent->facts[known - 1] : std::make_shared<FaceFacts>());
  }
}

const Bnd_Box &Body::box(size_t index) const {
  std::optional<Bnd_Box> &known = facts.at(index)->box;
  if (!known)
    known = tight_box(face(index));
  return *known;
}

size_t face_count(const Body &body) { return body.facts.size(); }

rust::Vec<Link> links(const Body &body) {
  TopTools_IndexedMapOfShape vertices;
  rust::Vec<Link> found;
  for (int index = 0; index < body.edges.Extent(); ++index) {
    size_t start = vertices.Add(TopExp::FirstVertex(body.edge(index))) - 1;
    size_t end = vertices.Add(TopExp::LastVertex(body.edge(index))) - 1;
    found.push_back({NONE, NONE, start, end});
  }
  for (size_t face = 0; face < face_count(body); ++face)
    for (TopExp_Explorer edge(body.face(face), TopAbs_EDGE); edge.More(); edge.Next()) {
      Link &link = found[body.edges.FindIndex(edge.Current()) - 1];
      (edge.Current().Orientation() == TopAbs_FORWARD ? link.left : link.right) = face;
    }
  for (Link &link : found)
    if (link.left == NONE || link.right == NONE)
      link.left = link.right = std::min(link.left, link.right);
  return found;
}

Surface surface(const Body &body, size_t face) {
  BRepAdaptor_Surface of(body.face(face), false);
  auto round = [](SurfaceKind kind, const gp_Ax3 &axes, double radius) {
    return Surface{kind, xyz(axes.Location()), xyz(axes.Direction()), radius};
  };
  switch (of.GetType()) {
  case GeomAbs_Plane: {
    gp_Ax3 axes = of.Plane().Position();
    bool outward = axes.Direct() == (body.face(face).Orientation() != TopAbs_REVERSED);
    return {SurfaceKind::Plane, xyz(axes.Location()), xyz(outward ? axes.Direction() : -axes.Direction()), 0};
  }
  case GeomAbs_Cylinder:
    return round(SurfaceKind::Cylinder, of.Cylinder().Position(), of.Cylinder().Radius());
  case GeomAbs_Cone:
    return round(SurfaceKind::Cone, of.Cone().Position(), of.Cone().RefRadius());
  case GeomAbs_Sphere:
    return round(SurfaceKind::Sphere, of.Sphere().Position(), of.Sphere().Radius());
  case GeomAbs_Torus:
    return round(SurfaceKind::Torus, of.Torus().Position(), of.Torus().MinorRadius());
  default:
    return {SurfaceKind::Other, {}, {}, 0};
  }
}

Track track(const Body &body, size_t edge) {
  BRepAdaptor_Curve of(body.edge(edge));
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

bool is_smooth(const Body &body, size_t edge, size_t left, size_t right) {
  gp_Vec a = normal_along(body.edge(edge), body.face(left)), b = normal_along(body.edge(edge), body.face(right));
  return a.Dot(b) > std::cos(NO_CREASE) * a.Magnitude() * b.Magnitude();
}

Bounds face_bounds(const Body &body, size_t face) { return bounds_of(body.box(face)); }

Bounds edge_bounds(const Body &body, size_t edge) { return bounds_of(tight_box(body.edge(edge))); }

double reach(const Body &body, Xyz direction) {
  gp_Trsf upright;
  upright.SetTransformation(gp_Ax3(gp::Origin(), vector(direction)));
  return tight_box(body.shape.Moved(upright)).CornerMax().Z();
}

double distance_to_face(const Body &body, size_t face, Xyz from) {
  return BRepExtrema_DistShapeShape(BRepBuilderAPI_MakeVertex(point(from)), body.face(face)).Value();
}

// The sum of the cones from the origin to each face, which lets unchanged faces keep their share.
double volume(const Body &body) {
  double sum = 0;
  for (size_t index = 0; index < face_count(body); ++index) {
    std::optional<double> &share = body.facts[index]->volume;
    if (!share) {
      BRepGProp_Face face(body.face(index));
      BRepGProp_Domain domain(body.face(index));
      bool whole = body.face(index).NbChildren() == 0;
      share = (whole ? BRepGProp_Vinert(face, gp::Origin()) : BRepGProp_Vinert(face, domain, gp::Origin())).Mass();
    }
    sum += *share;
  }
  return sum;
}

Mass mass(const Body &body) {
  GProp_GProps inside, skin;
  if (needs_adaptive_integration(body)) {
    BRepGProp::VolumePropertiesGK(body.shape, inside, 1e-7, false, true, true);
    BRepGProp::SurfaceProperties(body.shape, skin, 1e-9);
  } else {
    BRepGProp::VolumeProperties(body.shape, inside);
    BRepGProp::SurfaceProperties(body.shape, skin);
  }
  return {inside.Mass(), skin.Mass(), xyz(inside.CentreOfMass())};
}

bool is_valid(const Body &body) {
  for (size_t index = 0; index < face_count(body); ++index) {
    std::optional<bool> &valid = body.facts[index]->valid;
    if (!valid)
      valid = BRepCheck_Analyzer(body.face(index)).IsValid();
    if (!*valid)
      return false;
  }
  return TopExp_Explorer(body.shape, TopAbs_SOLID).More() && is_watertight(body) && volume(body) > 0;
}

// Whether any of `faces` runs through a face that it does not adjoin, which BRepCheck cannot see.
bool pierces(const Body &body, rust::Slice<const size_t> faces) {
  for (size_t index : faces) {
    TopTools_IndexedMapOfShape corners;
    TopExp::MapShapes(body.face(index), TopAbs_VERTEX, corners);
    TopoDS_Compound near = empty_compound();
    for (size_t other = 0; other < face_count(body); ++other) {
      bool apart = !body.box(index).IsOut(body.box(other));
      for (TopExp_Explorer corner(body.face(other), TopAbs_VERTEX); apart && corner.More(); corner.Next())
        apart = !corners.Contains(corner.Current());
      if (apart && other != index)
        BRep_Builder().Add(near, body.face(other));
    }
    if (near.NbChildren() == 0)
      continue;
    BRepAlgoAPI_Section section(body.face(index), near, false);
    section.SetNonDestructive(true);
    section.Build();
    if (section.IsDone() && TopExp_Explorer(section.Shape(), TopAbs_EDGE).More())
      return true;
  }
  return false;
}

} // namespace inkform
