#include "pruned.h"
#include "common.h"

#include <BRepBndLib.hxx>

#include <utility>

namespace inkform {
namespace {

// With fewer faces to leave out, the boolean gains less than the bookkeeping costs.
constexpr size_t FEWEST_FACES = 8;

template <typename Visit> void for_each_edge(const Brep &brep, const TopoDS_Shape &shape, Visit visit) {
  for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next())
    visit(size_t(brep.edges.FindIndex(edge.Current()) - 1));
}

// Faces fall into groups that meet only along the inner loops of flat faces, as a hole's wall and floor do.
struct Groups : DisjointSets {
  std::vector<bool> is_host;
  // For each edge, its faces.
  std::vector<std::array<size_t, 2>> sides;
  // A face, and the one in whose hole it stands.
  std::vector<std::array<size_t, 2>> footings;

  explicit Groups(const Brep &brep)
      : DisjointSets(face_count(brep)), is_host(face_count(brep)), sides(brep.edges.Extent(), {NONE, NONE}) {
    std::vector<std::vector<size_t>> hosts(sides.size());
    for (size_t index = 0; index < is_host.size(); ++index) {
      const TopoDS_Face &face = brep.face(index);
      is_host[index] = face.NbChildren() > 1 && type_of(face) == GeomAbs_Plane;
      if (!is_host[index])
        continue;
      std::vector<Loop> loops = loops_of(face);
      loops.pop_back();
      for (const Loop &loop : loops)
        for_each_edge(brep, loop.wire, [&](size_t edge) { hosts[edge].push_back(index); });
    }
    for (const Side &side : brep.sides) {
      auto &[first, last] = sides[side.edge];
      if (first == NONE)
        first = side.face;
      else if (hosts[side.edge].empty())
        join(side.face, first);
      last = side.face;
      for (size_t host : hosts[side.edge])
        footings.push_back({side.face, host});
    }
  }
};

} // namespace

Pruned::Pruned(const Brep &brep, const std::vector<Bnd_Box> &tools) {
  size_t count = brep.facts.size();
  if (count < 2 * FEWEST_FACES || !has_one_shell(brep.shape) || !pinched_edges(brep).empty())
    return;
  Groups groups(brep);
  std::vector<Bnd_Box> boxes(count);
  std::vector<bool> stays(count);
  for (size_t face = 0; face < count; ++face)
    boxes[groups.of(face)].Add(brep.box(face));
  for (size_t group = 0; group < count; ++group) {
    boxes[group].Enlarge(CLEARANCE);
    auto is_near = [&](const Bnd_Box &tool) { return !tool.IsOut(boxes[group]); };
    stays[group] = !boxes[group].IsVoid() && std::any_of(tools.begin(), tools.end(), is_near);
  }
  // What a group stands in stays with it.
  for (bool has_grown = true; std::exchange(has_grown, false);)
    for (auto [face, host] : groups.footings)
      if (stays[groups.of(face)] && !stays[groups.of(host)])
        has_grown = stays[groups.of(host)] = true;
  for (size_t group = 0; group < count; ++group)
    if (!stays[group] && !boxes[group].IsVoid())
      gaps.push_back(boxes[group]);

  std::vector<TopoDS_Shape> kept;
  for (size_t face = 0; face < count; ++face) {
    if (!stays[groups.of(face)]) {
      set_aside.push_back(brep.face(face));
      continue;
    }
    Host host{brep.face(face), groups.is_host[face] ? brep.face(face).EmptyCopied() : TopoDS_Shape(), {}};
    for (TopoDS_Iterator wire(host.whole); groups.is_host[face] && wire.More(); wire.Next()) {
      bool any_stays = false, any_goes = false;
      for_each_edge(brep, wire.Value(), [&](size_t edge) {
        for (size_t other : groups.sides[edge])
          if (other != face)
            (stays[groups.of(other)] ? any_stays : any_goes) = true;
      });
      if (any_stays && any_goes)
        return;
      any_goes ? host.wires.push_back(wire.Value()) : BRep_Builder().Add(host.plain, wire.Value());
    }
    kept.push_back(host.wires.empty() ? host.whole : host.plain);
    if (!host.wires.empty()) {
      stand_ins.Bind(host.whole, host.plain);
      hosts.push_back(host);
    }
  }
  if (set_aside.size() >= FEWEST_FACES && !hosts.empty())
    shape = solid_bounded_by(kept);
}

TopoDS_Shape Pruned::restored(BRepBuilderAPI_MakeShape &operation) {
  if (!has_one_shell(operation.Shape()))
    return {};
  history = &operation;
  NumberedShapes faces = subshapes(operation.Shape(), TopAbs_FACE);
  for (const Host &host : hosts) {
    if (faces.Contains(host.plain)) {
      replacements.Bind(host.plain, host.whole);
      continue;
    }
    // Were the face split, nothing here would say which piece has which holes.
    const ShapeList &pieces = operation.Modified(host.plain);
    if (pieces.Extent() != 1 || !faces.Contains(pieces.First()) || replacements.IsBound(pieces.First()))
      return {};
    const TopoDS_Shape &piece = faces(faces.FindIndex(pieces.First()));
    replacements.Bind(piece, with_more_holes(piece, host.wires));
  }
  std::vector<TopoDS_Shape> all;
  for (int index = 1; index <= faces.Extent(); ++index)
    all.push_back(replacements.IsBound(faces(index)) ? replacements(faces(index)) : faces(index));
  all.insert(all.end(), set_aside.begin(), set_aside.end());
  return solid_bounded_by(all);
}

bool Pruned::lacks_anything_near(const TopoDS_Shape &face) const {
  Bnd_Box box;
  BRepBndLib::Add(face, box, false);
  return std::any_of(gaps.begin(), gaps.end(), [&](const Bnd_Box &gap) { return !gap.IsOut(box); });
}

ShapeList Pruned::Modified(const TopoDS_Shape &face) const {
  ShapeList pieces;
  for (const TopoDS_Shape &piece : history->Modified(stand_ins.IsBound(face) ? stand_ins(face) : face))
    pieces.Append(replacements.IsBound(piece) ? replacements(piece) : piece);
  return pieces;
}

} // namespace inkform
