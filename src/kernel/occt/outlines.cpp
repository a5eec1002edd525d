#include "outlines.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <Bnd_Box2d.hxx>
#include <ElSLib.hxx>
#include <GCPnts_QuasiUniformDeflection.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pln.hxx>

namespace inkform {
namespace {

// The share of a loop's size by which its chords stray from it.
constexpr double SAG = 1e-3;

using Chord = std::array<gp_XY, 2>;

gp_XY flattened(const gp_Pnt &spot, const gp_Ax3 &plane) {
  double u, v;
  ElSLib::PlaneParameters(plane, spot, u, v);
  return {u, v};
}

double sag_of(const Loop &loop) { return SAG * std::sqrt(loop.box.SquareExtent()); }

// In no order.
std::vector<Chord> chords_of(const Loop &loop, const gp_Ax3 &plane) {
  std::vector<Chord> chords;
  for (TopoDS_Iterator it(loop.wire); it.More(); it.Next()) {
    const TopoDS_Edge &edge = TopoDS::Edge(it.Value());
    gp_XY from = flattened(BRep_Tool::Pnt(TopExp::FirstVertex(edge)), plane);
    if (BRepAdaptor_Curve curve(edge); curve.GetType() != GeomAbs_Line) {
      GCPnts_QuasiUniformDeflection points(curve, sag_of(loop) / 2);
      for (int place = 2; place < points.NbPoints(); ++place)
        from = chords.emplace_back(Chord{from, flattened(points.Value(place), plane)})[1];
    }
    chords.push_back({from, flattened(BRep_Tool::Pnt(TopExp::LastVertex(edge)), plane)});
  }
  return chords;
}

bool lies_east_of(const Chord &chord, gp_XY spot) {
  auto [from, to] = chord;
  return (from.Y() > spot.Y()) != (to.Y() > spot.Y()) && (((to - from) ^ (spot - from)) > 0) == (to.Y() > from.Y());
}

// By the even-odd rule.
bool encloses(const std::vector<Chord> &chords, gp_XY spot) {
  auto is_crossed = [&](const Chord &chord) { return lies_east_of(chord, spot); };
  return std::count_if(chords.begin(), chords.end(), is_crossed) % 2 == 1;
}

bool is_near(const Chord &chord, gp_XY spot, double gap) {
  gp_XY along = chord[1] - chord[0];
  double share = std::clamp((spot - chord[0]) * along / std::max(along.SquareModulus(), gp::Resolution()), 0.0, 1.0);
  return (chord[0] + along * share - spot).SquareModulus() < gap * gap;
}

bool come_within(const Chord &first, const Chord &second, double gap) {
  auto straddles = [](const Chord &chord, const Chord &line) {
    return ((line[1] - line[0]) ^ (chord[0] - line[0])) * ((line[1] - line[0]) ^ (chord[1] - line[0])) < 0;
  };
  return is_near(first, second[0], gap) || is_near(first, second[1], gap) || is_near(second, first[0], gap) ||
         is_near(second, first[1], gap) || (straddles(first, second) && straddles(second, first));
}

// A chord of a loop in its turn, with the one that follows it, and how far its curve may stray from it.
struct Leg {
  Chord chord;
  size_t next;
  double sag;

