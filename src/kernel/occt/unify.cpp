// Merging the faces that lie on one surface.
#include "excerpt.h"
#include "mergeable.h"
#include "refaced.h"

#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepTools.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_CurveRepresentation.hxx>
#include <BRep_TEdge.hxx>
#include <ElCLib.hxx>
#include <ElSLib.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>

#include <algorithm>
#include <map>

namespace inkform {
namespace {

constexpr double TURN = 2 * M_PI;

// A cylindrical face, and the angles and heights between which it lies.
struct Piece {
  TopoDS_Face face;
  gp_Cylinder cylinder;
  double from, to, foot, top;

  gp_Dir towards(double u) const { return gp_Vec(cylinder.Location(), ElSLib::Value(u, 0, cylinder)); }
  double angle_of(gp_Dir way) const {
    return ElCLib::InPeriod(cylinder.Position().XDirection().AngleWithRef(way, spin(cylinder.Position())), from,
                            from + TURN);
  }
  bool spans(gp_Dir way) const { return angle_of(way) > from + SAME_ANGLE && angle_of(way) < to - SAME_ANGLE; }
  TopoDS_Edge ruling(gp_Dir way) const {
    return BRepBuilderAPI_MakeEdge(ElSLib::Value(angle_of(way), foot, cylinder),
                                   ElSLib::Value(angle_of(way), top, cylinder));
  }
  static gp_Dir spin(const gp_Ax3 &axes) { return axes.XDirection() ^ axes.YDirection(); }
};

Piece piece_of(const TopoDS_Face &face) {
  double from, to, foot, top;
  BRepTools::UVBounds(face, from, to, foot, top);
  return {face, BRepAdaptor_Surface(face, false).Cylinder(), from, to, foot, top};
}

// Whether an edge lies between two faces that are not both flat.
bool is_curved(const Brep &brep, Link link) {
  return link.left != link.right &&
         (type_of(brep.face(link.left)) != GeomAbs_Plane || type_of(brep.face(link.right)) != GeomAbs_Plane);
}

bool is_one_cylinder(const Brep &brep, size_t edge, Link link) {
  return link.left != link.right && type_of(brep.face(link.left)) == GeomAbs_Cylinder &&
         type_of(brep.face(link.right)) == GeomAbs_Cylinder && may_merge(brep, edge, link);
}

TopoDS_Shape applied(BRepTools_ReShape &changes, const TopoDS_Shape &shape, TopAbs_ShapeEnum down_to,
                     BRepTools_History &history) {
  TopoDS_Shape changed = changes.Apply(shape, down_to);
  history.Merge(changes.History());
  return changed;
}

// The sets of adjoining faces that lie on one cylinder.
std::map<size_t, std::vector<Piece>> split_cylinders(const Brep &brep) {
  DisjointSets sets(face_count(brep));
  std::vector<bool> is_split(face_count(brep));
  rust::Vec<Link> all = links(brep);
  for (size_t edge = 0; edge < all.size(); ++edge)
    if (Link link = all[edge]; is_one_cylinder(brep, edge, link)) {
      is_split[link.left] = is_split[link.right] = true;
      sets.join(link.right, link.left);
    }
  std::map<size_t, std::vector<Piece>> found;
  for (size_t face = 0; face < is_split.size(); ++face)
    if (is_split[face])
      found[sets.of(face)].push_back(piece_of(brep.face(face)));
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
  auto pcurve_of = [&](const TopoDS_Shape &edge) {
    double first, last;
    auto pcurve =
        Handle(Geom2d_Curve)::DownCast(BRep_Tool::CurveOnSurface(TopoDS::Edge(edge), old, first, last)->Copy());
    pcurve->Translate(gp_Vec2d(-middle, 0));
    if (flips_u)
      pcurve->Mirror(gp::OY2d());
    if (flips_v)
      pcurve->Mirror(gp::OX2d());
    pcurve->Translate(gp_Vec2d(u, v));
    return pcurve;
  };
  bool is_mirrored = flips_u != flips_v;
  for (TopExp_Explorer it(old, TopAbs_EDGE); it.More(); it.Next()) {
    TopoDS_Edge edge = TopoDS::Edge(it.Current().Oriented(TopAbs_FORWARD));
    TopoDS_Shape forth = is_mirrored ? edge.Reversed() : edge;
    if (BRep_Tool::IsClosed(edge, old))
      builder.UpdateEdge(edge, pcurve_of(forth), pcurve_of(forth.Reversed()), fresh, 0);
    else
      builder.UpdateEdge(edge, pcurve_of(edge), fresh, 0);
  }
  for (TopoDS_Iterator wire(old); wire.More(); wire.Next())
    builder.Add(fresh, is_mirrored ? wire.Value().Reversed() : wire.Value());
  fresh.Orientation(is_mirrored ? TopAbs::Reverse(piece.face.Orientation()) : piece.face.Orientation());
  return fresh;
}

// A way from the axis that passes through none of the pieces.
std::optional<gp_Dir> free_way(const std::vector<Piece> &pieces) {
  for (const Piece &first : pieces) {
    gp_Dir start = first.towards(first.from);
    if (std::none_of(pieces.begin(), pieces.end(), [&](const Piece &piece) { return piece.spans(start); }))
      return start;
  }
  return std::nullopt;
}

// Pieces that go all the way round between them need one straight seam, so those in its way are cut along it.
TopoDS_Shape with_room_for_seams(const Brep &brep, BRepTools_History &history) {
  ShapeList shapes, rulings;
  for (const auto &[set, pieces] : split_cylinders(brep)) {
    if (free_way(pieces))
      continue;
    auto narrower = [](const Piece &a, const Piece &b) { return a.to - a.from < b.to - b.from - SAME_ANGLE; };
    const Piece &widest = *std::max_element(pieces.begin(), pieces.end(), narrower);
    gp_Dir way = widest.towards(widest.from);
    for (const Piece &piece : pieces)
      if (piece.spans(way))
        rulings.Append(piece.ruling(way));
  }
  if (rulings.IsEmpty())
    return brep.shape;
  shapes.Append(brep.shape);
  BRepAlgoAPI_Splitter splitter;
  splitter.SetArguments(shapes);
  splitter.SetTools(rulings);
  splitter.SetNonDestructive(true);
  splitter.Build();
  if (splitter.HasErrors())
    return brep.shape;
  history.Merge(splitter.History());
  return splitter.Shape();
}

// OpenCASCADE 7.6 rewrites the p-curves of a curved face's edges as it merges, even when it then fails. Earlier stages
// of the part share those edges, so it is given copies.
TopoDS_Shape with_own_edges(const Brep &brep, BRepTools_History &history) {
  NumberedShapes edges;
  rust::Vec<Link> all = links(brep);
  for (size_t edge = 0; edge < all.size(); ++edge)
    if (is_curved(brep, all[edge]) && may_merge(brep, edge, all[edge]))
      for (size_t face : {all[edge].left, all[edge].right})
        TopExp::MapShapes(brep.face(face), TopAbs_EDGE, edges);
  BRepTools_ReShape changes;
  auto copy_of = [](const Handle(Geom2d_Curve) &pcurve) { return Handle(Geom2d_Curve)::DownCast(pcurve->Copy()); };
  for (int index = 1; index <= edges.Extent(); ++index) {
    TopoDS_Shape old = edges(index).Oriented(TopAbs_FORWARD), fresh = old.EmptyCopied();
    for (TopoDS_Iterator corner(old); corner.More(); corner.Next())
      BRep_Builder().Add(fresh, corner.Value());
    for (const Handle(BRep_CurveRepresentation) &curve : Handle(BRep_TEdge)::DownCast(fresh.TShape())->Curves()) {
      if (curve->IsCurveOnSurface())
        curve->PCurve(copy_of(curve->PCurve()));
      if (curve->IsCurveOnClosedSurface())
        curve->PCurve2(copy_of(curve->PCurve2()));
    }
    changes.Replace(old, fresh);
  }
  return applied(changes, brep.shape, TopAbs_EDGE, history);
}

// OpenCASCADE 7.6 can loop for ever on pieces of a cylinder that count their angles from different places. So they
// are all made to count from one that lies in none of them. Where there is no such place, they stay apart.
TopoDS_Shape aligned(const Brep &brep, ShapeSet &kept, BRepTools_History &history) {
  BRepTools_ReShape changes;
  for (const auto &[set, pieces] : split_cylinders(brep)) {
    gp_Ax3 axes = pieces[0].cylinder.Position();
    auto is_aligned = [&](const Piece &piece) { return piece.towards(0).IsEqual(axes.XDirection(), SAME_ANGLE); };
    std::optional<gp_Dir> start = free_way(pieces);
    if (start && std::all_of(pieces.begin(), pieces.end(), is_aligned))
      continue;
    if (start)
      axes.SetXDirection(*start);
    for (const Piece &piece : pieces)
      if (start)
        changes.Replace(piece.face, measured_on(piece, gp_Cylinder(axes, pieces[0].cylinder.Radius())));
      else
        for (TopExp_Explorer edge(piece.face, TopAbs_EDGE); edge.More(); edge.Next())
          kept.Add(edge.Current());
  }
  return applied(changes, brep.shape, TopAbs_FACE, history);
}

TopoDS_Shape unified(const Brep &brep, const ShapeList &kept_corners, BRepTools_History &history) {
  Brep cut(with_room_for_seams(brep, history)), own(with_own_edges(cut, history));
  // Faces that were not prepared above must not merge.
  ShapeSet kept;
  rust::Vec<Link> all = links(own);
  for (size_t edge = 0; edge < all.size(); ++edge)
    if (is_curved(own, all[edge]) && !may_merge(own, edge, all[edge]))
      kept.Add(own.edge(edge));
  for (const TopoDS_Shape &corner : kept_corners)
    kept.Add(corner);
  TopoDS_Shape prepared = aligned(own, kept, history);
  ShapeUpgrade_UnifySameDomain unifier(prepared, true, true, false);
  unifier.KeepShapes(kept);
  keep_threads(unifier, prepared);
  unifier.SetAngularTolerance(SAME_ANGLE);
  unifier.Build();
  history.Merge(unifier.History());
  BRepTools_ReShape seams;
  TopoDS_Shape result = with_seams(unifier.Shape(), seams);
  history.Merge(seams.History());
  return result;
}

} // namespace

BrepPtr unify(const Brep &brep, Descents &descents) {
  if (Excerpt excerpt(brep, faces_stirred_by_unifying(brep)); !excerpt.shell.IsNull()) {
    BRepTools_History history;
    TopoDS_Shape changed = unified(Brep(excerpt.shell), excerpt.border(), history);
    auto images = [&](const TopoDS_Shape &face) { return history.Modified(face); };
    if (BrepPtr result = excerpt.restored(changed, images, descents))
      return result;
  }
  BRepTools_History history;
  auto result = std::make_shared<Brep>(unified(brep, {}, history), &brep);
  descend_faces(descents, *result, brep, 0, history);
  return result;
}

} // namespace inkform
