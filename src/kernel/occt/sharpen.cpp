// Takes blends out of a solid by shrinking each to the edge or the corner that it replaced.
//
// Only the faces beside a blend change, and only in their outlines, so this needs no boolean.
#include "common.h"
#include "refaced.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <ElCLib.hxx>
#include <GC_MakeCircle.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace inkform {
namespace {

constexpr double DAMPING = 1e-6;
constexpr size_t POINTS_OF_A_SPLINE = 60;

using Edges = std::vector<TopoDS_Edge>;

// Oriented edges, end to end. A run that is not closed starts where no other edge ends.
std::vector<Edges> runs_of(Edges loose) {
  std::vector<Edges> runs;
  auto take = [&](auto fits) {
    auto found = std::find_if(loose.begin(), loose.end(), fits);
    TopoDS_Edge edge;
    if (found != loose.end())
      edge = *found, loose.erase(found);
    return edge;
  };
  auto joins = [](const TopoDS_Edge &a, const TopoDS_Edge &b) {
    return TopExp::LastVertex(a, true).IsSame(TopExp::FirstVertex(b, true));
  };
  while (!loose.empty()) {
    Edges run{take([](const TopoDS_Edge &) { return true; })};
    for (TopoDS_Edge next; !(next = take([&](const TopoDS_Edge &edge) { return joins(run.back(), edge); })).IsNull();)
      run.push_back(next);
    for (TopoDS_Edge next; !(next = take([&](const TopoDS_Edge &edge) { return joins(edge, run.front()); })).IsNull();)
      run.insert(run.begin(), next);
    runs.push_back(run);
  }
  return runs;
}

gp_Pnt along(const TopoDS_Edge &edge, double share) {
  return at_share(BRepAdaptor_Curve(edge), edge.Orientation() == TopAbs_REVERSED ? 1 - share : share);
}

// An edge's whole line, circle or ellipse. It is null for any other curve.
Handle(Geom_Curve) carrier_of(const TopoDS_Edge &edge) {
  BRepAdaptor_Curve curve(edge);
  switch (curve.GetType()) {
  case GeomAbs_Line: return new Geom_Line(curve.Line());
  case GeomAbs_Circle: return new Geom_Circle(curve.Circle());
  case GeomAbs_Ellipse: return new Geom_Ellipse(curve.Ellipse());
  default: return nullptr;
  }
}

double parameter_on(const Handle(Geom_Curve) &carrier, const gp_Pnt &at, double guess) {
  if (auto line = Handle(Geom_Line)::DownCast(carrier))
    return ElCLib::Parameter(line->Lin(), at);
  auto circle = Handle(Geom_Circle)::DownCast(carrier);
  double angle = circle ? ElCLib::Parameter(circle->Circ(), at)
                        : ElCLib::Parameter(Handle(Geom_Ellipse)::DownCast(carrier)->Elips(), at);
  return ElCLib::InPeriod(angle, guess - M_PI, guess + M_PI);
}

TopoDS_Edge edge_on(const Handle(Geom_Curve) &curve, double first, double last, const TopoDS_Vertex &start,
                    const TopoDS_Vertex &end) {
  if (last - first < FIT)
    throw std::runtime_error("an edge would vanish");
  return edge_between(start, end, curve, first, last, Precision::Confusion());
}

// The faces and curves that a point or an edge must lie on.
struct Intersection {
  std::vector<Handle(ShapeAnalysis_Surface)> surfaces;
  std::vector<Handle(Geom_Curve)> curves;

  void add(const TopoDS_Face &face) {
    surfaces.push_back(new ShapeAnalysis_Surface(GeomAdaptor_Surface(BRep_Tool::Surface(face)).Surface()));
  }

