#include "remesh.h"
#include "common.h"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <Poly_Triangulation.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>

namespace inkform {
namespace {

double size_of(const TopoDS_Shape &shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  return std::sqrt(box.SquareExtent());
}

} // namespace

// Chords cut a little off a curved face, and more off a sliver, so only a gross difference counts.
void drop_false_mesh(const TopoDS_Face &face) {
  TopLoc_Location ignored;
  Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, ignored);
  if (mesh.IsNull())
    return;
  double covered = 0, area = area_of(face);
  for (int triangle = 1, a, b, c; triangle <= mesh->NbTriangles(); ++triangle) {
    mesh->Triangle(triangle).Get(a, b, c);
    covered += gp_Vec(mesh->Node(a), mesh->Node(b)).CrossMagnitude(gp_Vec(mesh->Node(a), mesh->Node(c))) / 2;
  }
  double missed = std::abs(covered - area) - 0.05 * area;
  if (missed > 0 && missed > 0.005 * std::pow(size_of(face), 2))
    BRep_Builder().UpdateFace(face, Handle(Poly_Triangulation)());
}

// A rim that runs into the face's own seam can trip the mesher, and halves have no seam.
TopoDS_Shape meshed_in_pieces(const TopoDS_Face &face) {
  ShapeUpgrade_ShapeDivideClosed divider(BRepBuilderAPI_Copy(face).Shape());
  divider.Perform();
  TopoDS_Shape pieces = divider.Result();
  BRepMesh_IncrementalMesh mesher(pieces, std::max(size_of(face) / 2000, 100 * Precision::Confusion()), false, 0.1,
                                  false);
  TopLoc_Location ignored;
  for (TopExp_Explorer piece(pieces, TopAbs_FACE); piece.More(); piece.Next())
    if (BRep_Tool::Triangulation(TopoDS::Face(piece.Current()), ignored).IsNull())
      throw std::runtime_error("a face could not be meshed");
  return pieces;
}

} // namespace inkform
