// The kernel splits the near faces and the tool's by each other. Rays then say which pieces bound the result.
#include "local.h"
#include "excerpt.h"

#include <BOPAlgo_Builder.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <BOPTools_AlgoTools3D.hxx>
#include <BRepBndLib.hxx>
#include <IntTools_Context.hxx>

#include <algorithm>

namespace inkform {
namespace {

// Directions that no designer would choose.
constexpr std::array<Xyz, 3> RAYS{{{0.17, 0.23, 0.96}, {-0.83, 0.47, -0.29}, {0.37, -0.89, -0.26}}};

// A face that the kernel is given, and the holes that were left out of it.
struct Sample {
  size_t operand, index;
  TopoDS_Face face;
  std::vector<TopoDS_Shape> far_holes;
};

// A face of the result, and those of the operands that it came from.
struct Piece {
  TopoDS_Shape face;
  std::vector<const Sample *> sources;
};

Sample sample_of(const Brep &base, size_t index, const Bnd_Box &zone) {
  const TopoDS_Face &face = base.face(index);
  if (face.NbChildren() < 2 || type_of(face) != GeomAbs_Plane)
    return {0, index, face, {}};
  Sample sample{0, index, TopoDS::Face(face.EmptyCopied()), {}};
  std::vector<Loop> loops = loops_of(face);
  BRep_Builder().Add(sample.face, loops.back().wire);
  loops.pop_back();
  for (const Loop &hole : loops)
    hole.box.IsOut(zone) ? sample.far_holes.push_back(hole.wire) : BRep_Builder().Add(sample.face, hole.wire);
  return sample.far_holes.empty() ? Sample{0, index, face, {}} : sample;
}

bool reaches_out_of(const Bnd_Box &zone, const TopoDS_Shape &shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  return zone.IsOut(box.CornerMin()) || zone.IsOut(box.CornerMax());
}

// Unknown where the face lies too near the solid's own to tell.
std::optional<bool> is_inside(const TopoDS_Shape &face, const Classifier &solid,
                              const Handle(IntTools_Context) &context) {
  gp_Pnt spot;
  gp_Pnt2d ignored;
  if (BOPTools_AlgoTools3D::PointInFace(TopoDS::Face(face), spot, ignored, context) != 0)
    return std::nullopt;
  for (Xyz ray : RAYS)
    if (auto [is_known, count] = winding(solid, xyz(spot), ray); is_known && (count == 0 || count == 1))
      return count == 1;
  return std::nullopt;
}

// Whether the tool lies on one side of a plane and the faces on the other, so that no two of them cross.
bool only_touches(const Brep &base, const std::vector<Sample> &samples, const Brep &tool) {
  return std::any_of(tool.facts.begin(), tool.facts.end(), [&](const auto &sole) {
    if (sole->surface().kind != SurfaceKind::Plane)
      return false;
    gp_Ax1 down = plane_of(*sole).Axis();
    auto is_above = [&](const auto &face) { return heights_of(face->box(), down)[1] < Precision::Confusion(); };
    auto is_below = [&](const Sample &it) { return heights_of(base.box(it.index), down)[0] > -Precision::Confusion(); };
    return std::all_of(tool.facts.begin(), tool.facts.end(), is_above) &&
           std::all_of(samples.begin(), samples.end(), is_below);
  });
}

// Each faces as its first source does. One that the two operands share has both as sources.
std::vector<Piece> pieces_of(const std::vector<Sample> &samples, BOPAlgo_Builder &splitter) {
  std::vector<Piece> pieces;
  NumberedShapes known;
  for (const Sample &sample : samples) {
    ShapeList images = splitter.Modified(sample.face);
    if (images.IsEmpty() && !splitter.IsDeleted(sample.face))
      images.Append(sample.face);
    for (const TopoDS_Shape &image : images) {
      if (size_t(known.Add(image)) > pieces.size()) {
        bool is_turned = BOPTools_AlgoTools::IsSplitToReverse(image, sample.face, splitter.Context());
        pieces.push_back({is_turned ? image.Reversed() : image, {}});
      }
      pieces[known.FindIndex(image) - 1].sources.push_back(&sample);
    }
  }
  return pieces;
}

// A far hole is in the one piece of its face that reaches out of the zone.
bool restore_holes(const Sample &sample, const Bnd_Box &zone, std::vector<Piece> &pieces) {
  auto is_host = [&](const Piece &piece) { return piece.sources[0] == &sample && reaches_out_of(zone, piece.face); };
  auto host = std::find_if(pieces.begin(), pieces.end(), is_host);
  if (host == pieces.end() || std::any_of(host + 1, pieces.end(), is_host))
    return false;
  host->face = with_more_holes(host->face, sample.far_holes);
  return true;
}

// A classifier shares its B-rep, and these do not outlive the call.
BrepPtr lent(const Brep &brep) { return {BrepPtr(), const_cast<Brep *>(&brep)}; }

} // namespace

BrepPtr local_boolean(const Brep &base, const Brep &tool, bool cut, Descents &descents) {
  if (face_count(base) < FEWEST_FAR_FACES + face_count(tool) || !has_one_shell(base.shape))
    return nullptr;
  Bnd_Box zone;
  BRepBndLib::Add(tool.shape, zone, false);
  zone.Enlarge(CLEARANCE + looseness(base));
  std::vector<Sample> samples;
  std::vector<size_t> far_faces;
  for (size_t face = 0; face < face_count(base); ++face)
    base.box(face).IsOut(zone) ? far_faces.push_back(face) : samples.push_back(sample_of(base, face, zone));
  if (samples.empty() || far_faces.size() < FEWEST_FAR_FACES)
    return nullptr;
  bool is_glued = !cut && only_touches(base, samples, tool);
  for (size_t face = 0; face < face_count(tool); ++face)
    samples.push_back({1, face, tool.face(face), {}});

  std::array<TopoDS_Compound, 2> operands{empty_compound(), empty_compound()};
  for (const Sample &sample : samples)
    BRep_Builder().Add(operands.at(sample.operand), sample.face);
  BOPAlgo_Builder splitter;
  splitter.AddArgument(operands[0]);
  splitter.AddArgument(operands[1]);
  splitter.SetNonDestructive(true);
  splitter.SetGlue(is_glued ? BOPAlgo_GlueShift : BOPAlgo_GlueOff);
  splitter.SetRunParallel(true);
  splitter.Perform();
  if (splitter.HasErrors() || splitter.HasWarnings())
    return nullptr;

  std::array<Classifier, 2> solids{Classifier(lent(base)), Classifier(lent(tool))};
  std::vector<Piece> kept;
  for (const Piece &piece : pieces_of(samples, splitter)) {
    const Sample &first = *piece.sources.front(), &last = *piece.sources.back();
    if (piece.sources.size() != 1 + last.operand - first.operand)
      return nullptr;
    if (&first != &last) {
      if (BOPTools_AlgoTools::IsSplitToReverse(piece.face, last.face, splitter.Context()) == cut)
        kept.push_back(piece);
      continue;
    }
    std::optional<bool> inside = is_inside(piece.face, solids.at(1 - first.operand), splitter.Context());
    if (!inside)
      return nullptr;
    if (bool lines_cut = cut && first.operand == 1; *inside == lines_cut)
      kept.push_back({lines_cut ? piece.face.Reversed() : piece.face, piece.sources});
  }
  for (const Sample &sample : samples) {
    auto is_untouched = [&](const Piece &piece) { return piece.face.IsSame(sample.face); };
    if (sample.far_holes.empty())
      continue;
    if (auto whole = std::find_if(kept.begin(), kept.end(), is_untouched); whole != kept.end())
      whole->face = base.face(sample.index);
    else if (!restore_holes(sample, zone, kept))
      return nullptr;
  }

  std::vector<TopoDS_Shape> skin;
  skin.reserve(far_faces.size() + kept.size());
  for (size_t face : far_faces)
    skin.push_back(base.face(face));
  for (const Piece &piece : kept)
    skin.push_back(piece.face);
  auto result = std::make_shared<Brep>(solid_bounded_by(skin), &base);
  result->inherit(tool);
  if (!is_one_skin(*result))
    return nullptr;
  for (size_t place = 0; place < far_faces.size(); ++place)
    descents.push_back({Source::Face, 0, far_faces[place], place});
  for (size_t place = 0; place < kept.size(); ++place)
    for (const Sample *source : kept[place].sources)
      descents.push_back({Source::Face, source->operand, source->index, far_faces.size() + place});
  return result;
}

} // namespace inkform
