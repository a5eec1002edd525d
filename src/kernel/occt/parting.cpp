// Dividing a solid at a face of another, and taking some of the pieces.
#include "common.h"

#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepLib.hxx>

namespace inkform {

BrepPtr parted(const Brep &brep, const Brep &by, size_t face, Xyz shift, double margin, Descents &descents) {
  gp_Trsf shifting;
  shifting.SetTranslation(vector(shift));
  TopoDS_Face blade = TopoDS::Face(BRepBuilderAPI_Transform(by.face(face), shifting, true).Shape());
  if (margin > 0)
    BRepLib::ExtendFace(TopoDS_Face(blade), margin, true, true, true, true, blade);
  ShapeList arguments, tools;
  arguments.Append(brep.shape);
  tools.Append(blade);
  BRepAlgoAPI_Splitter splitter;
  splitter.SetArguments(arguments);
  splitter.SetTools(tools);
  splitter.SetNonDestructive(true);
  splitter.Build();
  if (splitter.HasErrors())
    throw std::runtime_error("the shape could not be divided");
  auto result = std::make_shared<Brep>(splitter.Shape());
  descend_faces(descents, *result, brep, 0, splitter);
  return result;
}

BrepPtr some_solids(const Brep &brep, rust::Slice<const size_t> places, Descents &descents) {
  NumberedShapes all = subshapes(brep.shape, TopAbs_SOLID);
  TopoDS_Compound kept = empty_compound();
  for (size_t place : places)
    BRep_Builder().Add(kept, all(int(place) + 1));
  auto result = std::make_shared<Brep>(kept);
  for (size_t index = 0; index < face_count(brep); ++index)
    descend(descents, *result, brep.face(index), Source::Face, 0, index);
  return result;
}

} // namespace inkform
