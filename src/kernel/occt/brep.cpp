// Numbers a shape's parts in one pass, and answers from that how they hang together.
#include "common.h"

#include <TopoDS_Vertex.hxx>

#include <algorithm>

namespace inkform {

Brep::Brep(const TopoDS_Shape &from, const Brep *parent) : shape(from) {
  if (parent) {
    faces.ReSize(parent->faces.Extent() + 16);
    edges.ReSize(parent->edges.Extent() + 48);
    sides.reserve(parent->sides.size() + 96);
  }
  // For each of the parent's edges, its index here.
  std::vector<size_t> places(parent ? parent->edges.Extent() : 0, NONE);
  auto add = [&](const TopoDS_Shape &edge, size_t known) {
    size_t place = edges.Add(edge) - 1;
    if (place == proven.size()) {
      if (parent && known == NONE)
        known = parent->edges.FindIndex(edge) - size_t(1);
      proven.push_back(parent && known != NONE && parent->proven[known]);
    }
    return place;
  };
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  for (uint32_t index = 0; index < uint32_t(faces.Extent()); ++index) {
    first_sides.push_back(sides.size());
    if (int known = parent ? parent->faces.FindIndex(face(index)) : 0;
        known && parent->face(known - 1).IsEqual(face(index))) {
      facts.push_back(parent->facts[known - 1]);
      for (size_t side = parent->first_sides[known - 1]; side < parent->first_sides[known]; ++side) {
        auto [ignored, old, way] = parent->sides[side];
        if (places[old] == NONE)
          places[old] = add(parent->edge(old).Oriented(way), old);
        sides.push_back({index, uint32_t(places[old]), way});
      }
      continue;
    }
    facts.push_back(std::make_shared<FaceFacts>(face(index)));
    for (TopoDS_Iterator wire(face(index)); wire.More(); wire.Next())
      for (TopoDS_Iterator edge(wire.Value()); edge.More(); edge.Next())
        sides.push_back({index, uint32_t(add(edge.Value(), NONE)), edge.Value().Orientation()});
  }
  first_sides.push_back(sides.size());
  if (!shape.IsNull() && shape.ShapeType() != TopAbs_SOLID)
    for (TopExp_Explorer lone(shape, TopAbs_EDGE, TopAbs_SHELL); lone.More(); lone.Next())
      add(lone.Current(), NONE);
}

const Corners &Brep::corners() const {
  if (known_corners)
    return *known_corners;
  Corners &found = known_corners.emplace();
  found.vertices.ReSize(edges.Extent() + 1);
  for (int index = 0; index < edges.Extent(); ++index) {
    TopoDS_Vertex first, last;
    TopExp::Vertices(edge(index), first, last);
    uint32_t start = found.vertices.Add(first) - 1;
    found.ends.push_back({start, uint32_t(found.vertices.Add(last) - 1)});
  }
  return found;
}

void Brep::inherit(const Brep &tool) {
  for (const auto &known : tool.facts)
    if (int found = faces.FindIndex(known->face)) {
      FaceFacts &own = *facts[found - 1];
      own.valid = known->valid;
      own.known_box = known->known_box;
      if (known->known_volume)
        own.known_volume = *known->known_volume * (own.face.IsEqual(known->face) ? 1 : -1);
    }
}

size_t face_count(const Brep &brep) { return brep.facts.size(); }

rust::Vec<Link> links(const Brep &brep) {
  rust::Vec<Link> found;
  found.reserve(brep.edges.Extent());
  for (auto [start, end] : brep.corners().ends)
    found.push_back({NONE, NONE, start, end});
  Link *all = found.data();
  for (const Side &side : brep.sides)
    (side.way == TopAbs_FORWARD ? all[side.edge].left : all[side.edge].right) = side.face;
  for (Link *link = all, *end = all + found.size(); link != end; ++link)
    if (link->left == NONE || link->right == NONE)
      link->left = link->right = std::min(link->left, link->right);
  return found;
}

} // namespace inkform
