// Where a tool only stands on flat faces, the outlines of its feet become holes in them, and its other faces join the
// part as they are.
#include "stamp.h"
#include "outlines.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Lin.hxx>

#include <algorithm>
#include <map>

namespace inkform {
namespace {

// A tool with so many faces saves enough to pay for measuring its distance from a curved face.
constexpr size_t INTRICATE = 32;

// A face of the tool that lies within a face of the part.
struct Foot {
  size_t face, host;
};

// Such a face lies within the hull of its edges.
bool is_ruled(const TopoDS_Face &face) {
  GeomAbs_SurfaceType type = type_of(face);
  return type <= GeomAbs_Cone || type == GeomAbs_SurfaceOfExtrusion;
}

TopLoc_Location into(const gp_Ax3 &frame) {
  gp_Trsf change;
  change.SetTransformation(frame);
  return change;
}

Bnd_Box box_of_edges(const TopoDS_Shape &shape, const TopLoc_Location &view) {
  Bnd_Box box;
  for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next())
    BRepBndLib::Add(edge.Current().Moved(view), box, false);
  return box;
}

bool is_clear_of_cylinder(const Bnd_Box &box, const Surface &surface) {
  gp_Lin axis(point(surface.origin), vector(surface.direction));
  gp_Pnt middle = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;
  gp_Lin through_middle(middle, axis.Direction());
  double furthest = 0, spread = 0;
  for (const gp_Pnt &corner : corners_of(box)) {
    furthest = std::max(furthest, axis.Distance(corner));
    spread = std::max(spread, through_middle.Distance(corner));
  }
  return furthest < surface.radius || axis.Distance(middle) - spread > surface.radius;
}

bool is_in_a_hole(const TopoDS_Face &face, const FaceFacts &ring) {
  return covers(face_within(ring.face, {loops_of(ring.face).back().wire}), plane_of(ring), {start_of(face)})[0];
}

// Finds where each solid of one tool stands.
class Footing {
public:
  Footing(const Brep &part, const Brep &tool, bool cut) : part(part), tool(tool), cut(cut) {}

  bool find() {
    for (size_t face = 0; face < face_count(tool); ++face)
      if (!is_ruled(tool.face(face)))
        return false;
    for (TopExp_Explorer solid(tool.shape, TopAbs_SOLID); solid.More(); solid.Next())
      if (!stands_alone(solid.Current()))
        return false;
    // One that stands on an island of another would be a hole in the wrong face.
    for (const Foot &ring : feet)
      for (size_t other = 0; other < feet.size() && tool.face(ring.face).NbChildren() > 1; ++other)
        if (size_t own = feet[other].face; own != ring.face && !tool.box(ring.face).IsOut(tool.box(own)) &&
                                           is_in_a_hole(tool.face(own), *tool.facts[ring.face]))
          return false;
    return !feet.empty();
  }

  std::vector<Foot> feet;

private:
  bool stands_alone(const TopoDS_Shape &solid) {
    Bnd_Box box = box_of_edges(solid, {});
    box.Enlarge(CLEARANCE + looseness(tool));
    // Each is a host's plane, facing the solid.
    std::vector<gp_Ax3> floors;
    std::vector<size_t> others;
    for (size_t face = 0; face < face_count(part); ++face) {
      if (part.box(face).IsOut(box))
        continue;
      if (type_of(part.face(face)) == GeomAbs_Plane) {
        const Surface &plane = part.facts[face]->surface();
        gp_Ax3 floor(point(plane.origin), vector(plane.direction) * (cut ? -1 : 1));
        Bnd_Box seen = box_of_edges(solid, into(floor));
        if (seen.CornerMin().Z() > CLEARANCE || seen.CornerMax().Z() < -CLEARANCE)
          continue;
        if (std::abs(seen.CornerMin().Z()) < FIT && stands_on(solid, face, floor)) {
          floors.push_back(floor);
          continue;
        }
      }
      others.push_back(face);
    }
    auto is_clear = [&](size_t face) {
      auto hides = [&](const gp_Ax3 &floor) { return heights_of(part.box(face), floor.Axis())[1] < FIT; };
      const Surface &surface = part.facts[face]->surface();
      return std::any_of(floors.begin(), floors.end(), hides) ||
             (surface.kind == SurfaceKind::Cylinder && is_clear_of_cylinder(box, surface)) ||
             (face_count(tool) >= INTRICATE && is_clear_of_tool(face, floors[0]));
    };
    return !floors.empty() && std::all_of(others.begin(), others.end(), is_clear);
  }

  // Whether the solid meets the floor with flat faces alone, all well inside the host.
  bool stands_on(const TopoDS_Shape &solid, size_t host, const gp_Ax3 &floor) {
    auto height = [&](const gp_Pnt &spot) { return gp_Vec(floor.Location(), spot) * gp_Vec(floor.Direction()); };
    std::vector<Foot> found;
    NumberedShapes soles;
    for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next()) {
      size_t index = tool.faces.FindIndex(face.Current()) - 1;
      const Surface &plane = tool.facts[index]->surface();
      if (plane.kind != SurfaceKind::Plane || std::abs(height(point(plane.origin))) > Precision::Confusion() ||
          !floor.Direction().IsOpposite(vector(plane.direction), Precision::Angular() * 100))
        continue;
      if (!lies_within(loops_of(face.Current()).back(), part.face(host), floor))
        return false;
      found.push_back({index, host});
      TopExp::MapShapes(face.Current(), soles);
    }
    TopLoc_Location view = into(floor);
    for (TopExp_Explorer it(solid, TopAbs_EDGE); it.More(); it.Next()) {
      const TopoDS_Edge &edge = TopoDS::Edge(it.Current());
      if (soles.Contains(edge) || box_of_edges(edge, view).CornerMin().Z() > CLEARANCE)
        continue;
      TopoDS_Vertex low = TopExp::FirstVertex(edge), high = TopExp::LastVertex(edge);
      if (soles.Contains(high))
        std::swap(low, high);
      if (!soles.Contains(low) || height(BRep_Tool::Pnt(high)) < CLEARANCE ||
          BRepAdaptor_Curve(edge).GetType() != GeomAbs_Line)
        return false;
    }
    feet.insert(feet.end(), found.begin(), found.end());
    return !found.empty();
  }