  // By Gauss-Newton with Levenberg's damping (1944), so that the point does not slide where it is free to.
  gp_Pnt nearest(gp_Pnt at) const {
    for (int step = 0; step < 40; ++step) {
      gp_Mat stiffness, outer, unit;
      unit.SetIdentity();
      stiffness = unit * DAMPING;
      gp_XYZ pull;
      double miss = 0;
      auto draw = [&](const gp_Mat &across, const gp_Pnt &foot) {
        gp_XYZ gap = (foot.XYZ() - at.XYZ()).Multiplied(across);
        stiffness += across, pull += gap, miss = std::max(miss, gap.Modulus());
      };
      gp_Pnt foot;
      gp_Vec first, second;
      for (const auto &surface : surfaces) {
        gp_Pnt2d place = surface->ValueOfUV(at, Precision::Confusion());
        surface->Surface()->D1(place.X(), place.Y(), foot, first, second);
        outer.SetDot((first ^ second).Normalized().XYZ());
        draw(outer, foot);
      }
      for (const auto &curve : curves) {
        curve->D1(parameter_on(curve, at, 0), foot, first);
        outer.SetDot(first.Normalized().XYZ());
        draw(unit - outer, foot);
      }
      gp_XYZ move = pull.Multiplied(stiffness.Inverted());
      at.ChangeCoord() += move;
      if (miss < STRAY && move.Modulus() < CONVERGED_POINT)
        return at;
    }
    throw std::runtime_error("the faces beside a blend do not meet");
  }

  // The edge that passes near `guides`.
  TopoDS_Edge edge(const TopoDS_Vertex &start, const std::vector<gp_Pnt> &guides, const TopoDS_Vertex &end) const {
    std::vector<gp_Pnt> points{BRep_Tool::Pnt(start)};
    for (const gp_Pnt &guide : guides)
      points.push_back(nearest(guide));
    points.push_back(BRep_Tool::Pnt(end));
    auto refine = [&] {
      for (size_t place = points.size() - 1; place > 0; --place)
        points.insert(points.begin() + place, nearest((points[place - 1].XYZ() + points[place].XYZ()) / 2));
    };
    auto follows = [&](const auto &simple) {
      return std::all_of(points.begin(), points.end(),
                         [&](const gp_Pnt &at) { return simple.Distance(at) < 10 * FIT; });
    };
    refine();
    gp_Pnt from = points.front(), to = points.back();
    if (double length = from.Distance(to); length > FIT)
      if (gp_Lin line(from, gp_Vec(from, to)); follows(line))
        return edge_on(new Geom_Line(line), 0, length, start, end);
    GC_MakeCircle through(from, points[points.size() / 3], points[2 * points.size() / 3]);
    if (through.IsDone() && follows(through.Value()->Circ())) {
      double first = parameter_on(through.Value(), from, M_PI);
      double last = start.IsSame(end) ? first + 2 * M_PI : parameter_on(through.Value(), to, first + M_PI);
      return edge_on(through.Value(), first, last, start, end);
    }
    while (points.size() < POINTS_OF_A_SPLINE)
      refine();
    Handle(SharedPoints) knots = new SharedPoints(1, int(points.size()));
    std::copy(points.begin(), points.end(), knots->ChangeArray1().begin());
    GeomAPI_Interpolate spline(knots, false, Precision::Confusion());
    spline.Perform();
    return edge_on(spline.Curve(), spline.Curve()->FirstParameter(), spline.Curve()->LastParameter(), start, end);
  }
};

class BlendSuppressor {
public:
  BlendSuppressor(const Brep &original, rust::Slice<const size_t> faces, rust::Slice<const Crease> creases)
      // Healing changes shapes in place.
      : brep(BRepBuilderAPI_Copy(original.shape).Shape()), sides(links(brep)), gone(faces.begin(), faces.end()) {
    for (const Crease &crease : creases)
      for (const auto *border : {&crease.left, &crease.right})
        for (size_t edge : *border)
          if (borders.insert(edge); support_of(edge) != support_of(border->front()))
            bites[edge] = border->front();
    for (size_t edge = 0; edge < sides.size(); ++edge)
      for (auto [index, vertex] : {std::pair{sides[edge].start, TopExp::FirstVertex(brep.edge(edge))},
                                   {sides[edge].end, TopExp::LastVertex(brep.edge(edge))}})
        vertices[index] = vertex;
    parents.resize(vertices.size());
    std::iota(parents.begin(), parents.end(), 0);
    for (size_t edge = 0; edge < sides.size(); ++edge)
      if (is_of_a_blend(edge) && !borders.count(edge))
        parents[root(sides[edge].start)] = root(sides[edge].end);
    find_corners();
    for (const Crease &crease : creases)
      add_crease(crease);
  }

