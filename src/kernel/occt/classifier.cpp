// Winding numbers by ray casting. The kernel's own classifier prepares every loop of every face before it answers,
// and cannot tell space that is empty from space that was taken away twice.
#include "loops.h"
#include "outlines.h"

#include <BRepTopAdaptor_FClass2d.hxx>
#include <ElSLib.hxx>
#include <IntCurvesFace_Intersector.hxx>

namespace inkform {
namespace {

constexpr double FAR = 1e8;
constexpr int TRIES_FOR_A_SPOT = 24;

// It has the same bounds, which are then quick to find.
TopoDS_Face filled_in(const TopoDS_Face &face) { return face_within(face, {loops_of(face).back().wire}); }

} // namespace

class PreparedFace {
public:
  explicit PreparedFace(const TopoDS_Face &face)
      : face(face), surface(is_flat_with_many_loops(face) ? filled_in(face) : face) {
    if (surface.GetType() != GeomAbs_Plane || face.NbChildren() == 0) {
      curved = std::make_unique<IntCurvesFace_Intersector>(face, Precision::Confusion(), true, false);
      return;
    }
    loops = loops_of(face.Oriented(TopAbs_FORWARD));
    insides.resize(loops.size());
    plain.resize(loops.size());
    for (Loop &loop : loops)
      loop.box.Enlarge(STRAY);
  }

  TopAbs_State state_at(gp_Pnt2d at) {
    if (curved)
      return curved->ClassifyUVPoint(at);
    gp_Pnt place = surface.Value(at.X(), at.Y());
    if (loops.back().box.IsOut(place))
      return TopAbs_OUT;
    for (size_t loop = 0; loop < loops.size(); ++loop) {
      if (loops[loop].box.IsOut(place))
        continue;
      if (TopAbs_State state = state_by(loop, at); state != TopAbs_IN)
        return state;
    }
    return TopAbs_IN;
  }

  // How many more times the ray leaves through the face than it enters.
  std::optional<int> crossings(const gp_Lin &ray) { return curved ? curved_crossings(ray) : flat_crossings(ray); }

  TopoDS_Face face;
  BRepAdaptor_Surface surface;

private:
  TopAbs_State state_by(size_t loop, gp_Pnt2d at) {
    if (!plain[loop] && !insides[loop])
      plain[loop] = PlainLoop::of(loops[loop].wire, surface.Plane().Position());
    if (std::optional<bool> is_enclosed = plain[loop] ? plain[loop]->encloses(at.XY()) : std::nullopt)
      return *is_enclosed == (loop + 1 == loops.size()) ? TopAbs_IN : TopAbs_OUT;
    if (!insides[loop])
      insides[loop] = std::make_unique<BRepTopAdaptor_FClass2d>(
          face_within(face.Oriented(TopAbs_FORWARD), {loops[loop].wire}), Precision::Confusion());
    return insides[loop]->Perform(at);
  }

  std::optional<int> flat_crossings(const gp_Lin &ray) {
    gp_Vec outward = normal_at(surface, gp::Origin2d()).Normalized();
    double slope = outward.Dot(ray.Direction());
    if (std::abs(slope) < GRAZING_ANGLE)
      return std::nullopt;
    double distance = outward.Dot(gp_Vec(ray.Location(), surface.Plane().Location())) / slope, u, v;
    if (distance < -STRAY)
      return 0;
    ElSLib::Parameters(surface.Plane(), ray.Location().Translated(gp_Vec(ray.Direction()) * distance), u, v);
    TopAbs_State state = state_at({u, v});
    if (state == TopAbs_OUT)
      return 0;
    if (state != TopAbs_IN || distance < STRAY)
      return std::nullopt;
    return slope > 0 ? 1 : -1;
  }

  std::optional<int> curved_crossings(const gp_Lin &ray) {
    curved->Perform(ray, -STRAY, FAR);
    if (!curved->IsDone())
      return std::nullopt;
    int sum = 0;
    for (int hit = 1; hit <= curved->NbPnt(); ++hit) {
      IntCurveSurface_TransitionOnCurve way = curved->Transition(hit);
      if (curved->State(hit) != TopAbs_IN || curved->WParameter(hit) < STRAY || way == IntCurveSurface_Tangent)
        return std::nullopt;
      sum += way == IntCurveSurface_Out ? 1 : -1;
    }
    return sum;
  }

