// Letters and logos on a flat face. Where they meet nothing else, their outlines only become holes in that face, which
// needs no boolean and takes time in proportion to their number.
#include "common.h"

#include <BRepBndLib.hxx>
#include <BRepClass_FaceClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>

namespace inkform {
namespace {

// A flat face of the part, and a box that stands on it and holds the tool.
struct Site {
  size_t host;
  gp_Ax2 frame;
  Bnd_Box box;
};

// Such a face lies within the box round its edges.
bool is_ruled(const TopoDS_Face &face) {
  GeomAbs_SurfaceType type = type_of(face);
  return type == GeomAbs_Plane || type == GeomAbs_Cylinder || type == GeomAbs_SurfaceOfExtrusion;
}

Bnd_Box box_of_edges(const TopoDS_Shape &shape, const gp_Ax2 &frame) {
  gp_Trsf into_frame;
  into_frame.SetTransformation(gp_Ax3(frame));
  Bnd_Box box;
  NumberedShapes edges = subshapes(shape, TopAbs_EDGE);
  for (int edge = 1; edge <= edges.Extent(); ++edge)
    BRepBndLib::Add(edges(edge).Moved(into_frame), box, false);
  return box;
}

std::optional<Site> site_for(const Brep &part, const Brep &tool, bool cut) {
  Bnd_Box whole = box_of_edges(tool.shape, gp::XOY());
  whole.Enlarge(CLEARANCE);
  for (size_t face = 0; face < face_count(part); ++face)
    if (type_of(part.face(face)) == GeomAbs_Plane && !part.box(face).IsOut(whole)) {
      Surface plane = surface(part, face);
      gp_Ax2 frame(point(plane.origin), vector(plane.direction) * (cut ? -1 : 1));
      if (Bnd_Box box = box_of_edges(tool.shape, frame); std::abs(box.CornerMin().Z()) < FIT)
        return Site{face, frame, box};
    }
  return std::nullopt;
}

// Whether the box meets the part in its host alone.
bool is_clear(const Brep &part, Site site) {
  gp_Trsf from_frame;
  from_frame.SetTransformation(gp_Ax3(site.frame), gp::XOY());
  gp_Pnt foot = site.box.CornerMin().Transformed(from_frame);
  site.box.Enlarge(CLEARANCE);
  TopoDS_Shape block = BRepPrimAPI_MakeBox(site.box.CornerMin(), site.box.CornerMax()).Solid().Moved(from_frame);
  Bnd_Box around = site.box.Transformed(from_frame);
  for (size_t face = 0; face < face_count(part); ++face)
    if (face != site.host && !part.box(face).IsOut(around))
      if (BRepExtrema_DistShapeShape gap(block, part.face(face)); !gap.IsDone() || gap.Value() < FIT)
        return false;
  return BRepClass_FaceClassifier(part.face(site.host), foot, FIT).State() == TopAbs_IN;
}

// The part, with these faces in the place of one.
TopoDS_Shape replacing(const Brep &part, size_t old, const std::vector<TopoDS_Shape> &faces) {
  BRep_Builder builder;
  TopoDS_Compound all = empty_compound();
  for (TopExp_Explorer solid(part.shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    TopoDS_Shape made = solid.Current().EmptyCopied();
    for (TopExp_Explorer shell(solid.Current(), TopAbs_SHELL); shell.More(); shell.Next()) {
      TopoDS_Shell skin;
      builder.MakeShell(skin);
      for (TopExp_Explorer face(shell.Current(), TopAbs_FACE); face.More(); face.Next())
        for (const TopoDS_Shape &own : face.Current().IsSame(part.face(old)) ? faces : std::vector{face.Current()})
          builder.Add(skin, own);
      skin.Closed(true);
      builder.Add(made, skin);
    }
    builder.Add(all, made);
  }
  return all;
}

} // namespace

BrepPtr stamped(const Brep &part, const Brep &tool, bool cut, Descents &descents) {
  for (size_t face = 0; face < face_count(tool); ++face)
    if (!is_ruled(tool.face(face)))
      throw std::runtime_error("the tool is no prism");
  std::optional<Site> site = site_for(part, tool, cut);
  if (!site || !is_clear(part, *site))
    throw std::runtime_error("the tool does not stand alone on one flat face");

  // The host with a hole for each foot of the tool, and then an island for each hole in a foot.
  const TopoDS_Face &host = part.face(site->host);
  std::vector<TopoDS_Shape> pieces{host.EmptyCopied()}, faces;
  for (TopoDS_Iterator wire(host); wire.More(); wire.Next())
    BRep_Builder().Add(pieces[0], wire.Value());
  size_t feet = 0;
  for (size_t index = 0; index < face_count(tool); ++index) {
    TopoDS_Shape face = cut ? tool.face(index).Reversed() : TopoDS_Shape(tool.face(index));
    if (type_of(tool.face(index)) != GeomAbs_Plane || box_of_edges(face, site->frame).CornerMax().Z() > FIT) {
      faces.push_back(face);
      continue;
    }
    std::vector<Loop> loops = loops_of(face);
    for (const Loop &loop : loops)
      BRep_Builder().Add(&loop == &loops.back() ? pieces[0] : pieces.emplace_back(host.EmptyCopied()), loop.wire);
    ++feet;
  }
  if (feet != solid_count(tool))
    throw std::runtime_error("some of the tool does not stand on the face");
  faces.insert(faces.end(), pieces.begin(), pieces.end());

  auto result = std::make_shared<Brep>(replacing(part, site->host, faces), &part);
  for (size_t index = 0; index < face_count(part); ++index)
    descend(descents, *result, part.face(index), Source::Face, 0, index);
  for (const TopoDS_Shape &piece : pieces)
    descend(descents, *result, piece, Source::Face, 0, site->host);
  for (size_t index = 0; index < face_count(tool); ++index)
    if (int found = result->faces.FindIndex(tool.face(index))) {
      descents.push_back({Source::Face, 1, index, size_t(found - 1)});
      FaceFacts &facts = *result->facts[found - 1] = *tool.facts[index];
      if (cut && facts.volume)
        facts.volume = -*facts.volume;
    }
  return result;
}

} // namespace inkform
