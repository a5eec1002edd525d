// A body as triangles, and as STEP text.
#include "common.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_PrinterOStream.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>

#include <mutex>
#include <sstream>

namespace inkform {
namespace {

Handle(Poly_Triangulation) mesh_of(const TopoDS_Face &face, TopLoc_Location &location) {
  Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  if (mesh.IsNull())
    throw std::runtime_error("a face could not be meshed");
  return mesh;
}

} // namespace

// Triangles stay on their faces, so a face that an edit did not touch is not meshed again.
void triangulate(const Body &body, double angle, double deflection) {
  BRepMesh_IncrementalMesh(body.shape, deflection, true, angle, false);
}

Triangles triangles(const Body &body, size_t index) {
  const TopoDS_Face &face = body.face(index);
  TopLoc_Location location;
  Handle(Poly_Triangulation) mesh = mesh_of(face, location);
  BRepGProp_Face surface(face);
  Triangles found;
  for (int node = 1; node <= mesh->NbNodes(); ++node) {
    gp_Pnt ignored;
    gp_Vec normal;
    surface.Normal(mesh->UVNode(node).X(), mesh->UVNode(node).Y(), ignored, normal);
    found.positions.push_back(xyz(mesh->Node(node).Transformed(location)));
    found.normals.push_back(xyz(normal));
  }
  for (int triangle = 1; triangle <= mesh->NbTriangles(); ++triangle) {
    int a, b, c;
    mesh->Triangle(triangle).Get(a, b, c);
    if (face.Orientation() == TopAbs_REVERSED)
      std::swap(b, c);
    for (int corner : {a, b, c})
      found.corners.push_back(corner - 1);
  }
  return found;
}

rust::Vec<Xyz> edge_points(const Body &body, size_t edge, size_t face) {
  TopLoc_Location location;
  Handle(Poly_Triangulation) mesh = mesh_of(body.face(face), location);
  Handle(Poly_PolygonOnTriangulation) polygon = BRep_Tool::PolygonOnTriangulation(body.edge(edge), mesh, location);
  rust::Vec<Xyz> found;
  for (int place = 1; !polygon.IsNull() && place <= polygon->NbNodes(); ++place)
    found.push_back(xyz(mesh->Node(polygon->Node(place)).Transformed(location)));
  return found;
}

BodyPtr copy(const Body &body) { return std::make_shared<Body>(BRepBuilderAPI_Copy(body.shape).Shape()); }

rust::String write_step(const Body &body) {
  // The translator keeps its settings in globals, and prints to stdout, which is for results.
  static std::mutex translator;
  std::lock_guard<std::mutex> only(translator);
  Message::DefaultMessenger()->RemovePrinters(STANDARD_TYPE(Message_PrinterOStream));

  STEPControl_Writer writer;
  Interface_Static::SetCVal("write.step.product.name", "Part");
  // A compound of one solid would be written as an assembly.
  TopTools_IndexedMapOfShape solids;
  TopExp::MapShapes(body.shape, TopAbs_SOLID, solids);
  if (writer.Transfer(solids.Extent() == 1 ? solids(1) : body.shape, STEPControl_AsIs) != IFSelect_RetDone)
    throw std::runtime_error("the solid could not be translated");
  StepData_StepWriter printer(writer.Model());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
  std::ostringstream text;
  printer.Print(text);
  return rust::String::lossy(text.str());
}

} // namespace inkform
