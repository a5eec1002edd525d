#include "excerpt.h"

#include <BRepBndLib.hxx>

namespace inkform {

Excerpt::Excerpt(const Brep &brep, std::vector<bool> taken) : brep(brep), is_taken(std::move(taken)) {
  if (size_t(std::count(is_taken.begin(), is_taken.end(), false)) < FEWEST_FAR_FACES || !has_one_shell(brep.shape))
    return;
  std::vector<int> uses(brep.edges.Extent());
  for (const Side &side : brep.sides)
    uses[side.edge] += int(is_taken[side.face]);
  auto leads_to_another = [&](const TopoDS_Shape &wire) {
    for (TopoDS_Iterator edge(wire); edge.More(); edge.Next())
      if (uses[brep.edges.FindIndex(edge.Value()) - 1] > 1)
        return true;
    return false;
  };
  std::vector<TopoDS_Shape> faces;
  for (size_t index = 0; index < is_taken.size(); ++index) {
    if (!is_taken[index])
      continue;
    Member &member = members.emplace_back(Member{index, brep.face(index), {}});
    if (member.stand_in.NbChildren() > 1 && type_of(brep.face(index)) == GeomAbs_Plane) {
      std::vector<Loop> loops = loops_of(member.stand_in);
      std::vector<TopoDS_Shape> kept{loops.back().wire};
      loops.pop_back();
      for (const Loop &hole : loops)
        (leads_to_another(hole.wire) ? kept : member.far_holes).push_back(hole.wire);
      if (!member.far_holes.empty())
        member.stand_in = face_within(member.stand_in, kept);
    }
    faces.push_back(member.stand_in);
  }
  if (!faces.empty()) {
    shell = shell_of(faces);
    shell.Closed(false);
  }
}

BrepPtr Excerpt::restored(const TopoDS_Shape &changed, const std::function<ShapeList(const TopoDS_Shape &)> &images,
                          Descents &descents) const {
  std::vector<TopoDS_Shape> skin;
  Descents found;
  for (size_t index = 0; index < is_taken.size(); ++index)
    if (!is_taken[index]) {
      found.push_back({Source::Face, 0, index, skin.size()});
      skin.push_back(brep.face(index));
    }
  size_t far_count = skin.size();
  NumberedShapes made = subshapes(changed, TopAbs_FACE);
  for (int place = 1; place <= made.Extent(); ++place)
    skin.push_back(made(place));
  for (const auto &[index, stand_in, far_holes] : members) {
    if (int place = made.FindIndex(stand_in)) {
      found.push_back({Source::Face, 0, index, far_count + place - 1});
      skin[far_count + place - 1] = brep.face(index);
      continue;
    }
    ShapeList pieces = images(stand_in);
    // Were the face split, nothing here would say which piece has which holes.
    if (!far_holes.empty() && pieces.Extent() != 1)
      return nullptr;
    for (const TopoDS_Shape &piece : pieces)
      if (int place = made.FindIndex(piece)) {
        found.push_back({Source::Face, 0, index, far_count + place - 1});
        if (TopoDS_Shape &face = skin[far_count + place - 1]; !far_holes.empty())
          face = with_more_holes(face, far_holes);
      }
  }
  auto result = std::make_shared<Brep>(solid_bounded_by(skin), &brep);
  if (face_count(*result) != skin.size() || !is_one_skin(*result))
    return nullptr;
  descents = found;
  return result;
}

bool Excerpt::lacks_anything_near(const TopoDS_Shape &face) const {
  Bnd_Box box;
  BRepBndLib::Add(face, box, false);
  box.Enlarge(CLEARANCE);
  for (size_t other = 0; other < is_taken.size(); ++other)
    if (!is_taken[other] && !brep.box(other).IsOut(box))
      return true;
  return false;
}

ShapeList Excerpt::border() const {
  const Corners &corners = brep.corners();
  // For each corner, whether a face that is left out has it, and whether one that is taken does.
  std::vector<std::array<bool, 2>> owners(corners.vertices.Extent());
  for (const Side &side : brep.sides)
    for (uint32_t corner : corners.ends[side.edge])
      owners[corner].at(size_t(is_taken[side.face])) = true;
  ShapeList found;
  for (size_t corner = 0; corner < owners.size(); ++corner)
    if (owners[corner][0] && owners[corner][1])
      found.Append(corners.vertices(int(corner) + 1));
  return found;
}

} // namespace inkform
