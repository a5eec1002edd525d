// Fillets and chamfers. Neither alters its input, which the rebuild keeps for later edits.
#include "excerpt.h"
#include "pruned.h"

#include <BRepBndLib.hxx>
#include <BRepClass3d.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>

#include <map>

namespace inkform {
namespace {

// The kernel's cost for each edge grows with their number, so those that are apart go through about so many at a time.
constexpr size_t EDGES_AT_ONCE = 12;

bool lies_outside(const TopoDS_Shape &cavity, const TopoDS_Shape &outer) {
  BRepClass3d_SolidClassifier inside(solid_of(outer));
  inside.Perform(BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(cavity, TopAbs_VERTEX).Current())),
                 Precision::Confusion());
  return inside.State() == TopAbs_OUT && BRepExtrema_DistShapeShape(cavity, outer).Value() > Precision::Confusion();
}

// The kernel's blend drops the other shells of a solid that it works on. Only a cavity that was cut away may go.
template <typename Maker> TopoDS_Shape with_every_shell(const Brep &brep, Maker &maker) {
  ShapeMap<TopoDS_Shape> holders;
  for (TopExp_Explorer shell(maker.Shape(), TopAbs_SHELL); shell.More(); shell.Next())
    for (TopExp_Explorer face(shell.Current(), TopAbs_FACE); face.More(); face.Next())
      holders.Bind(face.Current(), shell.Current());
  auto successor = [&](const TopoDS_Shape &shell) {
    for (TopExp_Explorer face(shell, TopAbs_FACE); face.More(); face.Next())
      for (const TopoDS_Shape &piece : maker.Modified(face.Current()))
        if (holders.IsBound(piece))
          return holders(piece);
    return shell;
  };
  if (has_one_shell(brep.shape))
    return maker.Shape();
  TopoDS_Compound all = empty_compound();
  for (TopExp_Explorer old(brep.shape, TopAbs_SOLID); old.More(); old.Next()) {
    TopoDS_Solid solid;
    BRep_Builder().MakeSolid(solid);
    TopoDS_Shape outside = BRepClass3d::OuterShell(TopoDS::Solid(old.Current())), outer = successor(outside);
    for (TopExp_Explorer shell(old.Current(), TopAbs_SHELL); shell.More(); shell.Next())
      if (shell.Current().IsSame(outside) || outer.IsSame(outside) || !lies_outside(shell.Current(), outer))
        BRep_Builder().Add(solid, successor(shell.Current()));
    BRep_Builder().Add(all, solid);
  }
  return all;
}

void add_to(BRepFilletAPI_MakeChamfer &maker, const Brep &brep, const Blended &sizes) {
  maker.Add(sizes.start, brep.edge(sizes.edge));
}

void add_to(BRepFilletAPI_MakeChamfer &maker, const Brep &brep, const Bevelled &legs) {
  if (legs.angle > 0)
    maker.AddDA(legs.first, legs.angle, brep.edge(legs.edge), brep.face(legs.face));
  else
    maker.Add(legs.first, legs.second, brep.edge(legs.edge), brep.face(legs.face));
}

void add_to(BRepFilletAPI_MakeFillet &maker, const Brep &brep, const Blended &sizes) {
  const TopoDS_Edge &edge = brep.edge(sizes.edge);
  if (sizes.start == sizes.end)
    return maker.Add(sizes.start, edge);
  maker.Add(edge);
  int contour = maker.Contour(edge);
  for (int place = 1; contour > 0 && place <= maker.NbEdges(contour); ++place)
    if (TopoDS_Edge held = maker.Edge(contour, place); held.IsSame(edge)) {
      bool along = held.Orientation() == TopAbs_FORWARD;
      maker.SetRadius(along ? sizes.start : sizes.end, along ? sizes.end : sizes.start, contour, place);
    }
}