  std::unique_ptr<IntCurvesFace_Intersector> curved;
  // A flat face is taken loop by loop, so that a plate's far holes cost nothing.
  std::vector<Loop> loops;
  std::vector<std::optional<PlainLoop>> plain;
  std::vector<std::unique_ptr<BRepTopAdaptor_FClass2d>> insides;
};

Classifier::Classifier(std::shared_ptr<Brep> from) : brep(std::move(from)), faces(face_count(*brep)) {
  boxes.resize(2 * faces.size());
  gp_XYZ margin(STRAY, STRAY, STRAY);
  for (size_t face = 0; face < faces.size(); ++face)
    boxes[faces.size() + face] = {brep->box(face).CornerMin().XYZ() - margin,
                                  brep->box(face).CornerMax().XYZ() + margin};
  for (size_t place = faces.size(); place-- > 1;)
    for (int axis = 1; axis <= 3; ++axis) {
      const auto &first = boxes[2 * place], &second = boxes[2 * place + 1];
      boxes[place][0].SetCoord(axis, std::min(first[0].Coord(axis), second[0].Coord(axis)));
      boxes[place][1].SetCoord(axis, std::max(first[1].Coord(axis), second[1].Coord(axis)));
    }
}

Classifier::~Classifier() = default;

PreparedFace &Classifier::prepared(size_t face) const {
  if (!faces.at(face))
    faces[face] = std::make_unique<PreparedFace>(brep->face(face));
  return *faces[face];
}

std::unique_ptr<Classifier> classifier(BrepPtr brep) { return std::make_unique<Classifier>(std::move(brep)); }

Winding winding(const Classifier &classifier, Xyz from, Xyz direction) {
  gp_Lin ray(point(from), vector(direction));
  // The slab test (Kay and Kajiya 1986).
  auto meets = [&](const std::array<gp_XYZ, 2> &box) {
    double enters = -STRAY, leaves = FAR;
    const auto &[low, high] = box;
    for (int axis = 1; axis <= 3; ++axis) {
      double start = ray.Location().Coord(axis), pace = ray.Direction().Coord(axis);
      double first = (low.Coord(axis) - start) / pace, last = (high.Coord(axis) - start) / pace;
      enters = std::max(enters, std::min(first, last));
      leaves = std::min(leaves, std::max(first, last));
    }
    return enters <= leaves;
  };
  int sum = 0;
  size_t count = classifier.boxes.size() / 2;
  for (std::vector<size_t> waiting(count > 0 ? 1 : 0, 1); !waiting.empty();) {
    size_t place = waiting.back();
    waiting.pop_back();
    if (!meets(classifier.boxes[place]))
      continue;
    if (place < count)
      waiting.insert(waiting.end(), {2 * place, 2 * place + 1});
    else if (std::optional<int> crossings = classifier.prepared(place - count).crossings(ray))
      sum += *crossings;
    else
      return {false, 0};
  }
  return {true, sum};
}

// The tries follow the R2 low-discrepancy sequence (Roberts 2018), which avoids the middles that designers favour.
rust::Vec<Probe> spots(const Classifier &classifier, size_t face, size_t count) {
  PreparedFace &prepared = classifier.prepared(face);
  const BRepAdaptor_Surface &surface = prepared.surface;
  auto along = [](double share, double first, double last) { return first + (last - first) * std::fmod(share, 1); };
  rust::Vec<Probe> found;
  for (size_t attempt = 1; attempt <= TRIES_FOR_A_SPOT * count && found.size() < count; ++attempt) {
    gp_Pnt2d at(along(0.5 + attempt * 0.7548776662, surface.FirstUParameter(), surface.LastUParameter()),
                along(0.5 + attempt * 0.5698402910, surface.FirstVParameter(), surface.LastVParameter()));
    gp_Vec normal = normal_at(surface, at);
    if (normal.Magnitude() > NULL_NORMAL && prepared.state_at(at) == TopAbs_IN)
      found.push_back({xyz(surface.Value(at.X(), at.Y())), xyz(normal.Normalized()), 0});
  }
  return found;
}

} // namespace inkform
