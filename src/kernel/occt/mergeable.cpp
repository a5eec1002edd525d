#include "mergeable.h"

#include <gp_Lin.hxx>

namespace inkform {
namespace {

bool is_same(double first, double second) { return std::abs(first - second) < Precision::Confusion(); }

bool is_same(const gp_Ax1 &first, const gp_Ax1 &second) {
  return first.IsParallel(second, SAME_ANGLE) && is_same(gp_Lin(first).Distance(second.Location()), 0);
}

// Each corner at which just two edges meet, neither of them a seam, as those edges.
std::vector<std::array<size_t, 2>> joints_of(const Brep &brep, const Link *all) {
  struct Meeting {
    std::array<size_t, 2> edges;
    size_t count;
  };
  std::vector<Meeting> meetings(brep.corners().vertices.Extent());
  for (size_t edge = 0; edge < brep.corners().ends.size(); ++edge)
    for (uint32_t corner : brep.corners().ends[edge])
      meetings[corner].edges.at(meetings[corner].count++ % 2) = edge;
  std::vector<std::array<size_t, 2>> joints;
  auto is_real = [&](size_t edge) { return all[edge].left != all[edge].right; };
  for (const auto &[edges, count] : meetings)
    if (count == 2 && edges[0] != edges[1] && is_real(edges[0]) && is_real(edges[1]))
      joints.push_back(edges);
  return joints;
}

} // namespace

bool may_merge(const Brep &brep, size_t edge, Link link) {
  BRepAdaptor_Surface a(brep.face(link.left), false), b(brep.face(link.right), false);
  bool is_free_form = std::max(a.GetType(), b.GetType()) > GeomAbs_Torus;
  if ((!is_free_form && a.GetType() != b.GetType()) || !is_smooth(brep, edge, link.left, link.right))
    return false;
  switch (is_free_form ? GeomAbs_OtherSurface : a.GetType()) {
  case GeomAbs_Cylinder:
    return is_same(a.Cylinder().Radius(), b.Cylinder().Radius()) && is_same(a.Cylinder().Axis(), b.Cylinder().Axis());
  case GeomAbs_Cone:
    return is_same(a.Cone().Apex().Distance(b.Cone().Apex()), 0) && is_same(a.Cone().Axis(), b.Cone().Axis());
  case GeomAbs_Sphere: return is_same(a.Sphere().Location().Distance(b.Sphere().Location()), 0);
  case GeomAbs_Torus:
    return is_same(a.Torus().Location().Distance(b.Torus().Location()), 0) &&
           is_same(a.Torus().Axis(), b.Torus().Axis()) && is_same(a.Torus().MajorRadius(), b.Torus().MajorRadius());
  default: return true;
  }
}

// Whether any new face or edge might merge with its neighbour. It is far quicker than trying.
bool may_unify(const Brep &brep) {
  rust::Vec<Link> found = links(brep);
  const Link *all = found.data();
  for (size_t edge = 0, count = found.size(); edge < count; ++edge) {
    const FaceFacts &left = *brep.facts[all[edge].left], &right = *brep.facts[all[edge].right];
    if (&left == &right || (brep.proven[edge] && left.valid && right.valid))
      continue;
    SurfaceKind first = left.surface().kind, second = right.surface().kind;
    if ((first == second || first == SurfaceKind::Other || second == SurfaceKind::Other) &&
        is_smooth(brep, edge, all[edge].left, all[edge].right))
      return true;
  }
  return !joints_of(brep, all).empty();
}

bool has_idle_edges(const Brep &brep) {
  rust::Vec<Link> found = links(brep);
  const Link *all = found.data();
  for (size_t edge = 0, count = found.size(); edge < count; ++edge) {
    const FaceFacts &left = *brep.facts[all[edge].left], &right = *brep.facts[all[edge].right];
    const Surface &first = left.surface(), &second = right.surface();
    if (&left == &right || first.kind != second.kind)
      continue;
    if (first.kind == SurfaceKind::Other) {
      TopLoc_Location ignored;
      if (BRep_Tool::Surface(left.face, ignored) == BRep_Tool::Surface(right.face, ignored))
        return true;
    } else if ((first.kind == SurfaceKind::Sphere ||
                (vector(first.direction) ^ vector(second.direction)).Magnitude() < SAME_DIRECTION) &&
               may_merge(brep, edge, all[edge])) {
      return true;
    }
  }
  for (auto [first, second] : joints_of(brep, all))
    if (TrackKind kind = track(brep, first).kind; kind != TrackKind::Other && kind == track(brep, second).kind)
      return true;
  return false;
}

std::vector<bool> faces_stirred_by_unifying(const Brep &brep) {
  rust::Vec<Link> found = links(brep);
  const Link *all = found.data();
  auto kind = [&](size_t face) { return brep.facts[face]->surface().kind; };
  // Edges may merge at these corners, and a curved face that merges gets new edges all round.
  std::vector<bool> is_loose(brep.corners().vertices.Extent()), is_remade(face_count(brep));
  for (size_t edge = 0, count = found.size(); edge < count; ++edge) {
    auto [left, right, start, end] = all[edge];
    bool is_alike = kind(left) == kind(right) || kind(left) == SurfaceKind::Other || kind(right) == SurfaceKind::Other;
    if (left == right || !is_alike || !is_smooth(brep, edge, left, right) || !may_merge(brep, edge, all[edge]))
      continue;
    is_loose[start] = is_loose[end] = true;
    if (type_of(brep.face(left)) != GeomAbs_Plane || type_of(brep.face(right)) != GeomAbs_Plane)
      is_remade[left] = is_remade[right] = true;
  }
  for (auto [first, second] : joints_of(brep, all))
    for (size_t corner : {all[first].start, all[first].end})
      is_loose[corner] = is_loose[corner] || corner == all[second].start || corner == all[second].end;
  std::vector<bool> is_stirred(face_count(brep));
  for (const Side &side : brep.sides) {
    auto [left, right, start, end] = all[side.edge];
    if (is_loose[start] || is_loose[end] || is_remade[left] || is_remade[right])
      is_stirred[side.face] = true;
  }
  return is_stirred;
}

} // namespace inkform