  double west() const { return std::min(chord[0].X(), chord[1].X()) - sag; }
  double east() const { return std::max(chord[0].X(), chord[1].X()) + sag; }
};

// False unless the wire's edges are sound, lie in the plane, and follow one another all the way round.
bool add_legs(const TopoDS_Shape &wire, const gp_Ax3 &plane, std::vector<Leg> &legs) {
  ShapeMap<TopoDS_Edge> leaving;
  for (TopoDS_Iterator it(wire); it.More(); it.Next())
    if (TopoDS_Vertex start = TopExp::FirstVertex(TopoDS::Edge(it.Value()), true);
        it.Value().Orientation() > TopAbs_REVERSED || !leaving.Bind(start, TopoDS::Edge(it.Value())))
      return false;
  size_t first = legs.size();
  TopoDS_Vertex start = TopoDS::Vertex(TopExp_Explorer(wire, TopAbs_VERTEX).Current()), here = start;
  for (TopoDS_Edge edge; leaving.Find(here, edge); here = TopExp::LastVertex(edge, true)) {
    leaving.UnBind(here);
    if (!BRepCheck_Analyzer(edge).IsValid())
      return false;
    BRepAdaptor_Curve curve(edge);
    double sag = curve.GetType() == GeomAbs_Line ? 0 : SAG * at_share(curve, 0).Distance(at_share(curve, 0.5));
    GCPnts_QuasiUniformDeflection points(curve, std::max(sag / 2, FIT));
    int count = points.NbPoints();
    auto nth = [&](int place) {
      return points.Value(edge.Orientation() == TopAbs_FORWARD ? place : count + 1 - place);
    };
    for (int place = 1; place < count; ++place) {
      if (gp_Pln(plane).Distance(nth(place)) > BRep_Tool::Tolerance(edge))
        return false;
      Chord chord{flattened(nth(place), plane), flattened(nth(place + 1), plane)};
      legs.push_back({chord, legs.size() + 1, sag + FIT + BRep_Tool::Tolerance(here)});
    }
  }
  legs.back().next = first;
  return leaving.IsEmpty() && here.IsSame(start);
}

// A sweep from west to east.
bool keep_clear(const std::vector<Leg> &legs) {
  std::vector<size_t> order(legs.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](size_t a, size_t b) { return legs[a].west() < legs[b].west(); });
  auto meet = [&](size_t first, size_t second) {
    if (legs[second].next == first)
      std::swap(first, second);
    const Chord &own = legs[first].chord, &other = legs[second].chord;
    double gap = legs[first].sag + legs[second].sag;
    if (std::min(own[0].Y(), own[1].Y()) > std::max(other[0].Y(), other[1].Y()) + gap ||
        std::min(other[0].Y(), other[1].Y()) > std::max(own[0].Y(), own[1].Y()) + gap)
      return false;
    return legs[first].next == second ? is_near(own, other[1], gap) || is_near(other, own[0], gap)
                                      : come_within(own, other, gap);
  };
  for (auto own = order.begin(); own != order.end(); ++own)
    for (auto other = own + 1; other != order.end() && legs[*other].west() <= legs[*own].east(); ++other)
      if (meet(*own, *other))
        return false;
  return true;
}

} // namespace

gp_Pnt start_of(const TopoDS_Shape &wire) {
  return BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(wire, TopAbs_VERTEX).Current()));
}

std::vector<bool> covers(const TopoDS_Face &face, const gp_Ax3 &plane, const std::vector<gp_Pnt> &spots) {
  std::vector<Loop> loops = loops_of(face);
  std::vector<std::vector<Chord>> chords(loops.size());
  std::vector<bool> found;
  for (const gp_Pnt &spot : spots) {
    gp_XY flat = flattened(spot, plane);
    Bnd_Box foot;
    foot.Add(ElSLib::PlaneValue(flat.X(), flat.Y(), plane));
    foot.Enlarge(CLEARANCE);
    bool is_inside = false;
    for (size_t loop = 0; loop < loops.size(); ++loop) {
      if (loops[loop].box.IsOut(foot))
        continue;
      if (chords[loop].empty())
        chords[loop] = chords_of(loops[loop], plane);
      is_inside ^= encloses(chords[loop], flat);
    }
    found.push_back(is_inside);
  }
  return found;
}

