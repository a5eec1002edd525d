// Whether a B-rep is sound, at a cost that grows only with what an operation changed.
#include "outlines.h"

#include <BRepAlgoAPI_Section.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <OSD_Parallel.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>

namespace inkform {
namespace {

// BRepCheck compares every pair of a face's loops, so it is given about this many at a time.
constexpr size_t LOOPS_AT_ONCE = 6;

// It also compares every pair of a loop's edges, which takes too long with more than these.
constexpr int LONG_LOOP = 100;
// Searches make thousands of small solids, for which other threads would do more waiting than work.
constexpr size_t FACES_FOR_ALL_CORES = 32;

bool has_long_loop(const TopoDS_Face &face) {
  for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
    if (wire.Value().NbChildren() > LONG_LOOP)
      return true;
  return false;
}

bool is_proven(const Brep &brep, const Loop &loop) {
  for (TopoDS_Iterator edge(loop.wire); edge.More(); edge.Next())
    if (!brep.proven[brep.edges.FindIndex(edge.Value()) - 1])
      return false;
  return true;
}

// Holes whose boxes are apart can neither cross nor nest, so they need not be checked together.
bool is_valid_face(const Brep &brep, const FaceFacts &facts) {
  const TopoDS_Face &face = facts.face;
  if (has_long_loop(face) && type_of(face) == GeomAbs_Plane && has_plain_loops(face, plane_of(facts)))
    return true;
  if (size_t(face.NbChildren()) <= LOOPS_AT_ONCE || type_of(face) != GeomAbs_Plane)
    return BRepCheck_Analyzer(face).IsValid();
  TopoDS_Shape forward = face.Oriented(TopAbs_FORWARD);
  std::vector<Loop> holes = loops_of(forward);
  Loop outline = holes.back();
  holes.pop_back();
  bool same_outline = is_proven(brep, outline);

  std::vector<bool> taken(holes.size());
  std::vector<size_t> group;
  auto group_is_valid = [&] {
    TopoDS_Shape sample = forward.EmptyCopied();
    BRep_Builder().Add(sample, outline.wire);
    for (size_t hole : group)
      BRep_Builder().Add(sample, holes[hole].wire);
    group.clear();
    return BRepCheck_Analyzer(sample).IsValid();
  };
  for (size_t seed = 0; seed < holes.size(); ++seed) {
    if (taken[seed] || (same_outline && is_proven(brep, holes[seed])))
      continue;
    if (group.size() >= LOOPS_AT_ONCE && !group_is_valid())
      return false;
    taken[seed] = true;
    group.push_back(seed);
    for (size_t next = group.size() - 1; next < group.size(); ++next)
      for (size_t other = 0; other < holes.size(); ++other)
        if (!taken[other] && !holes[other].box.IsOut(holes[group[next]].box)) {
          taken[other] = true;
          group.push_back(other);
        }
  }
  return group_is_valid();
}

} // namespace

bool is_valid(const Brep &brep) {
  // What is known of a face's many loops is known to this thread alone.
  std::vector<FaceFacts *> simple;
  for (const auto &facts : brep.facts)
    if (!facts->known_volume && size_t(facts->face.NbChildren()) <= LOOPS_AT_ONCE)
      simple.push_back(facts.get());
  auto is_sound = [&](FaceFacts &facts) {
    if (!facts.valid)
      facts.valid = is_valid_face(brep, facts);
    return *facts.valid;
  };
  auto prepare = [&](int place) {
    if (is_sound(*simple[place]))
      simple[place]->volume();
  };
  if (simple.size() > 2 && face_count(brep) >= FACES_FOR_ALL_CORES)
    OSD_Parallel::For(0, int(simple.size()), prepare);
  if (!std::all_of(brep.facts.begin(), brep.facts.end(), [&](const auto &facts) { return is_sound(*facts); }))
    return false;
  if (!TopExp_Explorer(brep.shape, TopAbs_SOLID).More() || !is_watertight(brep) || volume(brep) <= 0)
    return false;
  brep.proven.assign(brep.proven.size(), true);
  return true;
}

// Whether any of `faces` runs through a face that it does not adjoin, which BRepCheck cannot see.
bool pierces(const Brep &brep, rust::Slice<const size_t> faces) {
  for (size_t index : faces) {
    NumberedShapes corners = subshapes(brep.face(index), TopAbs_VERTEX);
    TopoDS_Compound neighbours = empty_compound();
    for (size_t other = 0; other < face_count(brep); ++other) {
      bool apart = !brep.box(index).IsOut(brep.box(other));
      for (TopExp_Explorer corner(brep.face(other), TopAbs_VERTEX); apart && corner.More(); corner.Next())
        apart = !corners.Contains(corner.Current());
      if (apart && other != index)
        BRep_Builder().Add(neighbours, brep.face(other));
    }
    if (neighbours.NbChildren() == 0)
      continue;
    BRepAlgoAPI_Section section(brep.face(index), neighbours, false);
    section.SetNonDestructive(true);
    section.Build();
    if (section.IsDone() && TopExp_Explorer(section.Shape(), TopAbs_EDGE).More())
      return true;
  }
  return false;
}

} // namespace inkform