template <typename Maker, typename Sized> void build(Maker &maker, const Brep &brep, rust::Slice<const Sized> edges) {
  for (const Sized &blended : edges)
    if (maker.Contour(brep.edge(blended.edge)) == 0)
      add_to(maker, brep, blended);
  for (const Sized &blended : edges)
    if (maker.Contour(brep.edge(blended.edge)) == 0)
      throw std::runtime_error("an edge has no crease to blend");
  maker.Build();
  if (!maker.IsDone())
    throw std::runtime_error("the blend does not fit");
}

template <typename Maker> void descend_edges(Descents &descents, const Brep &result, const Brep &brep, Maker &maker) {
  for (int contour = 1; contour <= maker.NbContours(); ++contour)
    for (int place = 1; place <= maker.NbEdges(contour); ++place) {
      TopoDS_Edge edge = maker.Edge(contour, place);
      for (const TopoDS_Shape &face : maker.Generated(edge))
        descend(descents, result, face, Source::Edge, 0, brep.edges.FindIndex(edge) - 1);
    }
}

template <typename Maker, typename History>
BrepPtr traced_blend(const TopoDS_Shape &shape, const Brep &brep, Maker &maker, History &history, Descents &descents) {
  auto result = std::make_shared<Brep>(shape, &brep);
  descend_faces(descents, *result, brep, 0, history);
  descend_edges(descents, *result, brep, maker);
  return result;
}

template <typename Maker, typename Piece> bool reaches_beyond(const Piece &piece, Maker &maker) {
  for (int contour = 1; contour <= maker.NbContours(); ++contour)
    for (int place = 1; place <= maker.NbEdges(contour); ++place)
      for (const TopoDS_Shape &face : maker.Generated(maker.Edge(contour, place)))
        if (piece.lacks_anything_near(face))
          return true;
  return false;
}

// The blend of the near faces alone, if they are far fewer than `others`. A failure here says nothing of the whole.
template <typename Maker>
BrepPtr excerpt_blend(const Brep &brep, rust::Slice<const Blended> edges, const std::vector<Bnd_Box> &zones,
                      size_t others, Descents &descents) try {
  std::vector<bool> is_near(face_count(brep));
  for (size_t face = 0; face < is_near.size(); ++face)
    is_near[face] =
        std::any_of(zones.begin(), zones.end(), [&](const Bnd_Box &it) { return !it.IsOut(brep.box(face)); });
  if (others < FEWEST_FAR_FACES + std::count(is_near.begin(), is_near.end(), true))
    return nullptr;
  Excerpt excerpt(brep, is_near);
  if (excerpt.shell.IsNull())
    return nullptr;
  Maker maker(excerpt.shell);
  build(maker, brep, edges);
  auto images = [&](const TopoDS_Shape &face) { return maker.Modified(face); };
  BrepPtr result = reaches_beyond(excerpt, maker) ? nullptr : excerpt.restored(maker.Shape(), images, descents);
  if (result)
    descend_edges(descents, *result, brep, maker);
  return result;
} catch (const Standard_Failure &) {
  return nullptr;
} catch (const std::runtime_error &) {
  return nullptr;
}

double width_of(const Blended &sizes) { return std::max(sizes.start, sizes.end); }

std::vector<Bnd_Box> zones_of(const Brep &brep, rust::Slice<const Blended> edges) {
  std::vector<Bnd_Box> zones(edges.size());
  for (size_t edge = 0; edge < edges.size(); ++edge) {
    BRepBndLib::Add(brep.edge(edges[edge].edge), zones[edge], false);
    zones[edge].Enlarge(2 * width_of(edges[edge]));
  }
  return zones;
}

