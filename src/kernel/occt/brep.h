// A shape with its faces and edges numbered, and what is already known about each face.
#pragma once

#include "collections.h"

#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace inkform {

struct Surface;

// Shared by every B-rep that holds the same face, so an operation pays only for the faces it changes.
struct FaceFacts {
  explicit FaceFacts(TopoDS_Face face) : face(std::move(face)) {}

  const Surface &surface() const;
  const Bnd_Box &box() const;
  // Of the cone from the origin to it.
  double volume() const;

  TopoDS_Face face;
  std::optional<bool> valid;
  mutable std::shared_ptr<const Surface> known_surface;
  mutable std::optional<Bnd_Box> known_box;
  mutable std::optional<double> known_volume;
};

// An edge as one face has it.
struct Side {
  uint32_t face, edge;
  TopAbs_Orientation way;
};

struct Corners {
  NumberedShapes vertices;
  // Each edge's first and last.
  std::vector<std::array<uint32_t, 2>> ends;
};

struct Integrals {
  GProp_GProps cone;
  double volume = 0, area = 0;
  gp_XYZ moment;
  bool has_inertia = true;
};

class Brep {
public:
  explicit Brep(const TopoDS_Shape &shape, const Brep *parent = nullptr);

  const TopoDS_Face &face(size_t index) const { return TopoDS::Face(faces.FindKey(int(index) + 1)); }
  const TopoDS_Edge &edge(size_t index) const { return TopoDS::Edge(edges.FindKey(int(index) + 1)); }
  const Bnd_Box &box(size_t face) const { return facts.at(face)->box(); }
  const Corners &corners() const;
  // Takes over what is known of the tool's faces that it holds, either way round.
  void inherit(const Brep &tool);

  TopoDS_Shape shape;
  NumberedShapes faces, edges;
  // Face by face. Those of face n start at place n of `first_sides`, which also lists their end.
  std::vector<Side> sides;
  std::vector<uint32_t> first_sides;
  std::vector<std::shared_ptr<FaceFacts>> facts;
  // For each edge, whether it has been part of a B-rep that was found valid.
  mutable std::vector<bool> proven;
  mutable std::optional<Integrals> integrals;

private:
  mutable std::optional<Corners> known_corners;
};

using BrepPtr = std::shared_ptr<Brep>;

struct Loop {
  TopoDS_Shape wire;
  Bnd_Box box;
};

// The largest, which in a plane is the outline, comes last.
std::vector<Loop> loops_of(const TopoDS_Shape &face);

} // namespace inkform
