// Silhouettes: the curves along which a B-rep's faces turn away from the eye.
#include "common.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <ElCLib.hxx>
#include <ElSLib.hxx>
#include <Geom2d_Curve.hxx>
#include <gp_Circ.hxx>
#include <gp_Lin.hxx>

#include <algorithm>

namespace inkform {
namespace {

// Steps along an edge. Between two of them its face turns away and back at most once.
constexpr int STEPS = 48;

struct Border {
  Border(const TopoDS_Edge &edge, const BRepAdaptor_Surface &of) : surface(of) {
    curve = BRep_Tool::CurveOnSurface(edge, surface.Face(), first, last);
    if (curve.IsNull())
      throw std::runtime_error("an edge does not lie on its face");
  }
  gp_Pnt2d place(double t) const { return curve->Value(first + (last - first) * t); }
  gp_Pnt at(double t) const { return surface.Value(place(t).X(), place(t).Y()); }
  double facing(double t, const gp_Vec &eye) const {
    gp_Vec normal = normal_at(surface, place(t));
    return normal.Magnitude() > NULL_NORMAL ? normal.Dot(eye) / normal.Magnitude() : 0;
  }

  const BRepAdaptor_Surface &surface;
  Handle(Geom2d_Curve) curve;
  double first, last;
};

// Every point at which a silhouette might enter or leave the face.
std::vector<gp_Pnt> silhouette_ends(const BRepAdaptor_Surface &surface, const gp_Vec &eye) {
  std::vector<gp_Pnt> ends;
  for (TopExp_Explorer edge(surface.Face(), TopAbs_EDGE); edge.More(); edge.Next()) {
    Border border(TopoDS::Edge(edge.Current()), surface);
    ends.push_back(border.at(0));
    ends.push_back(border.at(1));
    double before = border.facing(0, eye);
    for (int step = 1; step <= STEPS; ++step) {
      double low = double(step - 1) / STEPS, high = double(step) / STEPS, now = border.facing(high, eye);
      if ((before > 0) != (now > 0) && std::max(std::abs(before), std::abs(now)) > SAME_DIRECTION) {
        while (high - low > CONVERGED_PARAMETER) {
          double middle = (low + high) / 2;
          ((border.facing(middle, eye) > 0) == (before > 0) ? low : high) = middle;
        }
        ends.push_back(border.at(low));
      }
      before = now;
    }
  }
  return ends;
}

// The silhouettes of the whole surface, of which the face is a part.
struct Contours {
  std::vector<gp_Lin> lines;
  std::vector<gp_Circ> circles;
  // Where they meet. One may be a border of the face, which then ends the other without ever turning away.
  std::vector<gp_Pnt> meetings;
};

Contours contours_of(const BRepAdaptor_Surface &surface, const gp_Dir &eye) {
  Contours found;
  // The rulings of a cylinder or a cone whose normals are square to the eye.
  auto rulings = [&](const gp_Ax3 &axes, double radius, double slope) {
    double x = eye.Dot(axes.XDirection()), y = eye.Dot(axes.YDirection());
    double across = std::hypot(x, y), along = std::tan(slope) * eye.Dot(axes.Direction());
    if (across > SAME_DIRECTION && std::abs(along) < across)
      for (double side : {-1, 1})
        found.lines.push_back(
            ElSLib::ConeUIso(axes, radius, slope, std::atan2(y, x) + side * std::acos(along / across)));
  };
  if (surface.GetType() == GeomAbs_Cylinder)
    rulings(surface.Cylinder().Position(), surface.Cylinder().Radius(), 0);
  if (surface.GetType() == GeomAbs_Cone)
    rulings(surface.Cone().Position(), surface.Cone().RefRadius(), surface.Cone().SemiAngle());
  if (surface.GetType() == GeomAbs_Sphere)
    found.circles.emplace_back(gp_Ax2(surface.Sphere().Location(), eye), surface.Sphere().Radius());
  if (surface.GetType() == GeomAbs_Torus) {
    gp_Torus torus = surface.Torus();
    gp_Vec axis = torus.Axis().Direction();
    double major = torus.MajorRadius(), minor = torus.MinorRadius();
    auto add = [&](const gp_Vec &shift, const gp_Dir &normal, double radius) {
      if (radius > STRAY)
        found.circles.emplace_back(gp_Ax2(torus.Location().Translated(shift), normal), radius);
    };
    for (double side : {-1, 1})
      if (axis.CrossMagnitude(eye) < SAME_DIRECTION)
        add({}, axis, major + side * minor);
      else if (std::abs(axis.Dot(eye)) < SAME_DIRECTION) {
        add(axis * side * minor, axis, major);
        add(axis.Crossed(eye) * side * major, eye, minor);
        for (double end : {-1, 1})
          found.meetings.push_back(torus.Location().Translated(axis.Crossed(eye) * side * major + axis * end * minor));
      }
  }
  return found;
}

class Trimmer {
public:
  Trimmer(const BRepAdaptor_Surface &of, const gp_Vec &eye, const std::vector<gp_Pnt> &meetings)
      : surface(of), ends(silhouette_ends(of, eye)), inside(of.Face(), Precision::PConfusion()) {
    ends.insert(ends.end(), meetings.begin(), meetings.end());
  }