// The blend of a part without its far holes and bosses. Null if it comes near one of those after all.
template <typename Maker>
BrepPtr pruned_blend(const Brep &brep, rust::Slice<const Blended> edges, Descents &descents) try {
  std::vector<Bnd_Box> zones = zones_of(brep, edges);
  Pruned pruned(brep, zones);
  size_t others = pruned.shape.IsNull() ? face_count(brep) : subshapes(pruned.shape, TopAbs_FACE).Extent();
  if (Descents own; BrepPtr result = excerpt_blend<Maker>(brep, edges, zones, others, own)) {
    descents = own;
    return result;
  }
  if (pruned.shape.IsNull())
    return nullptr;
  Maker maker(pruned.shape);
  build(maker, brep, edges);
  TopoDS_Shape whole = reaches_beyond(pruned, maker) ? TopoDS_Shape() : pruned.restored(maker);
  return whole.IsNull() ? nullptr : traced_blend(whole, brep, maker, pruned, descents);
} catch (const Standard_Failure &) {
  return nullptr;
}

// Edges that come near each other are in one batch.
std::vector<std::vector<Blended>> batches_of(const Brep &brep, rust::Slice<const Blended> edges) {
  std::vector<Bnd_Box> zones = zones_of(brep, edges);
  DisjointSets clusters(edges.size());
  for (size_t edge = 0; edge < edges.size(); ++edge) {
    zones[edge].SetGap(width_of(edges[edge]) + CLEARANCE);
    for (size_t other = 0; other < edge; ++other)
      if (!zones[edge].IsOut(zones[other]))
        clusters.join(edge, other);
  }
  std::map<size_t, std::vector<Blended>> members;
  for (size_t edge = 0; edge < edges.size(); ++edge)
    members[clusters.of(edge)].push_back(edges[edge]);
  std::vector<std::vector<Blended>> batches;
  for (const auto &[cluster, own] : members) {
    if (batches.empty() || batches.back().size() >= EDGES_AT_ONCE)
      batches.emplace_back();
    batches.back().insert(batches.back().end(), own.begin(), own.end());
  }
  return batches;
}

// Null unless each batch leaves the other batches' edges as they were.
template <typename Maker>
BrepPtr blend_in_turns(const Brep &brep, rust::Slice<const Blended> edges, Descents &descents) {
  std::vector<std::vector<Blended>> batches = batches_of(brep, edges);
  BrepPtr result;
  Descents all;
  for (std::vector<Blended> &batch : batches) {
    const Brep &before = result ? *result : brep;
    for (Blended &blended : batch)
      if (int found = before.edges.FindIndex(brep.edge(blended.edge)))
        blended.edge = found - 1;
      else
        return nullptr;
    Descents turn;
    BrepPtr after = pruned_blend<Maker>(before, {batch.data(), batch.size()}, turn);
    if (!after)
      return nullptr;
    bool is_traced = true;
    auto own = [&](Descent descent) {
      int found = brep.edges.FindIndex(before.edge(descent.index));
      is_traced &= found > 0;
      return Descent{Source::Edge, 0, size_t(found - 1), descent.face};
    };
    all = result ? followed(all, turn, before, own) : turn;
    if (!is_traced)
      return nullptr;
    result = after;
  }
  descents = all;
  return result;
}

template <typename Maker, typename Sized>
BrepPtr blend_with(const Brep &brep, rust::Slice<const Sized> edges, Descents &descents) {
  if constexpr (std::is_same_v<Sized, Blended>) {
    if (BrepPtr result = edges.size() > 2 * EDGES_AT_ONCE ? blend_in_turns<Maker>(brep, edges, descents) : nullptr)
      return result;
    if (BrepPtr result = pruned_blend<Maker>(brep, edges, descents))
      return result;
  }
  Maker maker(brep.shape);
  build(maker, brep, edges);
  return traced_blend(with_every_shell(brep, maker), brep, maker, maker, descents);
}

} // namespace

BrepPtr blend(const Brep &brep, rust::Slice<const Blended> edges, bool chamfer, Descents &descents) {
  return chamfer ? blend_with<BRepFilletAPI_MakeChamfer>(brep, edges, descents)
                 : blend_with<BRepFilletAPI_MakeFillet>(brep, edges, descents);
}

BrepPtr bevel(const Brep &brep, rust::Slice<const Bevelled> edges, Descents &descents) {
  return blend_with<BRepFilletAPI_MakeChamfer>(brep, edges, descents);
}

} // namespace inkform