  TopoDS_Shape solid() {
    return refaced(brep, 10 * STRAY, [&](size_t index, const TopoDS_Face &face) -> std::optional<TopoDS_Shape> {
      if (gone.count(index))
        return std::nullopt;
      return changed.count(index) ? TopoDS_Shape(remade(index)) : TopoDS_Shape(face);
    });
  }

private:
  size_t root(size_t vertex) { return parents[vertex] == vertex ? vertex : parents[vertex] = root(parents[vertex]); }
  size_t index_of(const TopoDS_Shape &edge) const { return brep.edges.FindIndex(edge) - 1; }
  bool is_of_a_blend(size_t edge) const { return gone.count(sides[edge].left) || gone.count(sides[edge].right); }
  bool is_seam(size_t edge) const { return sides[edge].left == sides[edge].right; }

  // The vertices that shrink to one point, and what stays round them.
  void find_corners() {
    for (size_t edge = 0; edge < sides.size(); ++edge)
      for (size_t vertex : {sides[edge].start, sides[edge].end})
        if (is_of_a_blend(edge))
          corners[root(vertex)].members.insert(vertex);
    for (size_t edge = 0; edge < sides.size(); ++edge)
      for (size_t vertex : {sides[edge].start, sides[edge].end})
        if (auto corner = corners.find(root(vertex)); corner != corners.end()) {
          for (size_t face : {sides[edge].left, sides[edge].right})
            if (changed.insert(face); !gone.count(face) && corner->second.faces.insert(face).second)
              corner->second.intersection.add(brep.face(face));
          // Faces that are tangent along an edge do not say by themselves where that is.
          if (!is_of_a_blend(edge) && !is_seam(edge))
            if (Handle(Geom_Curve) carrier = carrier_of(brep.edge(edge)))
              corner->second.intersection.curves.push_back(carrier);
        }
    for (auto [bite, border] : bites)
      for (size_t vertex : {sides[bite].start, sides[bite].end})
        if (Corner &corner = corners[root(vertex)]; corner.faces.insert(support_of(border)).second)
          corner.intersection.add(brep.face(support_of(border)));
  }

  TopoDS_Vertex moved(size_t vertex) {
    auto found = corners.find(root(vertex));
    if (found == corners.end())
      return vertices[vertex];
    Corner &corner = found->second;
    if (corner.made.IsNull()) {
      gp_XYZ sum;
      for (size_t member : corner.members)
        sum += BRep_Tool::Pnt(vertices[member]).XYZ();
      BRep_Builder().MakeVertex(corner.made, corner.intersection.nearest(sum / double(corner.members.size())), FIT);
    }
    return corner.made;
  }

  size_t support_of(size_t border) const {
    return gone.count(sides[border].left) ? sides[border].right : sides[border].left;
  }

  // As the face that it keeps has it.
  TopAbs_Orientation way_of(size_t border) const {
    return gone.count(sides[border].left) ? TopAbs_REVERSED : TopAbs_FORWARD;
  }

  void add_crease(const Crease &crease) {
    size_t left = support_of(crease.left.at(0)), right = support_of(crease.right.at(0));
    Edges border;
    for (size_t edge : crease.left)
      border.push_back(TopoDS::Edge(brep.edge(edge).Oriented(way_of(edge))));
    std::vector<Edges> runs = runs_of(border);
    if (runs.size() != 1)
      throw std::runtime_error("a blend's border is in pieces");
    const Edges &run = runs[0];
    auto end_of = [&](const TopoDS_Edge &edge, TopAbs_Orientation way) {
      const Link &link = sides[index_of(edge)];
      return edge.Orientation() == way ? link.start : link.end;
    };
    size_t start = end_of(run.front(), TopAbs_FORWARD), end = end_of(run.back(), TopAbs_REVERSED);
    std::vector<gp_Pnt> guides;
    for (const TopoDS_Edge &edge : run)
      for (double share : {0.125, 0.375, 0.625, 0.875})
        guides.push_back(along(edge, share));
    Intersection intersection;
    intersection.add(brep.face(left)), intersection.add(brep.face(right));
    TopoDS_Edge sharp;
    if (start == end) {
      TopoDS_Vertex only;
      BRep_Builder().MakeVertex(only, intersection.nearest(BRep_Tool::Pnt(vertices[start])), FIT);
      sharp = intersection.edge(only, guides, only);
    } else // The edge can be shorter than the border at either end.
      sharp = intersection.edge(moved(start), {along(run[run.size() / 2], run.size() % 2 ? 0.5 : 0.0)}, moved(end));
    successors[crease.left[0]] = TopoDS::Edge(sharp.Oriented(way_of(crease.left[0])));
    successors[crease.right[0]] = TopoDS::Edge(sharp.Oriented(TopAbs::Reverse(way_of(crease.right[0]))));
  }