bool lies_within(const Loop &loop, const TopoDS_Face &face, const gp_Ax3 &plane) {
  std::vector<Loop> loops = loops_of(face);
  Bnd_Box room = loop.box;
  room.Enlarge(CLEARANCE);
  if (!std::all_of(loops.begin(), loops.end() - 1, [&](const Loop &hole) { return hole.box.IsOut(room); }))
    return false;
  std::vector<Chord> own = chords_of(loop, plane), outline = chords_of(loops.back(), plane);
  double gap = sag_of(loop) + sag_of(loops.back()) + CLEARANCE;
  Bnd_Box2d around;
  for (const Chord &chord : own)
    around.Add(gp_Pnt2d(chord[0]));
  around.Enlarge(gap);
  for (const Chord &side : outline) {
    Bnd_Box2d beside;
    beside.Add(gp_Pnt2d(side[0]));
    beside.Add(gp_Pnt2d(side[1]));
    auto is_beside = [&](const Chord &chord) { return come_within(chord, side, gap); };
    if (!beside.IsOut(around) && std::any_of(own.begin(), own.end(), is_beside))
      return false;
  }
  return encloses(outline, own[0][0]);
}

bool has_plain_loops(const TopoDS_Face &face, const gp_Ax3 &plane) {
  std::vector<Leg> legs;
  std::vector<size_t> firsts;
  for (const Loop &loop : loops_of(face)) {
    firsts.push_back(legs.size());
    if (loop.wire.NbChildren() == 0 || !add_legs(loop.wire, plane, legs))
      return false;
  }
  firsts.push_back(legs.size());
  size_t outline = firsts.size() - 2;
  for (size_t loop = 0; loop <= outline; ++loop) {
    double area = 0;
    bool is_inside = false;
    gp_XY start = legs[firsts[loop]].chord[0];
    for (size_t leg = 0; leg < legs.size(); ++leg)
      if (const Chord &chord = legs[leg].chord; firsts[loop] <= leg && leg < firsts[loop + 1])
        area += (chord[0] - start) ^ (chord[1] - start);
      else
        is_inside ^= lies_east_of(chord, start);
    if ((area > 0) != (loop == outline) || is_inside == (loop == outline))
      return false;
  }
  return keep_clear(legs);
}

std::optional<PlainLoop> PlainLoop::of(const TopoDS_Shape &wire, const gp_Ax3 &plane) {
  PlainLoop loop;
  for (TopoDS_Iterator it(wire); it.More(); it.Next()) {
    const TopoDS_Edge &edge = TopoDS::Edge(it.Value());
    BRepAdaptor_Curve curve(edge);
    if (curve.GetType() > GeomAbs_Circle || edge.Orientation() > TopAbs_REVERSED)
      return std::nullopt;
    TopoDS_Vertex first = TopExp::FirstVertex(edge), last = TopExp::LastVertex(edge);
    Stretch stretch{{flattened(BRep_Tool::Pnt(first), plane), flattened(BRep_Tool::Pnt(last), plane)}, {}, {}, 0};
    if (curve.GetType() == GeomAbs_Circle) {
      stretch.centre = flattened(curve.Circle().Location(), plane);
      stretch.middle = flattened(at_share(curve, 0.5), plane);
      stretch.radius = curve.Circle().Radius();
    }
    loop.stretches.push_back(stretch);
    loop.tolerance = std::max({loop.tolerance, BRep_Tool::Tolerance(first), BRep_Tool::Tolerance(last)});
  }
  return loop;
}

// The polygon of the chords, with the segment between each arc and its chord turned over.
std::optional<bool> PlainLoop::encloses(gp_XY spot) const {
  bool is_inside = false;
  for (const auto &[chord, centre, middle, radius] : stretches) {
    if (is_near(chord, spot, tolerance))
      return std::nullopt;
    is_inside ^= lies_east_of(chord, spot);
    gp_XY along = chord[1] - chord[0];
    if (radius == 0 || (along ^ (spot - chord[0])) * (along ^ (middle - chord[0])) < 0)
      continue;
    double beyond = (spot - centre).Modulus() - radius;
    if (std::abs(beyond) < tolerance)
      return std::nullopt;
    is_inside ^= beyond < 0;
  }
  return is_inside;
}

} // namespace inkform
