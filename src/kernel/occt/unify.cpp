// Merging the faces that lie on one surface.
#include "common.h"
#include "refaced.h"

#include <BRepTools.hxx>
#include <BRepTools_ReShape.hxx>
#include <ElCLib.hxx>
#include <ElSLib.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <gp_Lin.hxx>

#include <algorithm>
#include <map>
#include <numeric>

namespace inkform {
namespace {

constexpr double TURN = 2 * M_PI, SAME_ANGLE = 1e-7;

// A cylindrical face, and the angles between which it lies.
struct Piece {
  TopoDS_Face face;
  gp_Cylinder cylinder;
  double from, to;

  gp_Dir towards(double u) const {
    return gp_Vec(cylinder.Location(), ElSLib::Value(u, 0, cylinder));
  }
  bool spans(gp_Dir way) const {
    double u = ElCLib::InPeriod(cylinder.Position().XDirection().AngleWithRef(way, spin(cylinder.Position())), from, from + TURN);
    return u > from + SAME_ANGLE && u < to - SAME_ANGLE;
  }
  static gp_Dir spin(const gp_Ax3 &axes) { return axes.XDirection() ^ axes.YDirection(); }
};

Piece piece_of(const TopoDS_Face &face) {
  double from, to, ignored;
  BRepTools::UVBounds(face, from, to, ignored, ignored);
  return {face, BRepAdaptor_Surface(face, false).Cylinder(), from, to};
}

bool is_one_cylinder(const Body &body, Link link) {
  if (link.left == link.right || link.right >= face_count(body))
    return false;
  BRepAdaptor_Surface left(body.face(link.left), false), right(body.face(link.right), false);
  if (left.GetType() != GeomAbs_Cylinder || right.GetType() != GeomAbs_Cylinder)
    return false;
  gp_Cylinder a = left.Cylinder(), b = right.Cylinder();
  return std::abs(a.Radius() - b.Radius()) < Precision::Confusion() && a.Axis().IsParallel(b.Axis(), SAME_ANGLE) &&
         gp_Lin(a.Axis()).Distance(b.Location()) < Precision::Confusion();
}

// The sets of adjoining faces that lie on one cylinder.
std::map<size_t, std::vector<Piece>> split_cylinders(const Body &body) {
  std::vector<size_t> sets(face_count(body));
  std::iota(sets.begin(), sets.end(), 0);
  std::vector<bool> is_split(sets.size());
  for (Link link : links(body))
    if (is_one_cylinder(body, link)) {
      is_split[link.left] = is_split[link.right] = true;
      std::replace(sets.begin(), sets.end(), size_t(sets[link.right]), size_t(sets[link.left]));
    }
  std::map<size_t, std::vector<Piece>> found;
  for (size_t face = 0; face < sets.size(); ++face)
    if (is_split[face])
      found[sets[face]].push_back(piece_of(body.face(face)));
  return found;
}

// The same face, with the parameters of `onto`.
TopoDS_Face measured_on(const Piece &piece, const gp_Cylinder &onto) {
  const gp_Ax3 &own = piece.cylinder.Position(), &axes = onto.Position();
  bool flips_u = Piece::spin(own) * Piece::spin(axes) < 0, flips_v = own.Direction() * axes.Direction() < 0;
  double middle = (piece.from + piece.to) / 2, u, v;
  ElSLib::Parameters(onto, ElSLib::Value(middle, 0, piece.cylinder), u, v);

  BRep_Builder builder;
  TopoDS_Face old = TopoDS::Face(piece.face.Oriented(TopAbs_FORWARD)), fresh;
  builder.MakeFace(fresh, new Geom_CylindricalSurface(onto), BRep_Tool::Tolerance(old));
  auto trace_of = [&](const TopoDS_Shape &edge) {
    double first, last;
    auto trace = Handle(Geom2d_Curve)::DownCast(BRep_Tool::CurveOnSurface(TopoDS::Edge(edge), old, first, last)->Copy());
    trace->Translate(gp_Vec2d(-middle, 0));
    if (flips_u)
      trace->Mirror(gp::OY2d());
    if (flips_v)
      trace->Mirror(gp::OX2d());
    trace->Translate(gp_Vec2d(u, v));
    return trace;
  };
  bool is_mirrored = flips_u != flips_v;
  for (TopExp_Explorer it(old, TopAbs_EDGE); it.More(); it.Next()) {
    TopoDS_Edge edge = TopoDS::Edge(it.Current().Oriented(TopAbs_FORWARD));
    TopoDS_Shape forth = is_mirrored ? edge.Reversed() : edge;
    if (BRep_Tool::IsClosed(edge, old))
      builder.UpdateEdge(edge, trace_of(forth), trace_of(forth.Reversed()), fresh, 0);
    else
      builder.UpdateEdge(edge, trace_of(edge), fresh, 0);
  }
  for (TopoDS_Iterator wire(old); wire.More(); wire.Next())
    builder.Add(fresh, is_mirrored ? wire.Value().Reversed() : wire.Value());
  fresh.Orientation(is_mirrored ? TopAbs::Reverse(piece.face.Orientation()) : piece.face.Orientation());
  return fresh;
}

// OpenCASCADE 7.6 can loop for ever on pieces of a cylinder that count their angles from different places. So they
// are all made to count from one that lies in none of them. False where there is no such place.
bool align(const std::vector<Piece> &pieces, BRepTools_ReShape &changes) {
  gp_Ax3 axes = pieces[0].cylinder.Position();
  auto is_aligned = [&](const Piece &piece) { return piece.towards(0).IsEqual(axes.XDirection(), SAME_ANGLE); };
  if (std::all_of(pieces.begin(), pieces.end(), is_aligned))
    return true;
  for (const Piece &first : pieces) {
    gp_Dir start = first.towards(first.from);
    if (std::none_of(pieces.begin(), pieces.end(), [&](const Piece &piece) { return piece.spans(start); })) {
      axes.SetXDirection(start);
      for (const Piece &piece : pieces)
        changes.Replace(piece.face, measured_on(piece, gp_Cylinder(axes, pieces[0].cylinder.Radius())));
      return true;
    }
  }
  // A piece that goes all the way round keeps the kernel out of that loop.
  return std::any_of(pieces.begin(), pieces.end(), [](const Piece &it) { return it.to - it.from > TURN - SAME_ANGLE; });
}

} // namespace

BodyPtr unify(const Body &body, Descents &descents) {
  BRepTools_ReShape changes;
  TopTools_MapOfShape kept;
  for (const auto &[set, pieces] : split_cylinders(body))
    if (!align(pieces, changes))
      for (const Piece &piece : pieces)
        for (TopExp_Explorer edge(piece.face, TopAbs_EDGE); edge.More(); edge.Next())
          kept.Add(edge.Current());
  ShapeUpgrade_UnifySameDomain unifier(changes.Apply(body.shape, TopAbs_FACE), true, true, false);
  unifier.KeepShapes(kept);
  unifier.SetAngularTolerance(1e-7);
  unifier.Build();
  Handle(BRepTools_History) history = changes.History();
  history->Merge(unifier.History());
  BRepTools_ReShape seams;
  auto result = std::make_shared<Body>(with_seams(unifier.Shape(), seams), &body);
  history->Merge(seams.History());
  descend_faces(descents, *result, body, 0, *history);
  return result;
}

} // namespace inkform