  // What stands for an edge, run the same way. It is null where nothing does; healing makes seams afresh.
  TopoDS_Edge successor(size_t edge) {
    if (auto known = successors.find(edge); known != successors.end())
      return known->second;
    if (auto bite = bites.find(edge); bite != bites.end()) {
      Intersection intersection;
      intersection.add(brep.face(support_of(edge))), intersection.add(brep.face(support_of(bite->second)));
      return successors[edge] =
                 intersection.edge(moved(sides[edge].start), {along(brep.edge(edge), 0.5)}, moved(sides[edge].end));
    }
    if (is_of_a_blend(edge) || is_seam(edge))
      return {};
    TopoDS_Edge old = TopoDS::Edge(brep.edge(edge).Oriented(TopAbs_FORWARD));
    TopoDS_Vertex start = moved(sides[edge].start), end = moved(sides[edge].end);
    if (start.IsSame(vertices[sides[edge].start]) && end.IsSame(vertices[sides[edge].end]))
      return old;
    if (Handle(Geom_Curve) carrier = carrier_of(old)) {
      BRepAdaptor_Curve curve(old);
      return successors[edge] = edge_on(carrier, parameter_on(carrier, BRep_Tool::Pnt(start), curve.FirstParameter()),
                                        parameter_on(carrier, BRep_Tool::Pnt(end), curve.LastParameter()), start, end);
    }
    Intersection intersection;
    intersection.add(brep.face(sides[edge].left)), intersection.add(brep.face(sides[edge].right));
    return successors[edge] = intersection.edge(start, {along(old, 0.5)}, end);
  }

  TopoDS_Shape remade(size_t face) {
    BRep_Builder builder;
    TopoDS_Shape made = brep.face(face).EmptyCopied();
    for (TopoDS_Iterator old(brep.face(face)); old.More(); old.Next()) {
      Edges edges;
      for (TopoDS_Iterator edge(old.Value()); edge.More(); edge.Next()) {
        if (TopoDS_Edge next = successor(index_of(edge.Value())); !next.IsNull())
          edges.push_back(TopoDS::Edge(next.Composed(edge.Value().Orientation())));
        for (auto [bite, border] : bites)
          if (border == index_of(edge.Value()))
            edges.push_back(TopoDS::Edge(successor(bite).Oriented(TopAbs::Reverse(way_of(bite)))));
      }
      for (const Edges &run : runs_of(edges)) {
        if (!TopExp::FirstVertex(run.front(), true).IsSame(TopExp::LastVertex(run.back(), true)))
          throw std::runtime_error("a face beside a blend would not close");
        TopoDS_Wire wire;
        builder.MakeWire(wire);
        wire.Orientation(made.Orientation());
        for (const TopoDS_Edge &edge : run)
          builder.Add(wire, edge);
        builder.Add(made, wire);
      }
    }
    return made;
  }

  struct Corner {
    std::set<size_t> members, faces;
    Intersection intersection;
    TopoDS_Vertex made;
  };

  Brep brep;
  rust::Vec<Link> sides;
  std::set<size_t> gone, borders, changed;
  // Each edge of a hole or a boss that bites into a blend, with the border whose face it moves onto.
  std::map<size_t, size_t> bites;
  std::map<size_t, TopoDS_Vertex> vertices;
  // A union-find forest of the vertices that shrink to one point.
  std::vector<size_t> parents;
  std::map<size_t, Corner> corners;
  std::map<size_t, TopoDS_Edge> successors;
};

} // namespace

BrepPtr sharpened(const Brep &brep, rust::Slice<const size_t> faces, rust::Slice<const Crease> creases) {
  return std::make_shared<Brep>(BlendSuppressor(brep, faces, creases).solid());
}

} // namespace inkform