  bool is_clear_of_tool(size_t face, const gp_Ax3 &floor) {
    auto [known, is_new] = measured.emplace(face, false);
    if (is_new) {
      Bnd_Box box = box_of_edges(tool.shape, into(floor));
      box.Enlarge(CLEARANCE);
      TopoDS_Shape block = BRepPrimAPI_MakeBox(box.CornerMin(), box.CornerMax()).Solid();
      BRepExtrema_DistShapeShape gap(block.Moved(into(floor).Inverted()), part.face(face));
      known->second = gap.IsDone() && gap.Value() > FIT;
    }
    return known->second;
  }

  const Brep &part, &tool;
  bool cut;
  std::map<size_t, bool> measured;
};

// The part, with these faces in the place of each host.
TopoDS_Shape replacing(const Brep &part, const ShapeMap<std::vector<TopoDS_Shape>> &successors) {
  TopoDS_Compound all = empty_compound();
  for (TopExp_Explorer solid(part.shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    TopoDS_Shape made = solid.Current().EmptyCopied();
    for (TopExp_Explorer shell(solid.Current(), TopAbs_SHELL); shell.More(); shell.Next()) {
      std::vector<TopoDS_Shape> faces, added;
      for (TopoDS_Iterator face(shell.Current()); face.More(); face.Next())
        if (const auto *own = successors.Seek(face.Value()))
          added.insert(added.end(), own->begin(), own->end());
        else
          faces.push_back(face.Value());
      faces.insert(faces.end(), added.begin(), added.end());
      BRep_Builder().Add(made, shell_of(faces));
    }
    BRep_Builder().Add(all, made);
  }
  return all;
}

std::vector<bool> those_apart(rust::Slice<const Operand> tools) {
  std::vector<Bnd_Box> boxes(tools.size());
  std::vector<bool> is_apart(tools.size(), true);
  for (size_t tool = 0; tool < tools.size() && tools.size() > 1; ++tool) {
    BRepBndLib::Add(tools[tool].brep->shape, boxes[tool], false);
    boxes[tool].Enlarge(CLEARANCE);
    for (size_t other = 0; other < tool; ++other)
      if (!boxes[tool].IsOut(boxes[other]))
        is_apart[tool] = is_apart[other] = false;
  }
  return is_apart;
}

} // namespace

BrepPtr stamp_some(const Brep &part, rust::Slice<const Operand> tools, std::vector<size_t> &waiting, bool cut,
                   Descents &descents) {
  // For each host: itself with a hole for each foot, an island for each hole in a foot, and the tools' other faces.
  std::map<size_t, std::vector<TopoDS_Shape>> pieces, guests;
  std::vector<size_t> left, taken;
  std::vector<bool> is_apart = those_apart(tools);
  for (size_t place : waiting) {
    const Brep &tool = *tools[place].brep;
    Footing footing(part, tool, cut);
    bool stands = is_apart[place] && footing.find();
    (stands ? taken : left).push_back(place);
    if (!stands)
      continue;
    std::vector<bool> is_foot(face_count(tool));
    for (auto [face, host] : footing.feet) {
      is_foot[face] = true;
      std::vector<TopoDS_Shape> &own = pieces[host];
      if (own.empty())
        own.push_back(with_more_holes(part.face(host), {}));
      std::vector<Loop> loops = loops_of(cut ? tool.face(face).Reversed() : TopoDS_Shape(tool.face(face)));
      BRep_Builder().Add(own[0], loops.back().wire);
      loops.pop_back();
      for (const Loop &hole : loops)
        own.push_back(face_within(part.face(host), {hole.wire}));
    }
    for (size_t face = 0; face < face_count(tool); ++face)
      if (!is_foot[face])
        guests[footing.feet[0].host].push_back(cut ? tool.face(face).Reversed() : TopoDS_Shape(tool.face(face)));
  }
  if (taken.empty())
    return nullptr;

  ShapeMap<std::vector<TopoDS_Shape>> successors;
  for (const auto &[host, own] : pieces) {
    std::vector<TopoDS_Shape> &all = *successors.Bound(part.face(host), own);
    all.insert(all.end(), guests[host].begin(), guests[host].end());
  }
  auto result = std::make_shared<Brep>(replacing(part, successors), &part);
  // A tool can close a cavity, cut a piece free, or bridge two shells.
  if (!are_shells_whole(*result))
    return nullptr;
  for (size_t face = 0; face < face_count(part); ++face)
    if (int found = result->faces.FindIndex(part.face(face)))
      descents.push_back({Source::Face, 0, face, size_t(found - 1)});
  for (const auto &[host, own] : pieces) {
    result->facts[result->faces.FindIndex(own[0]) - 1]->known_box = part.box(host);
    for (const TopoDS_Shape &piece : own)
      descend(descents, *result, piece, Source::Face, 0, host);
  }
  for (size_t place : taken) {
    const Brep &tool = *tools[place].brep;
    result->inherit(tool);
    for (size_t face = 0; face < face_count(tool); ++face)
      descend(descents, *result, tool.face(face), Source::Face, place + 1, face);
  }
  waiting = left;
  return result;
}

} // namespace inkform
