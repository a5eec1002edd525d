// Operations that move a solid's faces, or the whole of it.
#include "common.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepClass3d.hxx>
#include <BRepOffsetAPI_DraftAngle.hxx>
#include <BRepOffset_MakeOffset.hxx>
#include <TopoDS_Shell.hxx>
#include <gp_Pln.hxx>

namespace inkform {

// It works on a copy, because the kernel's offset alters the edges that it is given, and shell by shell,
// because it cannot do more. A cavity is offset as the solid that would fill it.
BrepPtr offset(const Brep &brep, double distance, rust::Slice<const size_t> faces, double their_distance,
               Descents &descents) {
  Brep twin(BRepBuilderAPI_Copy(brep.shape).Shape());
  std::vector<std::pair<TopoDS_Shape, size_t>> images;
  auto offset_shell = [&](const TopoDS_Shape &shell, bool is_cavity) {
    double sense = is_cavity ? -1 : 1;
    Brep lump(solid_of(is_cavity ? shell.Reversed() : shell));
    BRepOffset_MakeOffset maker;
    maker.Initialize(lump.shape, sense * distance, FIT, BRepOffset_Skin, false, false, GeomAbs_Intersection);
    bool moves = distance != 0;
    for (size_t face : faces)
      if (int own = lump.faces.FindIndex(twin.face(face))) {
        maker.SetOffsetOnFace(lump.face(own - 1), sense * their_distance);
        moves = true;
      }
    if (moves) {
      maker.MakeOffsetShape();
      if (!maker.IsDone() || maker.Shape().IsNull() || !TopExp_Explorer(maker.Shape(), TopAbs_SHELL).More())
        throw std::runtime_error("the faces cannot be moved that far");
    }
    for (size_t own = 0; own < face_count(lump); ++own) {
      size_t index = twin.faces.FindIndex(lump.face(own)) - 1;
      if (!moves)
        images.emplace_back(lump.face(own), index);
      else
        for (const TopoDS_Shape &piece : maker.Generated(lump.face(own)))
          images.emplace_back(piece, index);
    }
    return moves ? maker.Shape() : lump.shape;
  };
  TopoDS_Compound all = empty_compound();
  for (TopExp_Explorer old(twin.shape, TopAbs_SOLID); old.More(); old.Next()) {
    TopoDS_Shell outside = BRepClass3d::OuterShell(TopoDS::Solid(old.Current()));
    TopoDS_Solid solid;
    BRep_Builder().MakeSolid(solid);
    for (TopExp_Explorer shell(old.Current(), TopAbs_SHELL); shell.More(); shell.Next()) {
      bool is_cavity = !shell.Current().IsSame(outside);
      for (TopExp_Explorer made(offset_shell(shell.Current(), is_cavity), TopAbs_SHELL); made.More(); made.Next())
        BRep_Builder().Add(solid, is_cavity ? made.Current().Reversed() : made.Current());
    }
    BRep_Builder().Add(all, solid);
  }
  auto result = std::make_shared<Brep>(all);
  for (const auto &[image, index] : images)
    descend(descents, *result, image, Source::Face, 0, index);
  return result;
}

BrepPtr draft(const Brep &brep, rust::Slice<const size_t> faces, Turn tilt, Descents &descents) {
  // The draft takes a lone solid, not a compound that holds one.
  Brep twin(BRepBuilderAPI_Copy(unwrapped(brep.shape)).Shape());
  BRepOffsetAPI_DraftAngle maker(twin.shape);
  for (size_t face : faces) {
    maker.Add(twin.face(face), vector(tilt.axis), tilt.angle, gp_Pln(point(tilt.origin), vector(tilt.axis)));
    if (!maker.AddDone())
      throw std::runtime_error("a face cannot be tilted");
  }
  auto result = std::make_shared<Brep>(maker.Shape());
  for (size_t index = 0; index < face_count(twin); ++index)
    descend(descents, *result, maker.ModifiedShape(twin.face(index)), Source::Face, 0, index);
  return result;
}

static BrepPtr transformed(const Brep &brep, const gp_Trsf &movement, Descents &descents) {
  BRepBuilderAPI_Transform maker(brep.shape, movement, true);
  auto result = std::make_shared<Brep>(maker.Shape());
  for (size_t index = 0; index < face_count(brep); ++index)
    descend(descents, *result, maker.ModifiedShape(brep.face(index)), Source::Face, 0, index);
  return result;
}

BrepPtr moved(const Brep &brep, Turn turn, Xyz shift, Descents &descents) {
  gp_Trsf turning, shifting;
  if (turn.angle != 0)
    turning.SetRotation(gp_Ax1(point(turn.origin), vector(turn.axis)), turn.angle);
  shifting.SetTranslation(vector(shift));
  return transformed(brep, shifting * turning, descents);
}

BrepPtr reflected(const Brep &brep, Xyz origin, Xyz normal, Descents &descents) {
  gp_Trsf reflection;
  reflection.SetMirror(gp_Ax2(point(origin), vector(normal)));
  return transformed(brep, reflection, descents);
}

BrepPtr compound(rust::Slice<const Operand> members) {
  TopoDS_Compound all = empty_compound();
  for (const Operand &member : members)
    BRep_Builder().Add(all, member.brep->shape);
  return std::make_shared<Brep>(all);
}

rust::Vec<Operand> solids(const Brep &brep) {
  rust::Vec<Operand> found;
  for (TopExp_Explorer solid(brep.shape, TopAbs_SOLID); solid.More(); solid.Next())
    found.push_back({std::make_shared<Brep>(solid.Current(), &brep)});
  return found;
}

} // namespace inkform
