// A B-rep as triangles and lines.
#include "common.h"
#include "remesh.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>

#include <algorithm>
#include <cmath>

namespace inkform {
namespace {

void add_triangles(const TopoDS_Face &face, Triangles &found) {
  TopLoc_Location location;
  Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  BRepAdaptor_Surface surface(face, false);
  int first = int(found.positions.size());
  for (int node = 1; node <= mesh->NbNodes(); ++node) {
    found.positions.push_back(xyz(mesh->Node(node).Transformed(location)));
    found.normals.push_back(xyz(normal_at(surface, mesh->UVNode(node))));
  }
  for (int triangle = 1; triangle <= mesh->NbTriangles(); ++triangle) {
    int a, b, c;
    mesh->Triangle(triangle).Get(a, b, c);
    if (face.Orientation() == TopAbs_REVERSED)
      std::swap(b, c);
    for (int corner : {a, b, c})
      found.corners.push_back(first + corner - 1);
  }
}

} // namespace

// Triangles stay on their faces, so a face that an edit did not touch is not meshed again.
// Its neighbours go along with a bare face, so that they agree on the points of the edges between them.
void triangulate(const Brep &brep, rust::Slice<const size_t> faces, double angle, double deflection) {
  TopLoc_Location ignored;
  NumberedShapes bare_edges;
  for (size_t face : faces)
    if (BRep_Tool::Triangulation(brep.face(face), ignored).IsNull())
      TopExp::MapShapes(brep.face(face), TopAbs_EDGE, bare_edges);
  TopoDS_Compound wanted = empty_compound();
  for (size_t face : faces) {
    TopExp_Explorer edge(brep.face(face), TopAbs_EDGE);
    while (edge.More() && !bare_edges.Contains(edge.Current()))
      edge.Next();
    if (edge.More())
      BRep_Builder().Add(wanted, brep.face(face));
  }
  auto is_bare = [&](size_t face) { return BRep_Tool::Triangulation(brep.face(face), ignored).IsNull(); };
  // Coarse chords of two edges that pass close by may cross, and then their face gets no triangles.
  for (int attempt = 0; attempt < 3 && std::any_of(faces.begin(), faces.end(), is_bare); ++attempt) {
    if (attempt > 0)
      BRepTools::Clean(wanted);
    BRepMesh_IncrementalMesh mesher(wanted, deflection / std::pow(4.0, attempt), true, angle / std::pow(2.0, attempt),
                                    false);
    for (TopExp_Explorer face(wanted, TopAbs_FACE); face.More(); face.Next())
      drop_false_mesh(TopoDS::Face(face.Current()));
  }
}

Triangles triangles(const Brep &brep, size_t index) {
  TopLoc_Location ignored;
  bool is_bare = BRep_Tool::Triangulation(brep.face(index), ignored).IsNull();
  Triangles found;
  TopoDS_Shape pieces = is_bare ? meshed_in_pieces(brep.face(index)) : TopoDS_Shape(brep.face(index));
  for (TopExp_Explorer piece(pieces, TopAbs_FACE); piece.More(); piece.Next())
    add_triangles(TopoDS::Face(piece.Current()), found);
  return found;
}

rust::Vec<Xyz> edge_points(const Brep &brep, size_t edge, size_t face) {
  TopLoc_Location location;
  Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(brep.face(face), location);
  if (mesh.IsNull())
    return {};
  Handle(Poly_PolygonOnTriangulation) polygon = BRep_Tool::PolygonOnTriangulation(brep.edge(edge), mesh, location);
  rust::Vec<Xyz> found;
  for (int place = 1; !polygon.IsNull() && place <= polygon->NbNodes(); ++place)
    found.push_back(xyz(mesh->Node(polygon->Node(place)).Transformed(location)));
  return found;
}

// The mesher, too, lets a curve turn by half its angle from one side to the next.
rust::Vec<Xyz> polyline(const Brep &brep, size_t edge, double angle) {
  GCPnts_TangentialDeflection points(BRepAdaptor_Curve(brep.edge(edge)), angle / 2, Precision::Infinite());
  rust::Vec<Xyz> found;
  for (int place = 1; place <= points.NbPoints(); ++place)
    found.push_back(xyz(points.Value(place)));
  return found;
}

BrepPtr copy(const Brep &brep) { return std::make_shared<Brep>(BRepBuilderAPI_Copy(brep.shape).Shape()); }

} // namespace inkform