  // The ranges of the curve that lie in the face.
  template <typename Curve> std::vector<std::pair<double, double>> ranges(const Curve &curve, bool closed) const {
    std::vector<double> cuts;
    for (const gp_Pnt &end : ends)
      if (curve.Distance(end) < STRAY)
        cuts.push_back(ElCLib::Parameter(curve, end));
    std::sort(cuts.begin(), cuts.end());
    if (closed && cuts.empty())
      cuts.push_back(0);
    if (closed)
      cuts.push_back(cuts[0] + 2 * M_PI);
    std::vector<std::pair<double, double>> found;
    for (size_t next = 1; next < cuts.size(); ++next) {
      double from = cuts[next - 1], to = cuts[next];
      if (to - from > FIT && holds(ElCLib::Value(from + (to - from) * 0.47, curve)))
        found.emplace_back(from, to);
    }
    return found;
  }

private:
  bool holds(const gp_Pnt &point) const {
    double u, v;
    switch (surface.GetType()) {
    case GeomAbs_Cylinder: ElSLib::Parameters(surface.Cylinder(), point, u, v); break;
    case GeomAbs_Cone: ElSLib::Parameters(surface.Cone(), point, u, v); break;
    case GeomAbs_Sphere: ElSLib::Parameters(surface.Sphere(), point, u, v); break;
    default: ElSLib::Parameters(surface.Torus(), point, u, v);
    }
    return surface.Value(u, v).Distance(point) < STRAY && inside.Perform({u, v}) != TopAbs_OUT;
  }

  const BRepAdaptor_Surface &surface;
  std::vector<gp_Pnt> ends;
  BRepTopAdaptor_FClass2d inside;
};

template <typename Curve> Track track_of(TrackKind kind, const Curve &curve, double from, double to) {
  auto at = [&](double t) { return xyz(ElCLib::Value(t, curve)); };
  return {kind, at(from), at((from + to) / 2), at(to), xyz(curve.Location()), {}};
}

} // namespace

rust::Vec<Track> silhouettes(const Brep &brep, size_t face, Xyz toward_eye) {
  BRepAdaptor_Surface surface(brep.face(face), false);
  Contours contours = contours_of(surface, vector(toward_eye));
  rust::Vec<Track> found;
  if (contours.lines.empty() && contours.circles.empty())
    return found;
  Trimmer trimmer(surface, vector(toward_eye), contours.meetings);
  for (const gp_Lin &line : contours.lines)
    for (auto [from, to] : trimmer.ranges(line, false))
      found.push_back(track_of(TrackKind::Line, line, from, to));
  for (const gp_Circ &circle : contours.circles)
    for (auto [from, to] : trimmer.ranges(circle, true)) {
      found.push_back(track_of(TrackKind::Circle, circle, from, to));
      found.back().axis = xyz(circle.Axis().Direction());
    }
  return found;
}

double steepest_along(const Brep &brep, size_t edge, size_t face, Xyz toward_eye) {
  BRepAdaptor_Surface surface(brep.face(face), false);
  Border border(brep.edge(edge), surface);
  double most = 0;
  for (double t : {0.1, 0.37, 0.62, 0.9})
    most = std::max(most, std::abs(border.facing(t, vector(toward_eye))));
  return most;
}

rust::Vec<Xyz> points_along(const Brep &brep, size_t edge, rust::Slice<const double> shares) {
  rust::Vec<Xyz> found;
  if (BRep_Tool::Degenerated(brep.edge(edge)))
    return found;
  BRepAdaptor_Curve curve(brep.edge(edge));
  for (double share : shares)
    found.push_back(xyz(at_share(curve, share)));
  return found;
}

} // namespace inkform
