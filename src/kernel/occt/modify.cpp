// Operations that change a solid. None alters its input, which the rebuild keeps for later edits.
#include "common.h"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopTools_DataMapOfShapeShape.hxx>
#include <TopoDS_Solid.hxx>

namespace inkform {
namespace {

// The kernel's blend drops the other shells of a solid that it works on, such as a cavity.
template <typename Maker> TopoDS_Shape with_every_shell(const Body &body, Maker &maker) {
  TopTools_DataMapOfShapeShape holders;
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
  TopTools_IndexedMapOfShape shells;
  TopExp::MapShapes(body.shape, TopAbs_SHELL, shells);
  if (shells.Extent() == 1)
    return maker.Shape();
  TopoDS_Compound all = empty_compound();
  for (TopExp_Explorer old(body.shape, TopAbs_SOLID); old.More(); old.Next()) {
    TopoDS_Solid solid;
    BRep_Builder().MakeSolid(solid);
    for (TopExp_Explorer shell(old.Current(), TopAbs_SHELL); shell.More(); shell.Next())
      BRep_Builder().Add(solid, successor(shell.Current()));
    BRep_Builder().Add(all, solid);
  }
  return all;
}

template <typename Maker> BodyPtr blend_with(const Body &body, rust::Slice<const size_t> edges, double size, Descents &descents) {
  Maker maker(body.shape);
  for (size_t edge : edges)
    if (maker.Contour(body.edge(edge)) == 0)
      maker.Add(size, body.edge(edge));
  for (size_t edge : edges)
    if (maker.Contour(body.edge(edge)) == 0)
      throw std::runtime_error("an edge has no crease to blend");
  maker.Build();
  if (!maker.IsDone())
    throw std::runtime_error("the blend does not fit");

  auto result = std::make_shared<Body>(with_every_shell(body, maker), &body);
  descend_faces(descents, *result, body, 0, maker);
  for (int contour = 1; contour <= maker.NbContours(); ++contour)
    for (int place = 1; place <= maker.NbEdges(contour); ++place) {
      TopoDS_Edge edge = maker.Edge(contour, place);
      for (const TopoDS_Shape &face : maker.Generated(edge))
        descend(descents, *result, face, Source::Edge, 0, body.edges.FindIndex(edge) - 1);
    }
  return result;
}

} // namespace

// No fuzzy value: a history then gives the same solid here as in the other programs that use this kernel.
BodyPtr boolean(const Body &base, rust::Slice<const Operand> tools, bool cut, Descents &descents) {
  TopTools_ListOfShape arguments, others;
  arguments.Append(base.shape);
  for (const Operand &tool : tools)
    others.Append(tool.body->shape);
  BRepAlgoAPI_BooleanOperation operation;
  operation.SetOperation(cut ? BOPAlgo_CUT : BOPAlgo_FUSE);
  operation.SetArguments(arguments);
  operation.SetTools(others);
  operation.SetNonDestructive(true);
  operation.SetCheckInverted(false);
  operation.Build();
  if (operation.HasErrors())
    throw std::runtime_error("the shapes could not be combined");

  auto result = std::make_shared<Body>(operation.Shape(), &base);
  descend_faces(descents, *result, base, 0, operation);
  for (size_t tool = 0; tool < tools.size(); ++tool)
    descend_faces(descents, *result, *tools[tool].body, tool + 1, operation);
  return result;
}

BodyPtr unify(const Body &body, Descents &descents) {
  ShapeUpgrade_UnifySameDomain unifier(body.shape, true, true, false);
  unifier.SetAngularTolerance(1e-7);
  unifier.Build();
  auto result = std::make_shared<Body>(unifier.Shape(), &body);
  descend_faces(descents, *result, body, 0, *unifier.History());
  return result;
}

BodyPtr blend(const Body &body, rust::Slice<const size_t> edges, double size, bool chamfer, Descents &descents) {
  return chamfer ? blend_with<BRepFilletAPI_MakeChamfer>(body, edges, size, descents)
                 : blend_with<BRepFilletAPI_MakeFillet>(body, edges, size, descents);
}

} // namespace inkform
